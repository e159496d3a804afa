import { groupBy } from '../../../model/collections';
import { type Deep, runDeep } from '../../../model/deep';
import type { Application, ModuleNode } from './application';

type Depths = Map<ModuleNode, number>;
type ImportsOf = Application['importsOf'];

/** The order in which modules get their hooks: the deepest first, ties as they were found. */
export function hookOrderOf({ modules, reading, importsOf }: Application): ModuleNode[] {
  const [root] = modules;
  if (!root) return [];
  const { major } = reading.version;
  const depths = (major < 11 ? depthsWhenMet : major === 11 ? depthsInTree : longestPaths)(root, importsOf);
  const depthOf = (module: ModuleNode): number =>
    major >= 11 && module.definition.global ? Number.MAX_SAFE_INTEGER : (depths.get(module) ?? 0);
  return modules.toSorted((a, b) => depthOf(b) - depthOf(a));
}

/** Nest 10 deepens a module that it meets again, but not the modules below it. */
function depthsWhenMet(root: ModuleNode, importsOf: ImportsOf): Depths {
  const depths: Depths = new Map([[root, 0]]);
  function* visit(parent: ModuleNode, depth: number): Deep {
    for (const { module } of importsOf(parent)) {
      const known = depths.get(module);
      depths.set(module, Math.max(known ?? 0, depth));
      if (known === undefined) yield visit(module, depth + 1);
    }
  }
  runDeep(visit(root, 1));
  return depths;
}

/** Nest 11 keeps a tree, and moves a module with all below it when it is met again well below where it hangs. */
function depthsInTree(root: ModuleNode, importsOf: ImportsOf): Depths {
  const parents = new Map<ModuleNode, ModuleNode | undefined>([[root, undefined]]);
  const lineOf = (module: ModuleNode): ModuleNode[] => {
    const line = [];
    for (let at: ModuleNode | undefined = module; at; at = parents.get(at)) line.push(at);
    return line;
  };
  function* visit(parent: ModuleNode, depth: number): Deep {
    for (const { module } of importsOf(parent)) {
      if (!parents.has(module)) {
        parents.set(module, parent);
        yield visit(module, depth + 1);
      } else if (lineOf(module).length < depth && !lineOf(parent).includes(module)) parents.set(module, parent);
    }
  }
  runDeep(visit(root, 1));

  const children = groupBy(parents.keys(), (module) => parents.get(module));
  const depths: Depths = new Map([[root, 1]]);
  for (const [module, depth] of depths) for (const child of children.get(module) ?? []) depths.set(child, depth + 1);
  return depths;
}

/** Nest 12 takes the longest chain of imports from the root, leaving out those that close a loop. */
function longestPaths(root: ModuleNode, importsOf: ImportsOf): Depths {
  const seen = new Set([root]);
  const finished = new Map<ModuleNode, number>();
  function* visit(parent: ModuleNode): Deep {
    for (const { module } of importsOf(parent)) {
      if (seen.has(module)) continue;
      seen.add(module);
      yield visit(module);
    }
    finished.set(parent, finished.size);
  }
  runDeep(visit(root));

  const depths: Depths = new Map([[root, 1]]);
  for (const [parent, position] of [...finished].reverse()) {
    for (const { module } of importsOf(parent)) {
      const isBelow = (finished.get(module) ?? 0) < position;
      if (isBelow) depths.set(module, Math.max(depths.get(module) ?? 0, (depths.get(parent) ?? 0) + 1));
    }
  }
  return depths;
}
