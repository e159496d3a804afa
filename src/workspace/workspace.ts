import { isDeepStrictEqual } from 'node:util';
import { compareText, getOrCreate, groupBy, lazy, memoize } from '../model/collections';
import type { FactsOf, FileFacts, SourceProblem } from '../model/facts';
import type { Location, Place, Span } from '../model/place';
import type { Reader, SourceFormat } from '../sources/format';
import { formatOf } from '../sources/formats';
import { type FileContent, SourceFile } from './sourceFile';

/** New content by path; undefined for a file that is gone. */
export type FileChanges = ReadonlyMap<string, FileContent | undefined>;

/** Shared by successive workspaces whose facts are equal, and with it all that was derived from those facts. */
export type Revision = Map<object, unknown>;

const loadReader = memoize((format: SourceFormat) => format.load());

/** The files of one folder at one moment. It never changes: an edit gives a new workspace. */
export class Workspace {
  private readonly byKind = lazy(() =>
    groupBy(
      [...this.byPath.values()].filter((file) => this.readers.has(file.format)),
      (file) => file.format.kind,
    ),
  );

  private constructor(
    /** Sorted by path. */
    private readonly byPath: ReadonlyMap<string, SourceFile>,
    private readonly readers: ReadonlyMap<SourceFormat, Reader>,
    private readonly decorators: readonly string[],
    readonly revision: Revision,
  ) {}

  /** `decorators` are the project's own decorator names, which make a file matter as the known ones do. */
  static of(files: FileChanges, decorators: readonly string[] = []): Promise<Workspace> {
    return new Workspace(new Map(), new Map(), decorators, new Map()).with(files);
  }

  async with(changes: FileChanges): Promise<Workspace> {
    let byPath = new Map(this.byPath);
    for (const [path, content] of changes) {
      const format = formatOf(path);
      if (content === undefined || !format) byPath.delete(path);
      else if (content !== byPath.get(path)?.content) {
        byPath.set(path, new SourceFile(path, content, format, this.decorators));
      }
    }
    if ([...changes.keys()].some((path) => byPath.has(path) && !this.byPath.has(path))) {
      byPath = new Map([...byPath].sort(([a], [b]) => compareText(a, b)));
    }
    const readers = await readersFor([...byPath.values()]);
    const sameFacts =
      readers.size === this.readers.size &&
      [...readers.keys()].every((format) => this.readers.has(format)) &&
      [...changes.keys()].every((path) => this.saysTheSame(this.byPath.get(path), byPath.get(path)));
    return new Workspace(byPath, readers, this.decorators, sameFacts ? this.revision : new Map());
  }

  file(path: string): SourceFile | undefined {
    return this.byPath.get(path);
  }

  allFiles(): Iterable<SourceFile> {
    return this.byPath.values();
  }

  /** Sorted by path. Empty when nothing in the workspace signals dependency injection on that kind's platform. */
  files(kind: FileFacts['kind']): readonly SourceFile[] {
    return this.byKind().get(kind) ?? [];
  }

  facts<Kind extends FileFacts['kind']>(path: string, kind: Kind): FactsOf<Kind> | undefined {
    const file = this.byPath.get(path);
    const reader = file?.format.kind === kind ? this.readers.get(file.format) : undefined;
    return reader && (file?.read(reader).facts as FactsOf<Kind> | undefined);
  }

  problemsIn(file: SourceFile): readonly SourceProblem[] {
    const reader = this.readers.get(file.format);
    return reader && file.mayDeclareWiring ? file.read(reader).problems : [];
  }

  spanOf(place: Place): Span {
    const file = this.byPath.get(place.file);
    return file ? file.spanOf(place.anchor, this.readers.get(file.format)) : { start: 0, end: 0 };
  }

  locate(place: Place): Location {
    const start = { line: 0, character: 0 };
    const range = this.byPath.get(place.file)?.rangeOf(this.spanOf(place));
    return { file: place.file, range: range ?? { start, end: start } };
  }

  textAt(place: Place): string {
    const { start, end } = this.spanOf(place);
    return this.byPath.get(place.file)?.text.slice(start, end) ?? '';
  }

  private saysTheSame(before: SourceFile | undefined, after: SourceFile | undefined): boolean {
    if (before === after) return true;
    if (!before || !after || before.mayDeclareWiring !== after.mayDeclareWiring) return false;
    const reader = this.readers.get(before.format);
    if (!reader) return true;
    const [old, fresh] = [before.read(reader), after.read(reader)];
    // What a broken file may have lost is judged from its text, so its facts alone do not settle it.
    return old.problems.length + fresh.problems.length === 0 && isDeepStrictEqual(old.facts, fresh.facts);
  }
}

/** Makes an index that is built once for each revision. It must depend on facts alone, never on positions. */
export function derived<V>(compute: (workspace: Workspace) => V): (workspace: Workspace) => V {
  return (workspace) => getOrCreate(workspace.revision, compute, () => compute(workspace)) as V;
}

async function readersFor(files: readonly SourceFile[]): Promise<Map<SourceFormat, Reader>> {
  const present = new Set<SourceFormat>();
  const signalling = new Set<SourceFormat>();
  for (const file of files) {
    present.add(file.format);
    if (file.signalsInjection) signalling.add(file.format);
  }
  const platforms = new Set([...signalling].flatMap((format) => format.platforms));
  const needed = [...present].filter((format) => format.platforms.some((platform) => platforms.has(platform)));
  return new Map(await Promise.all(needed.map(async (format) => [format, await loadReader(format)] as const)));
}
