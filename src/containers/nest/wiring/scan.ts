import { isDeepStrictEqual } from 'node:util';
import { cached } from '../../../model/collections';
import { type Deep, runDeep } from '../../../model/deep';
import { namer } from '../../../model/namer';
import { placeKey } from '../../../model/place';
import { beyond, joined } from '../../../workspace/values/choices';
import { tokenKey } from '../../../workspace/values/tokens';
import type { Guard, Value } from '../../../workspace/values/value';
import type { Import, ModuleDefinition } from '../definitions';
import { hasNamesakes } from '../ids';
import type { Reading } from '../reading/reading';
import { propertyOf } from '../reading/values';
import type { ModuleGraph, ModuleNode } from './application';
import { register } from './register';

const DEEPEST_SHAPE = 6;

interface Found {
  readonly definition: ModuleDefinition;
  readonly id: string;
  readonly imports: { readonly module: Found; readonly entry: Import }[];
  guards: readonly Guard[];
}

/** Finds the modules below the roots, and registers the providers of those that `earlier` does not have. */
export function scanModules(
  reading: Reading,
  roots: readonly Value[],
  earlier: ReadonlyMap<ModuleDefinition, readonly ModuleNode[]>,
): ModuleGraph {
  const { modules, globals } = findModules(reading, roots);
  const nodeOf = cached((found: Found): ModuleNode => {
    const isAlike = ({ id, guards }: ModuleNode): boolean => id === found.id && isDeepStrictEqual(guards, found.guards);
    const known = earlier.get(found.definition)?.find(isAlike);
    return known && !hasNamesakes(known) ? known : register(found);
  });
  const imports = new Map(
    modules.map((found) => [
      nodeOf(found),
      found.imports.map(({ module, entry }) => ({ module: nodeOf(module), entry })),
    ]),
  );
  return { modules: [...imports.keys()], globals: globals.map(nodeOf), importsOf: lookUpIn(imports) };
}

/** Apart from `scanModules`, whose closures would keep the earlier revision alive. */
function lookUpIn<K, V>(lists: ReadonlyMap<K, readonly V[]>): (key: K) => readonly V[] {
  return (key) => lists.get(key) ?? [];
}

/** In the order in which Nest's scanner finds them. */
function findModules(reading: Reading, roots: readonly Value[]): { modules: Found[]; globals: Found[] } {
  const nodes = new Map<unknown, Found>();
  const distinct = namer();
  const globals: Found[] = [];
  const scanned = new Set<Found | string>();

  function create(module: Value, identity: unknown): Found {
    const definition = reading.moduleOf(module);
    const node: Found = { definition, id: distinct(definition.name), guards: [], imports: [] };
    nodes.set(identity, node);
    return node;
  }

  /** Adding a dynamic module adds its dynamic imports at once, level by level, and a global one counts when they are in. */
  function add(module: Value): Found {
    const identity = identityOf(module, reading);
    const known = nodes.get(identity);
    if (known) return known;
    const first: Added = { node: create(module, identity), level: 0, doneAt: 0 };
    const batch = [first];
    for (const parent of batch) {
      for (const entry of parent.node.definition.imports.filter(({ dynamic }) => dynamic)) {
        const inner = identityOf(entry.module, reading);
        if (!nodes.has(inner))
          batch.push({ node: create(entry.module, inner), level: parent.level + 1, doneAt: 0, parent });
        parent.doneAt = parent.level + 2;
      }
    }
    for (const added of batch.toReversed()) {
      added.doneAt = Math.max(added.doneAt, added.level);
      if (added.parent) added.parent.doneAt = Math.max(added.parent.doneAt, added.doneAt + 1);
    }
    for (const { node } of batch.sort((a, b) => a.doneAt - b.doneAt)) if (node.definition.global) globals.push(node);
    return first.node;
  }

  /** Nest remembers a `forwardRef` and not the module behind it, so it may walk that module's imports again. */
  function* scan(node: Found, remembered: Found | string): Deep {
    scanned.add(remembered);
    for (const [index, entry] of node.definition.imports.entries()) {
      const module = add(entry.module);
      node.imports[index] = { module, entry };
      const inner = entry.forward ? `${placeKey(entry.listedAt)} ${module.id}` : module;
      if (!scanned.has(inner)) yield scan(module, inner);
    }
  }

  const rootNodes = roots.map((root) => {
    const node = add(root);
    if (!scanned.has(node)) runDeep(scan(node, node));
    return node;
  });
  assignGuards(rootNodes);
  return { modules: [...nodes.values()], globals };
}

interface Added {
  readonly node: Found;
  readonly parent?: Added;
  readonly level: number;
  doneAt: number;
}

/** From 11 each dynamic module object is a module of its own. Before, equal ones were one. */
function identityOf(module: Value, reading: Reading): unknown {
  if (module.kind === 'library') return tokenKey(module);
  return reading.version.major < 11 && propertyOf(module, 'module') ? shapeOf(module, 0) : module;
}

function shapeOf(value: Value, depth: number): string {
  if (depth > DEEPEST_SHAPE) return placeKey(value.place);
  if (value.kind === 'array') return `[${value.items.map((item) => shapeOf(item.value, depth + 1)).join()}]`;
  if (value.kind === 'function') return placeKey(value.place);
  if (value.kind !== 'object') return tokenKey(value) ?? placeKey(value.place);
  return `{${Array.from(value.properties, ([name, part]) => `${name}:${shapeOf(part, depth + 1)}`).join()}}`;
}

/** A module that some path reaches without a condition has none. The others keep what all their paths share. */
function assignGuards(roots: readonly Found[]): void {
  const reached = new Set(roots);
  const pending = [...roots];
  for (const parent of pending) {
    for (const { module, entry } of parent.imports) {
      const guards = joined(parent.guards, entry.guards);
      const shared = reached.has(module) ? beyond(module.guards, beyond(module.guards, guards)) : guards;
      if (reached.has(module) && shared.length === module.guards.length) continue;
      module.guards = shared;
      reached.add(module);
      pending.push(module);
    }
  }
}
