import { alike } from '../../model/alike';
import { getOrCreate } from '../../model/collections';
import type { FileFacts } from '../../model/facts';
import type { Workspace } from '../workspace';
import type { Aspect } from './memory';
import { Computed, type IsSame, Query } from './memos';
import { untracked } from './tracking';

// How long a result is kept. Each must depend on facts alone, never on positions.

/** Built once for each revision. Whatever reads it is computed again after any edit, so this one is always safe. */
export function derived<V>(compute: (workspace: Workspace) => V): (workspace: Workspace) => V {
  return (workspace) => {
    workspace.dependOnEverything();
    return getOrCreate(workspace.revision, compute, () => untracked(() => compute(workspace))) as V;
  };
}

/**
 * Built once, from the live workspace, and no dependency in itself: it keeps its answers in memos, or not at all.
 * Asking for it turns the memory to the asker's revision.
 */
export function lasting<V>(create: (workspace: Workspace) => V): (workspace: Workspace) => V {
  return (workspace) => workspace.memory().store(create, () => create(workspace.live));
}

/** Kept until something that it read changes. */
export function remembered<V>(compute: (workspace: Workspace) => V, isSame?: IsSame<V>): (workspace: Workspace) => V {
  const cell = lasting((live) => new Computed(() => compute(live), isSame));
  return (workspace) => cell(workspace).get();
}

export function rememberedBy<K, V>(
  compute: (workspace: Workspace, key: K) => V,
  isSame?: IsSame<V>,
): (workspace: Workspace, key: K) => V {
  const query = lasting((live) => new Query((key: K) => compute(live, key), isSame));
  return (workspace, key) => query(workspace).get(key);
}

/** The paths of the files that pass a test on their text, in order. */
export function filesWhere(
  kind: FileFacts['kind'],
  test: Aspect<boolean>,
): (workspace: Workspace) => readonly string[] {
  return remembered(
    (workspace) =>
      workspace
        .filesByAspect(kind, test)
        .filter(test)
        .map(({ path }) => path),
    alike,
  );
}
