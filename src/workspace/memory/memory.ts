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
  /** Those that have a reader. */
  byKind(): ReadonlyMap<FileFacts['kind'], readonly SourceFile[]>;
}

interface Watchers {
  readonly ofFile: Topics<string>;
  readonly ofKind: Topics<FileFacts['kind']>;
}

/**
 * What outlives a revision, shared by all workspaces that have the same paths. It is true of one revision at a time;
 * turning to another, newer or older, outdates what depends on the files that differ.
 */
export class Memory {
  /** Changes with every revision. */
  readonly anything = new Signal();
  readonly facts = new Topics<string>();
  /** Changes with the facts of any file of a kind, and with whether such a file is sound. */
  readonly kinds = new Topics<FileFacts['kind']>();
  private readonly aspects = new Map<Aspect, Watchers>();
  private readonly stores = new Map<object, unknown>();

  constructor(public moment: Moment) {}

  turnTo(moment: Moment): this {
    if (moment.revision === this.moment.revision) return this;
    if (isTracking()) throw new Error('A result that outlived its revision has asked the old workspace.');
    const earlier = this.moment.files;
    this.moment = moment;
    this.anything.change();
    moment.files.forEach((after, index) => {
      const before = earlier[index];
      if (before && before !== after) this.noteEdit(before, after);
    });
    return this;
  }

  watchersOf(aspect: Aspect): Watchers {
    return getOrCreate(this.aspects, aspect, newWatchers);
  }

  store<V>(key: object, create: () => V): V {
    return (this.stores.get(key) ?? getOrCreate(this.stores, key, () => untracked(create))) as V;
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

function newWatchers(): Watchers {
  return { ofFile: new Topics(), ofKind: new Topics() };
}
