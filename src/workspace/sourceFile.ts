import type { FileFacts, SourceProblem } from '../model/facts';
import { type Anchor, FILE_START, type Range, type Span } from '../model/place';
import { messageOf } from '../model/words';
import { type Reader, Recorder, type SourceFormat } from '../sources/format';
import { Lines } from './lines';

/** A file's decoded text, or why it could not be had. */
export type FileContent = string | { readonly unreadable: string };

interface Reading {
  readonly facts?: FileFacts;
  readonly offsets: Uint32Array;
  readonly problems: readonly SourceProblem[];
}

/** One version of one file. It is parsed when its facts are first asked for. */
export class SourceFile {
  readonly text: string;
  readonly signalsInjection: boolean;
  readonly mayDeclareWiring: boolean;
  private reading: Reading | undefined;
  private lineIndex: Lines | undefined;

  constructor(
    readonly path: string,
    readonly content: FileContent,
    readonly format: SourceFormat,
    decorators: readonly string[],
  ) {
    this.text = typeof content === 'string' ? content : '';
    this.signalsInjection = format.signalsInjection?.(this.text, decorators) ?? false;
    this.mayDeclareWiring = typeof content !== 'string' || format.mayDeclareWiring(this.text, path, decorators);
    if (typeof content !== 'string') this.reading = failedReading(content.unreadable);
  }

  get lines(): Lines {
    return (this.lineIndex ??= new Lines(this.text));
  }

  read(reader: Reader): Reading {
    return (this.reading ??= readSafely(this, reader));
  }

  spanOf(anchor: Anchor, reader: Reader | undefined): Span {
    const offsets = reader && anchor !== FILE_START ? this.read(reader).offsets : undefined;
    return { start: offsets?.[anchor * 2] ?? 0, end: offsets?.[anchor * 2 + 1] ?? 0 };
  }

  rangeOf(span: Span): Range {
    return { start: this.lines.positionAt(span.start), end: this.lines.positionAt(span.end) };
  }
}

function readSafely(file: SourceFile, reader: Reader): Reading {
  const recorder = new Recorder();
  try {
    const facts = reader(file.text, recorder, file.path);
    return { facts, ...recorder.finish() };
  } catch (error) {
    return failedReading(error instanceof RangeError ? 'it is nested too deeply' : messageOf(error));
  }
}

function failedReading(message: string): Reading {
  return { offsets: new Uint32Array(2), problems: [{ code: 'unreadable-file', message, at: FILE_START }] };
}
