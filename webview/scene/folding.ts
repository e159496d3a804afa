import { compareText, groupBy, lazy } from '../../src/model/collections';
import { type GroupItem, type Item, nodeItem } from './items';
import type { Member } from './model';
import { type Part, partition, rootOf, sharedLength } from './parts';

/** Up to this many nodes are shown one by one. */
export const MOST_UNGROUPED = 40;

const WANTED_GROUPS = 22;
/** No level of the drawing holds more boxes than this. */
export const MOST_ITEMS = 90;
/** A package's own beans are not grouped while they are this few. */
const MOST_BESIDE_SUBPACKAGES = 4;

/** The boxes of the overview, or of an open group. `scope` keeps the ids of separate foldings apart. */
export function fold(members: readonly Member[], scope: string, mostUngrouped: number = MOST_UNGROUPED): Item[] {
  if (members.length <= mostUngrouped) return members.map(nodeItem);
  const parts = partition(members, WANTED_GROUPS);
  return inRuns(parts.length > 1 ? itemsOf(parts, rootOf(members), scope, 0) : members.map(nodeItem), scope);
}

/** The boxes of one ring of a focus: at most `most`, the smallest packages sharing the last one. */
export function foldRing(members: readonly Member[], all: readonly Member[], scope: string, most: number): Item[] {
  if (members.length <= most) return members.map(nodeItem);
  const items = itemsOf(partition(members, most), rootOf(all), scope, 1);
  if (items.length <= most) return items;
  const rest = items.slice(most - 1).flatMap((item) => item.members);
  return [...items.slice(0, most - 1), group(`${scope} rest`, 'others', rest, () => fold(rest, `${scope} rest`))];
}

/** A package of up to `mostLoose` nodes is shown as those nodes. */
function itemsOf(parts: readonly Part[], root: readonly string[], scope: string, mostLoose: number): Item[] {
  const separator = parts.some(({ members }) => members[0]?.node.group.includes('/')) ? '/' : '.';
  const below = ({ levels }: Part): readonly string[] =>
    levels.slice(Math.min(sharedLength(levels, root), levels.length - 1));
  const byShortName = groupBy(parts, (part) => aboveSources(below(part)).join(separator));
  return [...byShortName].flatMap(([shortName, namesakes]) =>
    namesakes.flatMap((part): Item[] => {
      const { levels, members, isLeaf } = part;
      const isRoot = sharedLength(levels, root) === levels.length;
      if (members.length <= (isRoot ? MOST_BESIDE_SUBPACKAGES : mostLoose)) return members.map(nodeItem);
      const path = levels.join(separator);
      const label = (namesakes.length > 1 ? below(part).join(separator) : shortName) || '(top level)';
      // A package's own beans are a group within the group of the whole package.
      const id = `${scope} ${isLeaf ? 'in' : 'under'} ${path}`;
      return [{ ...group(id, label, members, () => fold(members, scope)), path }];
    }),
  );
}

/** In a monorepo, `editor/src/browser` is known as `editor`. */
function aboveSources(levels: readonly string[]): readonly string[] {
  return levels.indexOf('src') > 0 ? levels.slice(0, levels.indexOf('src')) : levels;
}

/** Where packages do not help, the alphabet does. */
function inRuns(items: readonly Item[], scope: string): Item[] {
  if (items.length <= MOST_ITEMS) return [...items];
  const sorted = items.toSorted((a, b) => compareText(a.label.toLowerCase(), b.label.toLowerCase()));
  const runCount = Math.min(Math.ceil(items.length / MOST_UNGROUPED), WANTED_GROUPS);
  return Array.from({ length: runCount }, (_, position) => {
    const run = sorted.slice(...[position, position + 1].map((end) => Math.floor((end * items.length) / runCount)));
    const label = `${run[0]?.label} – ${run.at(-1)?.label}`;
    const members = run.flatMap((item) => item.members);
    return group(`${scope} run ${run[0]?.id} ${run.length}`, label, members, () => inRuns(run, scope));
  });
}

function group(id: string, label: string, members: readonly Member[], children: () => Item[]): GroupItem {
  return { kind: 'group', id, label, path: label, members, children: lazy(children) };
}
