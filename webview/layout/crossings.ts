import { mean, randomLcg, shuffler, sum } from 'd3';
import type { Slot } from './slots';

/** Which of several equally good rows a slot takes. */
type Leaning = 'top' | 'bottom' | 'own';

/** Fresh starts times slots: a small drawing, where each crossing is noticed, gets many; a large one none. */
const RESTART_BUDGET = 400;
const MOST_RESTARTS = 16;

/** Removes crossings that dagre's order leaves. A slot's `y` stands for its row meanwhile. */
export function untangle(columns: Slot[][]): void {
  const shuffle = shuffler(randomLcg(0.5));
  const restarts = Math.min(MOST_RESTARTS, Math.floor(RESTART_BUDGET / columns.flat().length));
  let best = { crossings: Infinity, columns };
  for (let attempt = 0; attempt <= restarts && best.crossings > 0; attempt++) {
    for (const column of columns) {
      if (attempt > 0) shuffle(column).sort((a, b) => rowOfUsers(a) - rowOfUsers(b));
      number(column);
    }
    // Taking equally good rows from the top and then from the bottom lets a long line move over.
    siftAll(columns, ['top', 'top', 'bottom', 'bottom']);
    const crossings = sum(columns, crossingsAfter);
    if (crossings < best.crossings) best = { crossings, columns: columns.map((column) => [...column]) };
  }
  columns.splice(0, Infinity, ...best.columns);
}

/** Moves only the slots that cross fewer lines elsewhere, so that the drawing stays recognisable. */
export function tidy(columns: readonly Slot[][]): void {
  for (const column of columns) number(column);
  siftAll(columns, ['own', 'own']);
}

function rowOfUsers(slot: Slot): number {
  return mean(slot.neighbours, (other) => (other.column < slot.column ? other.y : undefined)) ?? 0;
}

/** Each slot in turn goes to the row of its column in which its lines cross the fewest others. */
function siftAll(columns: readonly Slot[][], rounds: readonly Leaning[]): void {
  rounds.forEach((leaning, round) => {
    for (const column of round % 2 === 0 ? columns.toReversed() : columns) {
      for (const slot of [...column]) sift(column, slot, leaning);
      number(column);
    }
  });
}

function sift(column: Slot[], slot: Slot, leaning: Leaning): void {
  const row = column.indexOf(slot);
  column.splice(row, 1);
  let total = 0;
  const costs = [0, ...column.map((other) => (total += costOfPassing(slot, other)))];
  const least = Math.min(...costs);
  if (leaning === 'own' && costs[row] === least) column.splice(row, 0, slot);
  else column.splice(leaning === 'bottom' ? costs.lastIndexOf(least) : costs.indexOf(least), 0, slot);
}

/** The crossings between the two slots' lines when `slot` lies below `other`, less those when it lies above. */
function costOfPassing(slot: Slot, other: Slot): number {
  let cost = 0;
  for (const own of slot.neighbours) {
    for (const theirs of other.neighbours) if (own.column === theirs.column) cost += Math.sign(theirs.y - own.y);
  }
  return cost;
}

function crossingsAfter(column: readonly Slot[]): number {
  const lines = column.flatMap((slot) =>
    [...slot.neighbours].filter((next) => next.column > slot.column).map((next) => ({ from: slot.y, to: next.y })),
  );
  return sum(lines, (line) => lines.filter((other) => other.from < line.from && other.to > line.to).length);
}

function number(column: readonly Slot[]): void {
  column.forEach((slot, row) => (slot.y = row));
}
