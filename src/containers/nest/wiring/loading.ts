import { loadOrder } from '../../../workspace/linking/typescript/loadOrder';
import type { Workspace } from '../../../workspace/workspace';
import type { NameRead, Point } from '../definitions';
import type { Application, Unloaded } from './application';

/** Tells which names have no value yet when a class is defined, and its decorators run. */
export class Loading {
  private readonly positions = new Map<string, number>();

  constructor(workspace: Workspace, { entry, modules }: Application) {
    // A root module that is imported on demand loads after the entry's own imports.
    const entries = entry === undefined ? [] : [entry, modules[0]?.definition.place.file ?? entry];
    for (const file of loadOrder(workspace, entries)) this.positions.set(file, this.positions.size);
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
