import { getOrCreate, groupBy } from '../model/collections';
import { type Deep, runDeep } from '../model/deep';

export interface Edge<Node> {
  readonly from: Node;
  readonly to: Node;
}

/** For each group of nodes that all reach one another, the edges within it, in the order given. */
export function knotsIn<Node, E extends Edge<Node>>(edges: readonly E[]): E[][] {
  const outgoing = groupBy(edges, ({ from }) => from);
  const numbers = new Map<Node, number>();
  const lowest = new Map<Node, number>();
  const groups = new Map<Node, Node>();
  const stack: Node[] = [];
  // Tarjan's algorithm.
  function* visit(node: Node): Deep {
    const number = numbers.size;
    const height = stack.push(node) - 1;
    numbers.set(node, number);
    lowest.set(node, number);
    for (const { to } of outgoing.get(node) ?? []) {
      if (!numbers.has(to)) yield visit(to);
      if (!groups.has(to)) lowest.set(node, Math.min(lowest.get(node) ?? 0, lowest.get(to) ?? 0));
    }
    if (lowest.get(node) === number) for (const member of stack.splice(height)) groups.set(member, node);
  }
  for (const node of outgoing.keys()) if (!numbers.has(node)) runDeep(visit(node));
  const inner = edges.filter(({ from, to }) => groups.get(from) === groups.get(to));
  return [...groupBy(inner, ({ from }) => groups.get(from)).values()];
}

/** The shortest loop within a knot that starts with this edge. */
export function loopThrough<Node, E extends Edge<Node>>(first: E, knot: readonly E[]): E[] {
  const outgoing = groupBy(knot, ({ from }) => from);
  const reachedBy = new Map([[first.to, first]]);
  for (const node of reachedBy.keys()) {
    if (node === first.from) break;
    for (const edge of outgoing.get(node) ?? []) getOrCreate(reachedBy, edge.to, () => edge);
  }
  const loop: E[] = [];
  for (let edge = reachedBy.get(first.from); edge && edge !== first; edge = reachedBy.get(edge.from)) loop.push(edge);
  return [first, ...loop.reverse()];
}

const LONGEST_SHOWN = 10;

/** "A → B → A"; a long loop is cut short. */
export function describeLoop(names: readonly string[]): string {
  const shown =
    names.length > LONGEST_SHOWN ? [...names.slice(0, LONGEST_SHOWN), `${names.length - LONGEST_SHOWN} more`] : names;
  return [...shown, names[0]].join(' → ');
}
