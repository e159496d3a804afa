import type { ViewEdge } from '../../src/features/graph/viewData';
import { compareText, groupBy } from '../../src/model/collections';
import type { Filters, Focus, Subject } from '../state';
import type { Changes } from './changes';
import { type Extent, extentOf } from './extent';
import { flowOrder, skeleton } from './flow';
import { fold, foldRing, MOST_ITEMS, MOST_UNGROUPED } from './folding';
import { type EntryItem, type Item, nodeItem } from './items';
import { type Link, linkOf, linksOf } from './links';
import type { Member, Model } from './model';

/** Grouping can be switched off up to this many nodes. */
export const MOST_ON_REQUEST = 200;

const MOST_LINKS_ON_REQUEST = 600;
const LINKS_PER_NODE = 3;
const LINKS_PER_GROUP = 1.3;
const FEW_LINKS = 18;
const CROWD = 30;
const MOST_NEIGHBOURS = 14;

export interface SceneInputs {
  readonly model: Model;
  readonly subject: Subject;
  readonly filters: Filters;
  readonly expanded: readonly string[];
  readonly changes?: Changes;
}

/** The whole drawing, or the inside of an open group. Links join its own boxes only, so each is laid out alone. */
export interface Level {
  /** In the order of the flow. */
  readonly items: readonly Item[];
  readonly links: readonly Link[];
}

/** What is to be drawn. It stays small however large the application is. */
export interface Scene extends SceneInputs, Extent {
  readonly root: Level;
  readonly frames: ReadonlyMap<Item, Level>;
  /** Of all levels, a frame before what it holds. */
  readonly items: readonly Item[];
  readonly links: readonly Link[];
  /** The innermost drawn box that stands for each node. */
  readonly holders: ReadonlyMap<number, Item>;
  /** Boxes that stand among so many others that they are drawn small. */
  readonly crowded: ReadonlySet<Item>;
  /** Links that were left out for clarity. */
  readonly hiddenLinks: number;
}

export function buildScene(inputs: SceneInputs): Scene {
  const { subject, filters } = inputs;
  const centre = subject.kind === 'focus' ? subject.bean : undefined;
  const extent = extentOf(inputs);
  const frames = new Map<Item, Level>();
  const holders = new Map<number, Item>();
  let hiddenLinks = 0;

  function levelOf(items: readonly Item[], isStructural: (edge: ViewEdge) => boolean = () => true): Level {
    const own = new Map(items.flatMap((item) => item.members.map(({ position }) => [position, item])));
    own.forEach((item, position) => holders.set(position, item));
    const all = linksOf(extent.edges, own);
    const showsAll = filters.allLinks || all.length <= FEW_LINKS;
    const structural = showsAll ? all : all.filter((link) => link.edges.some(isStructural));
    const ordered = flowOrder(
      items.toSorted((a, b) => compareText(a.label, b.label)),
      structural,
    );
    const links = skeleton(ordered, structural, showsAll ? MOST_LINKS_ON_REQUEST : linkBudget(items), centre);
    hiddenLinks += all.length - links.length;
    for (const item of ordered) {
      if (item.kind === 'group' && inputs.expanded.includes(item.id)) frames.set(item, levelOf(item.children()));
    }
    return { items: ordered, links };
  }

  const root =
    subject.kind === 'focus'
      ? withEntryPoint(levelOf(ringItems(inputs.model, extent, subject), leadsOutwards(extent, subject)), subject)
      : levelOf(overviewItems(extent, mostUngrouped(filters, subject)));
  const itemsIn = (level?: Level): Item[] => level?.items.flatMap((item) => [item, ...itemsIn(frames.get(item))]) ?? [];
  const levels = [root, ...frames.values()];
  const links = levels.flatMap((level) => level.links);
  const isLongList = subject.kind === 'focus' && subject.entryPoint !== undefined && root.items.length > MOST_UNGROUPED;
  const crowd = isLongList ? root.items : levels.flatMap(crowdIn);
  const crowded = new Set(crowd.filter((item) => !frames.has(item) && item.id !== centre));
  return { ...inputs, ...extent, root, frames, items: itemsIn(root), links, holders, crowded, hiddenLinks };
}

function crowdIn({ items }: Level): Item[] {
  const groups = items.filter(({ kind }) => kind === 'group');
  return groups.length >= CROWD ? groups : [];
}

/** While their layer is on, aspects stand outside their packages. */
function overviewItems({ members, edges }: Extent, mostPlain: number): Item[] {
  const advising = new Set(edges.flatMap(({ kind, from }) => (kind === 'advice' ? from : [])));
  const isAspect = ({ position }: Member): boolean => advising.size <= MOST_NEIGHBOURS && advising.has(position);
  const others = members.filter((member) => !isAspect(member));
  return [...members.filter(isAspect).map(nodeItem), ...fold(others, 'all', mostPlain)];
}

function mostUngrouped({ grouped }: Filters, subject: Subject): number {
  if (subject.kind === 'path' || grouped === false) return MOST_ON_REQUEST;
  return grouped ? 1 : MOST_UNGROUPED;
}

function linkBudget(items: readonly Item[]): number {
  const isPlain = items.length <= MOST_UNGROUPED && items.every((item) => item.kind === 'node');
  return Math.max(FEW_LINKS, items.length * (isPlain ? LINKS_PER_NODE : LINKS_PER_GROUP));
}

/** Each distance from the bean is folded alone; at unlimited depth, all beyond the neighbours is one ring. */
function ringItems(model: Model, { members, rings }: Extent, { depth, entryPoint }: Focus): Item[] {
  const mostPlain = entryPoint !== undefined ? MOST_ITEMS : depth === 1 ? MOST_UNGROUPED / 2 : MOST_UNGROUPED;
  if (members.length <= mostPlain) return members.map(nodeItem);
  const furthest = depth === 'all' ? 2 : depth;
  const ringOf = ({ position }: Member): number => Math.max(-furthest, Math.min(furthest, rings?.get(position) ?? 0));
  const byRing = groupBy(members, ringOf);
  const mostIn = (ring: number): number =>
    Math.abs(ring) > 1 ? Math.min(MOST_NEIGHBOURS, Math.floor(MOST_UNGROUPED / byRing.size)) : MOST_NEIGHBOURS;
  return [...byRing].flatMap(([ring, inRing]) => foldRing(inRing, model.members, `ring ${ring}`, mostIn(ring)));
}

/** A focus is about the way to and from its bean, not about how the neighbours know each other. */
function leadsOutwards({ rings, members }: Extent, { depth }: Focus): (edge: ViewEdge) => boolean {
  if (depth === 'all' && members.length <= MOST_UNGROUPED) return () => true;
  return ({ from, to, fault }) => {
    const [start = 0, end = 0] = [rings?.get(from), rings?.get(to)];
    return end - start === 1 || start === 0 || end === 0 || fault !== undefined;
  };
}

function withEntryPoint(level: Level, { bean, entryPoint }: Focus): Level {
  const holder = level.items.find(({ id }) => id === bean);
  if (entryPoint === undefined || !holder) return level;
  const entry: EntryItem = { kind: 'entry', id: 'entry point', label: entryPoint, bean, members: [] };
  return { items: [entry, ...level.items], links: [linkOf(entry, holder, []), ...level.links] };
}
