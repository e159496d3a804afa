import type { Arrival, EdgeKind, Fault, ViewEdge } from '../../src/features/graph/viewData';
import { getOrCreate } from '../../src/model/collections';
import type { Item } from './items';

/** One drawn arrow: all the edges from one box to another. */
export interface Link {
  readonly id: string;
  readonly from: Item;
  readonly to: Item;
  readonly edges: readonly ViewEdge[];
  /** `bundle` when it starts or ends at a group. */
  readonly kind: EdgeKind | 'bundle';
  readonly arrival: Arrival;
  readonly fault?: Fault;
}

/** What a link shows of its edges' arrivals: the first of these that any of them has. */
const TELLING_FIRST: readonly Arrival[] = ['failed', 'many', 'one', 'maybe', 'never'];

/** Joins the edges whose ends lie in two different boxes. */
export function linksOf(edges: Iterable<ViewEdge>, holders: ReadonlyMap<number, Item>): Link[] {
  const bundles = new Map<Item, Map<Item, ViewEdge[]>>();
  for (const edge of edges) {
    const from = holders.get(edge.from);
    const to = holders.get(edge.to);
    if (!from || !to || from === to) continue;
    const byTarget = getOrCreate(bundles, from, () => new Map<Item, ViewEdge[]>());
    getOrCreate(byTarget, to, (): ViewEdge[] => []).push(edge);
  }
  return [...bundles].flatMap(([from, byTarget]) => [...byTarget].map(([to, joined]) => linkOf(from, to, joined)));
}

export function linkOf(from: Item, to: Item, edges: readonly ViewEdge[]): Link {
  const isBundle = from.kind === 'group' || to.kind === 'group';
  const arrival = TELLING_FIRST.find((wanted) => edges.some((edge) => edge.arrival === wanted)) ?? 'one';
  const kind = edges.find((edge) => edge.arrival === arrival)?.kind ?? 'bundle';
  return {
    id: `${from.id}\n${to.id}`,
    from,
    to,
    edges,
    kind: edges.some((edge) => edge.kind === 'advice') ? 'advice' : isBundle ? 'bundle' : kind,
    arrival: isBundle && (arrival === 'many' || arrival === 'maybe') ? 'one' : arrival,
    fault: edges.find((edge) => edge.fault)?.fault,
  };
}
