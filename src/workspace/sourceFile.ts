import { isDeepStrictEqual } from 'node:util';
import type { FileFacts, SourceProblem } from '../model/facts';
import { type Anchor, FILE_START, type Range, type Span } from '../model/place';
import { messageOf } from '../model/words';
import { type Reader, Recorder, type SourceFormat } from '../sources/format';
import { Lines } from './lines';
import { pinAnchors, type Pins, unpinned } from './pins';

/** A file's decoded text, or why it could not be had. */
export type FileContent = string | { readonly unreadable: string };

interface Reading {
  readonly facts?: FileFacts;
  readonly offsets: Uint32Array;
  readonly pins: Pins;
  readonly problems: readonly SourceProblem[];
}

/** One version of one file. It is parsed when its facts are first asked for. */
export class SourceFile {
  readonly text: string;
  readonly signalsInjection: boolean;
  private mayDeclare: boolean | undefined;
  private reading: Reading | undefined;
  private lineIndex: Lines | undefined;

  constructor(
    readonly path: string,
    readonly content: FileContent,
    readonly format: SourceFormat,
    private readonly decorators: readonly string[],
  ) {
    this.text = typeof content === 'string' ? content : '';
    this.signalsInjection = format.signalsInjection?.(this.text, decorators) ?? false;
    if (typeof content !== 'string') this.reading = failedReading(content.unreadable);
  }

  /** Never asked of a front end that lies beside a Java server, say, since its reader is not loaded. */
  get mayDeclareWiring(): boolean {
    const { content, format, path, decorators } = this;
    return (this.mayDeclare ??= typeof content !== 'string' || format.mayDeclareWiring(content, path, decorators));
  }

  get lines(): Lines {
    return (this.lineIndex ??= new Lines(this.text));
  }

  /** Undefined until it has been read. */
  get knownFacts(): FileFacts | undefined {
    return this.reading?.facts;
  }

  /** Empty until it has been read. */
  get knownProblems(): readonly SourceProblem[] {
    return this.reading?.problems ?? [];
  }

  /** Takes over the facts of the version before it where they are equal, and tells whether it says the same. */
  succeed(before: SourceFile, reader: Reader | undefined): boolean {
    if (reader) {
      const [{ facts }, reading] = [before.read(reader), this.read(reader)];
      if (isDeepStrictEqual(facts, reading.facts)) this.reading = { ...reading, facts };
    }
    return this.saysTheSameAs(before);
  }

  /** What a broken file may have lost is judged from its text, so its facts alone do not settle it. */
  saysTheSameAs(other: SourceFile): boolean {
    return (
      this.mayDeclareWiring === other.mayDeclareWiring &&
      this.knownFacts === other.knownFacts &&
      this.knownProblems.length + other.knownProblems.length === 0
    );
  }

  read(reader: Reader): Reading {
    return (this.reading ??= readSafely(this, reader));
  }

  spanOf(anchor: Anchor, reader: Reader | undefined): Span {
    if (!reader || anchor === FILE_START) return { start: 0, end: 0 };
    const { offsets, pins } = this.read(reader);
    const index = unpinned(anchor, pins) * 2;
    return { start: offsets[index] ?? 0, end: offsets[index + 1] ?? 0 };
  }

  rangeOf(span: Span): Range {
    return { start: this.lines.positionAt(span.start), end: this.lines.positionAt(span.end) };
  }
}

function readSafely(file: SourceFile, reader: Reader): Reading {
  const recorder = new Recorder();
  try {
    const facts = reader(file.text, recorder, file.path);
    return { facts, pins: pinAnchors(facts), ...recorder.finish() };
  } catch (error) {
    return failedReading(error instanceof RangeError ? 'it is nested too deeply' : messageOf(error));
  }
}

function failedReading(message: string): Reading {
  return { offsets: new Uint32Array(2), pins: [], problems: [{ code: 'unreadable-file', message, at: FILE_START }] };
}
