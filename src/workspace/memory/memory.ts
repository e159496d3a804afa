import { isDeepStrictEqual } from 'node:util';
import { getOrCreate } from '../../model/collections';
import type { FileFacts } from '../../model/facts';
import type { SourceFile } from '../sourceFile';
import { Topics } from './memos';
import { isTracking, Signal, untracked } from './tracking';

/** One thing about a file, such as its package. Whoever depends on it alone is untouched by other edits. */
export type Aspect<V = unknown> = (file: SourceFile) => V;

/** Shared by successive workspaces whose facts are equal, and with it all that was derived from those facts. */
export type Revision = Map<object, unknown>;

/** A revision, with the files of one of its workspaces. */
export interface Moment {
  readonly revision: Revision;
  /** Sorted by path. */
  readonly files: readonly SourceFile[];
  /** Where each path stands among them. It is the same object until a file comes or goes. */
  readonly positions: ReadonlyMap<string, number>;
  /** Those that have a reader. */
  byKind(): ReadonlyMap<FileFacts['kind'], readonly SourceFile[]>;
}

interface Watchers {
  readonly ofFile: Topics<string>;
  readonly ofKind: Topics<FileFacts['kind']>;
  /** Those whose files have ever been listed by it. */
  readonly kinds: Set<FileFacts['kind']>;
}

/**
 * What outlives a revision, shared by the workspaces that edits lead to. It is true of one revision at a time;
 * turning to another, newer or older, outdates what depends on the files that differ.
 */
export class Memory {
  /** Changes with every revision. */
  readonly anything = new Signal();
  readonly facts = new Topics<string>();
  /** Changes with the facts of any file of a kind, and with whether such a file is sound. */
  readonly kinds = new Topics<FileFacts['kind']>();
  /** Changes when the file comes or goes. */
  readonly presence = new Topics<string>();
  /** Changes when any file of a kind does so. */
  readonly listings = new Topics<FileFacts['kind']>();
  private readonly aspects = new Map<Aspect, Watchers>();
  private readonly stores = new Map<object, unknown>();

  constructor(public moment: Moment) {}

  turnTo(moment: Moment): this {
    if (moment.revision === this.moment.revision) return this;
    if (isTracking()) throw new Error('A result that outlived its revision has asked the old workspace.');
    const earlier = this.moment;
    this.moment = moment;
    this.anything.change();
    const hasSamePaths = earlier.positions === moment.positions;
    moment.files.forEach((after, index) => {
      const before = hasSamePaths ? earlier.files[index] : fileIn(earlier, after.path);
      if (!before) this.noteComingOrGoing(after);
      else if (before !== after) this.noteEdit(before, after);
    });
    if (!hasSamePaths) for (const file of earlier.files) if (!fileIn(moment, file.path)) this.noteComingOrGoing(file);
    return this;
  }

  watchFile(path: string, aspect: Aspect): void {
    getOrCreate(this.aspects, aspect, newWatchers).ofFile.read(path);
  }

  watchKind(kind: FileFacts['kind'], aspect: Aspect): void {
    const { ofKind, kinds } = getOrCreate(this.aspects, aspect, newWatchers);
    ofKind.read(kind);
    kinds.add(kind);
  }

  /** A test on a file's text may see what its facts leave out, such as a compiler option in a POM. */
  listsAlike(before: SourceFile, after: SourceFile): boolean {
    return [...this.aspects].every(
      ([aspect, { kinds }]) => !kinds.has(after.format.kind) || isDeepStrictEqual(aspect(before), aspect(after)),
    );
  }

  store<V>(key: object, create: () => V): V {
    return (this.stores.get(key) ?? getOrCreate(this.stores, key, () => untracked(create))) as V;
  }

  private noteComingOrGoing({ path, format: { kind } }: SourceFile): void {
    const watchers = [...this.aspects.values()];
    for (const topics of [this.presence, this.facts, ...watchers.map(({ ofFile }) => ofFile)]) topics.change(path);
    for (const topics of [this.listings, this.kinds, ...watchers.map(({ ofKind }) => ofKind)]) topics.change(kind);
  }

  private noteEdit(before: SourceFile, after: SourceFile): void {
    const { path, format } = after;
    if (before.knownFacts !== after.knownFacts) this.facts.change(path);
    if (!after.saysTheSameAs(before)) this.kinds.change(format.kind);
    for (const [aspect, { ofFile, ofKind }] of this.aspects) {
      if (!ofFile.isRead(path) && !ofKind.isRead(format.kind)) continue;
      if (isDeepStrictEqual(aspect(before), aspect(after))) continue;
      ofFile.change(path);
      ofKind.change(format.kind);
    }
  }
}

export function fileIn({ files, positions }: Moment, path: string): SourceFile | undefined {
  const position = positions.get(path);
  return position === undefined ? undefined : files[position];
}

function newWatchers(): Watchers {
  return { ofFile: new Topics(), ofKind: new Topics(), kinds: new Set() };
}
