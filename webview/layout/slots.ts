import { getOrCreate, groupBy } from '../../src/model/collections';
import type { Block, Tie } from './plan';

/** A place in a column: a block, or a lane through which ties pass. */
export interface Slot {
  readonly id: string;
  readonly block?: Block;
  readonly column: number;
  readonly height: number;
  readonly neighbours: Set<Slot>;
  /** Of its middle. */
  y: number;
}

/** A tie turned to point right, if it did not. */
export interface ForwardTie extends Tie {
  readonly isReversed: boolean;
}

export interface Grid {
  readonly columns: Slot[][];
  /** The slots that each tie touches, one in each column, from left to right. */
  readonly chains: ReadonlyMap<ForwardTie, readonly Slot[]>;
}

export function forwardTies(ordered: readonly Block[], ties: readonly Tie[]): ForwardTie[] {
  const positions = new Map(ordered.map(({ id }, position) => [id, position]));
  return ties.map((tie) => {
    const isReversed = (positions.get(tie.from) ?? 0) > (positions.get(tie.to) ?? 0);
    return isReversed ? { ...tie, from: tie.to, to: tie.from, isReversed } : { ...tie, isReversed };
  });
}

/** Ties that look alike and meet at their busier end share lanes, so a hub gets one trunk in place of a fan. */
export function gridOf(blockColumns: readonly (readonly Block[])[], ties: readonly ForwardTie[]): Grid {
  const slots = new Map<string, Slot>();
  const slotAt = (key: string, column: number, block?: Block): Slot =>
    getOrCreate(slots, key, () => ({
      id: `${slots.size}`,
      block,
      column,
      height: block?.height ?? 0,
      neighbours: new Set(),
      y: 0,
    }));
  const ends = new Map(
    blockColumns.flatMap((blocks, column) => blocks.map((block) => [block.id, slotAt(block.id, column, block)])),
  );

  const isLong = ({ from, to }: Tie): boolean => (ends.get(to)?.column ?? 0) - (ends.get(from)?.column ?? 0) > 1;
  const leaving = groupBy(ties.filter(isLong), (tie) => tie.from);
  const arriving = groupBy(ties.filter(isLong), (tie) => tie.to);
  const chains = new Map<ForwardTie, Slot[]>();
  for (const tie of ties) {
    const [start, end] = [ends.get(tie.from), ends.get(tie.to)];
    if (!start || !end) continue;
    const fansOut = (leaving.get(tie.from)?.length ?? 0) > (arriving.get(tie.to)?.length ?? 0);
    const trunk = JSON.stringify([fansOut, fansOut ? tie.from : tie.to, tie.look, tie.isReversed]);
    const lanes = Array.from({ length: end.column - start.column - 1 }, (_, step) => start.column + step + 1);
    const chain = [start, ...lanes.map((column) => slotAt(`${column} ${trunk}`, column)), end];
    chain.reduce((left, right) => {
      left.neighbours.add(right);
      right.neighbours.add(left);
      return right;
    });
    chains.set(tie, chain);
  }
  return { columns: [...groupBy(slots.values(), (slot) => slot.column).values()], chains };
}
