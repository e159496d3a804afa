import { memoize } from '../../../model/collections';
import { loadOrder, loadOrderFrom } from '../../../workspace/linking/typescript/loadOrder';
import type { Workspace } from '../../../workspace/workspace';
import type { NameRead, Point } from '../definitions';
import type { Application, Unloaded } from './application';

const positionsIn = memoize((order: readonly string[]) => new Map(order.map((file, position) => [file, position])));

/** Tells which names have no value yet when a class is defined, and its decorators run. */
export class Loading {
  /** The same object for as long as the files load in the same order. */
  readonly positions: ReadonlyMap<string, number>;

  constructor(workspace: Workspace, { entry, modules }: Application) {
    const root = modules[0]?.definition.place.file;
    const order = entry === undefined ? [] : loadOrderFrom(workspace, entry);
    // A root module that is imported on demand loads after the entry's own imports.
    const isRootLate = entry !== undefined && root !== undefined && !order.includes(root);
    this.positions = positionsIn(isRootLate ? loadOrder(workspace, [entry, root]) : order);
  }

  unloaded(read: NameRead | undefined): Unloaded | undefined {
    if (read?.awaits === undefined) return undefined;
    const { awaits: file, place } = read;
    const isLate =
      file === place.file || (this.positions.get(file) ?? -1) > (this.positions.get(place.file) ?? Infinity);
    return isLate ? { ...read, file } : undefined;
  }

  unloadedAt({ reads }: Point): Unloaded | undefined {
    if (!reads) return undefined;
    const type = this.unloaded(reads.type);
    if (reads.token === reads.type) return type;
    return type && type.file === type.place.file ? type : this.unloaded(reads.token);
  }
}
