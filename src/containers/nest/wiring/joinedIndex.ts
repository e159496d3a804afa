import { getOrCreate } from '../../../model/collections';

/** About how many look-ups cost as much as merging one entry. */
const MERGING_COST = 2;

/**
 * Gives what all the tables hold under a key, in their order. Each module's table outlives an edit, after which few
 * keys are asked for, so they are merged only once that pays.
 */
export function joinedIndex<K, V>(tables: readonly ReadonlyMap<K, readonly V[]>[]): (key: K) => readonly V[] {
  let budget = MERGING_COST * tables.reduce((sum, { size }) => sum + size, 0);
  let merged: Map<K, V[]> | undefined;
  return (key) => {
    budget -= tables.length;
    if (budget < 0) return (merged ??= merge(tables)).get(key) ?? [];
    const found: V[] = [];
    for (const table of tables) if (table.has(key)) for (const value of table.get(key) ?? []) found.push(value);
    return found;
  };
}

function merge<K, V>(tables: readonly ReadonlyMap<K, readonly V[]>[]): Map<K, V[]> {
  const merged = new Map<K, V[]>();
  for (const table of tables) {
    for (const [key, values] of table) for (const value of values) getOrCreate(merged, key, (): V[] => []).push(value);
  }
  return merged;
}
