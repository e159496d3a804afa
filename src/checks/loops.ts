import { cached, getOrCreate, groupBy } from '../model/collections';

export interface Edge<Node> {
  readonly from: Node;
  readonly to: Node;
}

interface Vertex {
  /** Those that the search has yet to follow. */
  readonly targets: Vertex[];
  /** Its position on the stack of the search, and the lowest that it is seen to reach. Negative until it is met. */
  height: number;
  lowest: number;
  group: Vertex | undefined;
}

/** For each group of nodes that all reach one another, the edges within it, in the order given. */
export function knotsIn<Node, E extends Edge<Node>>(edges: readonly E[]): E[][] {
  const vertexOf = cached<Node, Vertex>(() => ({ targets: [], height: -1, lowest: -1, group: undefined }));
  const starts = edges.map(({ from }) => vertexOf(from));
  const ends = edges.map(({ to }) => vertexOf(to));
  ends.forEach((end, index) => starts[index]?.targets.push(end));
  for (const start of starts) if (!start.group) assignGroups(start);
  const inner = edges.filter((_, index) => starts[index]?.group === ends[index]?.group);
  return [...groupBy(inner, ({ from }) => vertexOf(from).group).values()];
}

/** Tarjan's algorithm, without recursion. */
function assignGroups(start: Vertex): void {
  const stack: Vertex[] = [];
  const path = [start];
  for (let vertex = path.at(-1); vertex; vertex = path.at(-1)) {
    if (vertex.height < 0) vertex.height = vertex.lowest = stack.push(vertex) - 1;
    const target = vertex.targets.at(-1);
    if (!target) {
      path.pop();
      if (vertex.lowest === vertex.height) for (const member of stack.splice(vertex.height)) member.group = vertex;
    } else if (target.height < 0) path.push(target);
    else {
      vertex.targets.pop();
      if (!target.group) vertex.lowest = Math.min(vertex.lowest, target.lowest);
    }
  }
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
