import { groupBy } from '../model/collections';
import type { BeanGraph } from '../model/graph';
import { indexOf } from '../model/graphIndex';
import { listed } from '../model/words';

const LONGEST_NAMES = 48;

interface Owned {
  readonly bean: string;
}

/** Items of one subject that agree. */
export interface Variant<Item> {
  readonly first: Item;
  readonly items: readonly Item[];
  /** Such as "in ShopApplication". Absent when all agree. */
  readonly where?: string;
  readonly onlyInTests: boolean;
}

/**
 * One place in the source can serve several containers, modules or subclasses. Groups its items by what `sayOf`
 * gives for them, applications ahead of tests.
 */
export function variantsOf<Item extends Owned>(
  graph: BeanGraph,
  items: readonly Item[],
  sayOf: (item: Item) => unknown,
): Variant<Item>[] {
  const ordered = items.toSorted((a, b) => Number(isInTest(graph, a)) - Number(isInTest(graph, b)));
  const groups = [...groupBy(ordered, (item) => JSON.stringify(sayOf(item))).values()];
  const names = groups.length > 1 ? namesThatTellApart(graph, groups) : undefined;
  return groups.flatMap((group, position) => {
    const [first] = group;
    const own = names?.[position];
    return first ? [{ first, items: group, where: own && whereOf(own), onlyInTests: isInTest(graph, first) }] : [];
  });
}

/** Leaves out what happens only in tests, unless nothing else is there. */
export function withoutTests<Item extends Owned>(graph: BeanGraph, items: readonly Item[]): readonly Item[] {
  const inApplications = items.filter((item) => !isInTest(graph, item));
  return inApplications.length > 0 ? inApplications : items;
}

/** Two names where they are short, else the shortest alone. */
function whereOf(names: readonly string[]): string {
  const shortest = names.toSorted((a, b) => a.length - b.length);
  return `in ${listed(shortest, 'and', shortest.slice(0, 2).join('').length > LONGEST_NAMES ? 1 : 2)}`;
}

function isInTest(graph: BeanGraph, { bean }: Owned): boolean {
  return indexOf(graph).containerOf(bean)?.isTest === true;
}

function namesThatTellApart(graph: BeanGraph, groups: readonly (readonly Owned[])[]): string[][] | undefined {
  const index = indexOf(graph);
  const container = (id: string): string => index.containerOf(id)?.name ?? '';
  const label = (id: string): string => index.bean(id)?.label ?? '';
  const group = (id: string): string => index.bean(id)?.group ?? '';
  const name = (id: string): string => index.bean(id)?.name ?? '';
  return [container, label, group, name, (id: string) => `${label(id)} of ${container(id)}`]
    .map((nameOf) => groups.map((items) => [...new Set(items.map(({ bean }) => nameOf(bean)))]))
    .find((names) => new Set(names.flat()).size === names.flat().length);
}
