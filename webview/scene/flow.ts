import { greatest, sum } from 'd3';
import { groupBy } from '../../src/model/collections';
import type { Item } from './items';
import type { Link } from './links';

/** A link that only repeats a longer route counts for this share of its weight. */
const SHORTCUT_WORTH = 0.3;

/** Orders boxes so that as little weight as possible points backwards (the greedy rule of Eades, Lin and Smyth). */
export function flowOrder(items: readonly Item[], links: readonly Link[]): Item[] {
  const outgoing = groupBy(links, (link) => link.from);
  const incoming = groupBy(links, (link) => link.to);
  const total = (some: readonly Link[] = []): number => sum(some, weightOf);
  const left = new Map(
    items.map((item) => [item, { item, out: total(outgoing.get(item)), in: total(incoming.get(item)) }]),
  );
  const front: Item[] = [];
  const back: Item[] = [];
  for (;;) {
    const rest = [...left.values()];
    const source = rest.find((one) => one.in === 0);
    const sink = source ? undefined : rest.find((one) => one.out === 0);
    const next = source ?? sink ?? greatest(rest, (one) => one.out / one.in);
    if (!next) return [...front, ...back.reverse()];
    (sink ? back : front).push(next.item);
    left.delete(next.item);
    for (const link of outgoing.get(next.item) ?? []) lower(left.get(link.to), 'in', weightOf(link));
    for (const link of incoming.get(next.item) ?? []) lower(left.get(link.from), 'out', weightOf(link));
  }
}

/**
 * The links that carry the structure, about `most` of them: each box's strongest on either side, every problem and
 * advice, then the strongest of the rest. Drawing all would give a hairball; the others show on pointing at a box.
 */
export function skeleton(ordered: readonly Item[], links: readonly Link[], most: number): readonly Link[] {
  if (links.length <= most) return links;
  const positions = new Map(ordered.map((item, position) => [item, position]));
  const spanOf = ({ from, to }: Link): number => (positions.get(to) ?? 0) - (positions.get(from) ?? 0);
  const forward = links.filter((link) => spanOf(link) > 0);
  const shortcuts = shortcutsAmong(ordered, forward);
  const worthOf = (link: Link): number => weightOf(link) * (shortcuts.has(link) ? SHORTCUT_WORTH : 1);
  const ranked = forward.sort((a, b) => worthOf(b) - worthOf(a) || spanOf(a) - spanOf(b));

  const kept = new Set(
    links.filter((link) => link.fault ?? (link.arrival === 'failed' || link.kind === 'advice')).slice(0, most),
  );
  for (const end of ['from', 'to'] as const) {
    for (const [strongest] of groupBy(ranked, (link) => link[end]).values()) if (strongest) kept.add(strongest);
  }
  for (const link of ranked) if (kept.size < most && worthOf(link) >= 1) kept.add(link);
  return links.filter((link) => kept.has(link));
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
  return link.edges.length * (link.kind === 'deferred' || link.kind === 'lookup' ? 1 : 2) * 0.5;
}

function lower(counts: { in: number; out: number } | undefined, side: 'in' | 'out', by: number): void {
  if (counts) counts[side] -= by;
}
