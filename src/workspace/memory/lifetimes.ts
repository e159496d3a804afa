import { getOrCreate } from '../../model/collections';
import type { FileFacts } from '../../model/facts';
import type { Declaration } from '../../model/types';
import type { Workspace } from '../workspace';
import type { Aspect } from './memory';
import { Memo, untracked } from './tracking';

// How long a result is kept. Each must depend on facts alone, never on positions.

/** Built once for each revision. Whatever reads it is computed again after any edit, so this one is always safe. */
export function derived<V>(compute: (workspace: Workspace) => V): (workspace: Workspace) => V {
  const inRevision = service(compute);
  return (workspace) => {
    workspace.dependOnEverything();
    return inRevision(workspace);
  };
}

/** Built once for each revision, and no dependency in itself: it keeps its answers in memos, or not at all. */
export function service<V>(create: (workspace: Workspace) => V): (workspace: Workspace) => V {
  return (workspace) =>
    (workspace.revision.get(create) ??
      getOrCreate(workspace.revision, create, () => untracked(() => create(workspace)))) as V;
}

/** A home for memos and topics. Ask for it at each use, since that brings them up to date with the workspace. */
export function lasting<V>(create: () => V): (workspace: Workspace) => V {
  return (workspace) => workspace.memory().store(create);
}

/** Kept until something that it read changes. */
export function remembered<V>(compute: (workspace: Workspace) => V): (workspace: Workspace) => V {
  const recall = rememberedBy<undefined, V>(compute);
  return (workspace) => recall(workspace, undefined);
}

export function rememberedBy<K, V>(compute: (workspace: Workspace, key: K) => V): (workspace: Workspace, key: K) => V {
  const memo = lasting(() => new Memo<K, V>());
  return (workspace, key) => memo(workspace).get(key, () => compute(workspace, key));
}

/** Makes a memo's computation end with the version of the class that it is about. */
export function aboutClass<V>(
  workspace: Workspace,
  compute: (declaration: Declaration) => V,
): (declaration: Declaration) => V {
  return (declaration) => {
    workspace.dependOnFacts(declaration.file);
    return compute(declaration);
  };
}

/** The paths of the files that pass a test on their text, in order. */
export function filesWhere(
  kind: FileFacts['kind'],
  test: Aspect<boolean>,
): (workspace: Workspace) => readonly string[] {
  return remembered((workspace) =>
    workspace
      .filesByAspect(kind, test)
      .filter(test)
      .map(({ path }) => path),
  );
}
