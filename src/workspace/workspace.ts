import { compareText, groupBy, lazy, memoize } from '../model/collections';
import type { FactsOf, FileFacts, SourceProblem } from '../model/facts';
import type { Location, Place, Span } from '../model/place';
import type { Reader, SourceFormat } from '../sources/format';
import { formatOf } from '../sources/formats';
import { type Aspect, fileIn, Memory, type Moment, type Revision } from './memory/memory';
import { isTracking } from './memory/tracking';
import { type FileContent, SourceFile } from './sourceFile';

/** New content by path; undefined for a file that is gone. */
export type FileChanges = ReadonlyMap<string, FileContent | undefined>;

/** Shared by successive workspaces until another reader is needed, or one fewer. */
interface Era {
  readonly readers: ReadonlyMap<SourceFormat, Reader>;
  readonly decorators: readonly string[];
  readonly memory: Memory;
}

const loadReader = memoize((format: SourceFormat) => format.load());

const wholeText: Aspect = (file) => file.content;

/**
 * The files of one folder at one moment. It never changes: an edit gives a new workspace. A memo that asks it comes to
 * depend on the answer.
 */
export class Workspace {
  private constructor(
    private readonly era: Era,
    /** Absent from `live`. */
    private readonly ownMoment?: Moment,
  ) {}

  /** `decorators` are the project's own decorator names, which make a file matter as the known ones do. */
  static of(files: FileChanges, decorators: readonly string[] = []): Promise<Workspace> {
    const sources = [...files].flatMap(([path, content]) => sourceFile(path, content, decorators) ?? []);
    return Workspace.afresh(byPath(sources), decorators);
  }

  private static async afresh(files: readonly SourceFile[], decorators: readonly string[]): Promise<Workspace> {
    const readers = new Map(
      await Promise.all(formatsToRead(files).map(async (format) => [format, await loadReader(format)] as const)),
    );
    const moment = momentOf(files, readers, new Map());
    return new Workspace({ readers, decorators, memory: new Memory(moment) }, moment);
  }

  get revision(): Revision {
    return this.moment.revision;
  }

  /** For whatever outlives a revision: it answers for the one that the memory was last turned to, which is now this. */
  get live(): Workspace {
    return this.ownMoment ? this.memory().store(Workspace, () => new Workspace(this.era)) : this;
  }

  private get moment(): Moment {
    return this.ownMoment ?? this.era.memory.moment;
  }

  async with(changes: FileChanges): Promise<Workspace> {
    const { readers, decorators, memory } = this.era;
    const { positions } = this.moment;
    const files: (SourceFile | undefined)[] = [...this.moment.files];
    const edits: [before: SourceFile | undefined, after: SourceFile | undefined][] = [];
    for (const [path, content] of changes) {
      const before = this.find(path);
      const after = content === before?.content ? before : sourceFile(path, content, decorators);
      if (after === before) continue;
      files[positions.get(path) ?? files.length] = after;
      edits.push([before, after]);
    }
    const left = files.filter((file) => file !== undefined);
    const hasSamePaths = edits.every(([before, after]) => before && after);
    const present = hasSamePaths ? left : byPath(left);
    const keepsReaders =
      edits.every(([before, after]) => before?.signalsInjection === after?.signalsInjection) ||
      areAllOf(formatsToRead(present), readers);
    if (!keepsReaders) return Workspace.afresh(present, decorators);
    const differing = edits.filter(
      ([before, after]) =>
        !before || !after?.succeed(before, readers.get(after.format)) || !memory.listsAlike(before, after),
    );
    const revision = differing.length > 0 ? new Map() : this.revision;
    return new Workspace(this.era, momentOf(present, readers, revision, hasSamePaths ? positions : undefined));
  }

  file(path: string): SourceFile | undefined {
    this.dependOnAspect(path, wholeText);
    return this.find(path);
  }

  has(path: string): boolean {
    if (isTracking()) this.memory().presence.read(path);
    return this.moment.positions.has(path);
  }

  allFiles(): readonly SourceFile[] {
    this.dependOnEverything();
    return this.moment.files;
  }

  /** Sorted by path. Empty when nothing in the workspace signals dependency injection on that kind's platform. */
  files(kind: FileFacts['kind']): readonly SourceFile[] {
    if (isTracking()) this.memory().kinds.read(kind);
    return this.moment.byKind().get(kind) ?? [];
  }

