import { getOrCreate } from '../../src/model/collections';
import type { Item } from './items';
import type { Link } from './links';

type Side = 'before' | 'after';

/** A box's neighbours on each side, and how many boxes the longest chain on that side holds. */
type Position = Record<Side, { readonly neighbours: Position[]; depth: number }>;

/** A growing set of links that knows how many layers it takes to draw. */
export class KeptLinks {
  private readonly links = new Set<Link>();
  private readonly positions = new Map<Item, Position>();
  private readonly joinedTo = new Map<Item, Item>();

  get size(): number {
    return this.links.size;
  }

  has(link: Link): boolean {
    return this.links.has(link);
  }

  /** A link against the flow is drawn between the same layers as if it were turned round. */
  add(link: Link, isForward: boolean): void {
    if (this.has(link)) return;
    this.links.add(link);
    if (!this.connects(link)) this.joinedTo.set(this.pieceOf(link.from), this.pieceOf(link.to));
    const left = this.positionOf(isForward ? link.from : link.to);
    const right = this.positionOf(isForward ? link.to : link.from);
    left.after.neighbours.push(right);
    right.before.neighbours.push(left);
    deepen(left, 'after', right.after.depth + 1);
    deepen(right, 'before', left.before.depth + 1);
  }

  /** Of the longest chain that would pass through the link. */
  layersWith({ from, to }: Link): number {
    return this.positionOf(from).before.depth + 2 + this.positionOf(to).after.depth;
  }

  leaves(item: Item): boolean {
    return this.positionOf(item).after.depth > 0;
  }

  reaches(item: Item): boolean {
    return this.positionOf(item).before.depth > 0;
  }

  /** Whether its ends are already in one piece. */
  connects({ from, to }: Link): boolean {
    return this.pieceOf(from) === this.pieceOf(to);
  }

  private pieceOf(item: Item): Item {
    const joined = this.joinedTo.get(item);
    return joined ? this.pieceOf(joined) : item;
  }

  private positionOf(item: Item): Position {
    return getOrCreate(this.positions, item, () => ({
      before: { neighbours: [], depth: 0 },
      after: { neighbours: [], depth: 0 },
    }));
  }
}

function deepen(position: Position, side: Side, depth: number): void {
  if (depth <= position[side].depth) return;
  position[side].depth = depth;
  for (const other of position[side === 'after' ? 'before' : 'after'].neighbours) deepen(other, side, depth + 1);
}
