import { greatest, sum } from 'd3';
import { groupBy } from '../../src/model/collections';
import type { Item } from './items';
import { KeptLinks } from './keptLinks';
import type { Link } from './links';

/** A link that only repeats a longer route counts for this share of its weight. */
const SHORTCUT_WORTH = 0.3;
const FEW_LAYERS = 5;

/** Orders boxes so that as little weight as possible points backwards (the greedy rule of Eades, Lin and Smyth). */
export function flowOrder(items: readonly Item[], links: readonly Link[]): Item[] {
  const outgoing = groupBy(links, (link) => link.from);
  const incoming = groupBy(links, (link) => link.to);
  const total = (some: readonly Link[] = []): number => sum(some, weightOf);
  const left = new Map(
    items.map((item) => [item, { item, out: total(outgoing.get(item)), in: total(incoming.get(item)) }]),
  );
  const entered = (one: { item: Item; in: number }): number => total(incoming.get(one.item)) - one.in;
  const front: Item[] = [];
  const back: Item[] = [];
  for (;;) {
    const rest = [...left.values()];
    const source = rest.find((one) => one.in === 0);
    const sink = source ? undefined : rest.find((one) => one.out === 0);
    // Among equals, a cycle is opened where the flow enters it.
    const next = source ?? sink ?? greatest(rest, (a, b) => a.out / a.in - b.out / b.in || entered(a) - entered(b));
    if (!next) return [...front, ...back.reverse()];
    (sink ? back : front).push(next.item);
    left.delete(next.item);
    for (const link of outgoing.get(next.item) ?? []) lower(left.get(link.to), 'in', weightOf(link));
    for (const link of incoming.get(next.item) ?? []) lower(left.get(link.from), 'out', weightOf(link));
  }
}

/**
 * The links that carry the structure, about `most` of them: every problem and advice, those of the bean in focus,
 * each box's strongest, then the strongest of the rest. All would be a hairball; the others show on pointing at a box.
 */
export function skeleton(
  ordered: readonly Item[],
  links: readonly Link[],
  most: number,
  centre?: string,
): readonly Link[] {
  if (links.length <= most) return links;
  const positions = new Map(ordered.map((item, position) => [item, position]));
  const spanOf = ({ from, to }: Link): number => (positions.get(to) ?? 0) - (positions.get(from) ?? 0);
  const forward = links.filter((link) => spanOf(link) > 0);
  const shortcuts = shortcutsAmong(ordered, forward);
  const worthOf = (link: Link): number => weightOf(link) * (shortcuts.has(link) ? SHORTCUT_WORTH : 1);
  const ranked = forward.sort((a, b) => worthOf(b) - worthOf(a) || spanOf(a) - spanOf(b));

  const kept = new KeptLinks();
  for (const link of links.filter((link) => isEssential(link, centre)).slice(0, most)) kept.add(link, spanOf(link) > 0);
  // A weak link is not worth another layer, which would make every box smaller on the screen.
  const mostLayers = Math.max(FEW_LAYERS, Math.sqrt(ordered.length) - 1);
  const keepIf = (isWanted: (link: Link) => boolean): void =>
    ranked.forEach((link) => isWanted(link) && kept.layersWith(link) <= mostLayers && kept.add(link, true));
  const isNew = ({ from, to }: Link): boolean => !kept.leaves(from) || !kept.reaches(to);
  keepIf((link) => isNew(link) || (kept.size < most / 2 && worthOf(link) > 1));
  keepIf((link) => kept.size < most && worthOf(link) >= 1);
  // What hangs together must look it, even at the price of more layers.
  for (const link of links.toSorted((a, b) => kept.layersWith(a) - kept.layersWith(b) || worthOf(b) - worthOf(a))) {
    if (!kept.connects(link)) kept.add(link, spanOf(link) > 0);
  }
  return links.filter((link) => kept.has(link));
}

function isEssential({ from, to, fault, arrival, kind }: Link, centre?: string): boolean {
  return from.id === centre || to.id === centre || fault !== undefined || arrival === 'failed' || kind === 'advice';
}

function shortcutsAmong(ordered: readonly Item[], forward: readonly Link[]): Set<Link> {
  const outgoing = groupBy(forward, (link) => link.from);
  const bits = new Map(ordered.map((item, position) => [item, 1n << BigInt(position)]));
  const reach = new Map<Item, bigint>();
  const shortcuts = new Set<Link>();
  for (const item of ordered.toReversed()) {
    const links = outgoing.get(item) ?? [];
    const indirect = links.reduce((all, { to }) => all | (reach.get(to) ?? 0n), 0n);
    for (const link of links) if (indirect & (bits.get(link.to) ?? 0n)) shortcuts.add(link);
    reach.set(
      item,
      links.reduce((all, { to }) => all | (bits.get(to) ?? 0n), indirect),
    );
  }
  return shortcuts;
}

/** A lazy or looked-up edge is the natural one to point backwards, since that is how people break a cycle. */
function weightOf(link: Link): number {
  return link.edges.length * (link.kind === 'deferred' || link.kind === 'lookup' ? 0.5 : 1);
}

function lower(counts: { in: number; out: number } | undefined, side: 'in' | 'out', by: number): void {
  if (counts) counts[side] -= by;
}