  /** As `files`, for a caller that looks at no more than their paths and this aspect. */
  filesByAspect(kind: FileFacts['kind'], aspect: Aspect): readonly SourceFile[] {
    if (isTracking()) this.memory().watchKind(kind, aspect);
    return this.moment.byKind().get(kind) ?? [];
  }

  /** Those of `files`, for a caller that looks at nothing else of them. */
  paths(kind: FileFacts['kind']): string[] {
    if (isTracking()) this.memory().listings.read(kind);
    return (this.moment.byKind().get(kind) ?? []).map(({ path }) => path);
  }

  aspectOf<V>(path: string, aspect: Aspect<V>): V | undefined {
    this.dependOnAspect(path, aspect);
    const file = this.find(path);
    return file && aspect(file);
  }

  /** The same object for as long as edits leave them equal. */
  facts<Kind extends FileFacts['kind']>(path: string, kind: Kind): FactsOf<Kind> | undefined {
    const file = this.find(path);
    const reader = file?.format.kind === kind ? this.era.readers.get(file.format) : undefined;
    if (reader || !file) this.dependOnFacts(path);
    return reader && (file?.read(reader).facts as FactsOf<Kind> | undefined);
  }

  problemsIn(file: SourceFile): readonly SourceProblem[] {
    const reader = this.era.readers.get(file.format);
    return reader && file.mayDeclareWiring ? file.read(reader).problems : [];
  }

  spanOf(place: Place): Span {
    const file = this.file(place.file);
    return file ? file.spanOf(place.anchor, this.era.readers.get(file.format)) : { start: 0, end: 0 };
  }

  locate(place: Place): Location {
    const start = { line: 0, character: 0 };
    const range = this.file(place.file)?.rangeOf(this.spanOf(place));
    return { file: place.file, range: range ?? { start, end: start } };
  }

  textAt(place: Place): string {
    const { start, end } = this.spanOf(place);
    return this.file(place.file)?.text.slice(start, end) ?? '';
  }

  /** Call it before asking a snapshot's containers anything, since a later analysis may have turned the memory away. */
  makeCurrent(): void {
    this.memory();
  }

  /** Turned to this revision. */
  memory(): Memory {
    return this.era.memory.turnTo(this.moment);
  }

  dependOnFacts(path: string): void {
    if (isTracking()) this.memory().facts.read(path);
  }

  dependOnAspect(path: string, aspect: Aspect): void {
    if (isTracking()) this.memory().watchFile(path, aspect);
  }

  dependOnEverything(): void {
    if (isTracking()) this.memory().anything.read();
  }

  private find(path: string): SourceFile | undefined {
    return fileIn(this.moment, path);
  }
}

function momentOf(
  files: readonly SourceFile[],
  readers: Era['readers'],
  revision: Revision,
  positions: Moment['positions'] = new Map(files.map(({ path }, index) => [path, index])),
): Moment {
  const readable = (): SourceFile[] => files.filter((file) => readers.has(file.format));
  return { revision, files, positions, byKind: lazy(() => groupBy(readable(), (file) => file.format.kind)) };
}

function byPath(files: readonly SourceFile[]): SourceFile[] {
  return files.toSorted((a, b) => compareText(a.path, b.path));
}

function sourceFile(
  path: string,
  content: FileContent | undefined,
  decorators: readonly string[],
): SourceFile | undefined {
  const format = formatOf(path);
  return content === undefined || !format ? undefined : new SourceFile(path, content, format, decorators);
}

function formatsToRead(files: readonly SourceFile[]): SourceFormat[] {
  const present = new Set<SourceFormat>();
  const signalling = new Set<SourceFormat>();
  for (const file of files) {
    present.add(file.format);
    if (file.signalsInjection) signalling.add(file.format);
  }
  const platforms = new Set([...signalling].flatMap((format) => format.platforms));
  return [...present].filter((format) => format.platforms.some((platform) => platforms.has(platform)));
}

function areAllOf(formats: readonly SourceFormat[], readers: Era['readers']): boolean {
  return formats.length === readers.size && formats.every((format) => readers.has(format));
}
