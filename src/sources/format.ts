import type { FileFacts, SourceProblem } from '../model/facts';
import type { Anchor, Span } from '../model/place';

const MOST_SYNTAX_ERRORS = 500;

/** Recovering from each may cost a pass over the file, and one with so many is not worth it. */
export function limitSyntaxErrors(found: number): void {
  if (found > MOST_SYNTAX_ERRORS) throw new Error(`it has more than ${MOST_SYNTAX_ERRORS} syntax errors`);
}

/** Collects the spans and problems of one file while it is read. */
export class Recorder {
  /** Start and end of each anchor in turn. */
  private readonly offsets: number[] = [0, 0];
  private readonly problemSpans: (Omit<SourceProblem, 'at'> & Span)[] = [];

  anchor(start: number, end: number): Anchor {
    return this.offsets.push(start, end) / 2 - 1;
  }

  /** For a reader that numbers its anchors itself. It may leave gaps. */
  anchorAs(anchor: Anchor, start: number, end: number): Anchor {
    const { offsets } = this;
    while (offsets.length <= anchor * 2) offsets.push(0, 0);
    offsets[anchor * 2] = start;
    offsets[anchor * 2 + 1] = end;
    return anchor;
  }

  report(code: SourceProblem['code'], message: string, start = 0, end = start): void {
    limitSyntaxErrors(this.problemSpans.push({ code, message, start, end }));
  }

  /** Problems are anchored last, so that one coming or going renumbers nothing in the facts. */
  finish(): { offsets: Uint32Array; problems: SourceProblem[] } {
    const problems = this.problemSpans.map(({ code, message, start, end }) => ({
      code,
      message,
      at: this.anchor(start, end),
    }));
    return { offsets: Uint32Array.from(this.offsets), problems };
  }
}

export type Reader = (text: string, recorder: Recorder, path: string) => FileFacts;

export type Platform = 'jvm' | 'script';

/** One kind of file. Only `load` may pull in a parser; the rest are cheap tests on the path or the text. */
export interface SourceFormat {
  readonly kind: FileFacts['kind'];
  /** Its reader is loaded once some file signals dependency injection on one of these. */
  readonly platforms: readonly Platform[];
  matches(path: string): boolean;
  signalsInjection?(text: string, decorators: readonly string[]): boolean;
  /** False only if the file matters solely when another refers to it; it is then parsed on demand. */
  mayDeclareWiring(text: string, path: string, decorators: readonly string[]): boolean;
  load(): Promise<Reader>;
}
