import { Graph, layout } from '@dagrejs/dagre';
import { min, sum } from 'd3';
import { tidy, untangle } from './crossings';
import { CARD_GAP } from './plan';
import type { Slot } from './slots';

const LANE_GAP = 8;
const LANE_TO_CARD_GAP = 11;
const SETTLING_ROUNDS = 40;
/** With more than this share of its blocks already on show, a drawing keeps its order. */
const FAMILIAR_SHARE = 0.75;
/** How much harder a lane holds on to the next lane than to a block, which keeps long lines straight. */
const LANE_STIFFNESS = 14;

/** Orders each column for few crossings, and gives each slot its height on the page, from 0. */
export function placeRows(columns: Slot[][], airiness: number): void {
  const blocks = columns.flat().flatMap(({ block }) => block ?? []);
  const isFamiliar = blocks.filter(({ wasAt }) => wasAt !== undefined).length > blocks.length * FAMILIAR_SHARE;
  (isFamiliar ? orderAsBefore : orderWithDagre)(columns.flat());
  for (const column of columns) column.sort((a, b) => a.y - b.y);
  (isFamiliar ? tidy : untangle)(columns);
  // Dagre's own spacing sprawls; these rounds pull each slot towards its neighbours, keeping the order.
  for (const column of columns) settle(column, airiness, () => 0);
  for (let round = 0; round < SETTLING_ROUNDS; round++) {
    for (const column of round % 2 === 0 ? columns : columns.toReversed()) settle(column, airiness, wantedY);
  }
  const top = min(columns.flat(), (slot) => slot.y - slot.height / 2) ?? 0;
  for (const slot of columns.flat()) slot.y = Math.round(slot.y - top - slot.height / 2) + slot.height / 2;
}

/** Known blocks keep their places, and all else is strung between them. */
function orderAsBefore(slots: readonly Slot[]): void {
  for (let round = 0; round < SETTLING_ROUNDS; round++) {
    for (const slot of slots) slot.y = slot.block?.wasAt ?? wantedY(slot);
  }
}

function orderWithDagre(slots: readonly Slot[]): void {
  const graph = new Graph().setGraph({ rankdir: 'LR', ranker: 'tight-tree' });
  for (const { id } of slots) graph.setNode(id, { width: 1, height: 1 });
  for (const slot of slots) {
    for (const next of slot.neighbours) if (next.column > slot.column) graph.setEdge(slot.id, next.id, {});
  }
  layout(graph);
  for (const slot of slots) slot.y = graph.node(slot.id).y;
}

function wantedY(slot: Slot): number {
  const neighbours = [...slot.neighbours];
  return sum(neighbours, (other) => other.y * bond(slot, other)) / strengthOf(slot);
}

function bond(a: Slot, b: Slot): number {
  return a.block || b.block ? 1 : LANE_STIFFNESS;
}

function strengthOf(slot: Slot): number {
  return sum(slot.neighbours, (other) => bond(slot, other));
}

/** The heights nearest to the wanted ones that keep order and gaps: slots that would collide move as one pool. */
function settle(column: readonly Slot[], airiness: number, wanted: (slot: Slot) => number): void {
  const pools: { members: { slot: Slot; offset: number }[]; moment: number; strength: number }[] = [];
  let offset = 0;
  column.forEach((slot, row) => {
    const above = column[row - 1];
    if (above) offset += (above.height + slot.height) / 2 + gapBetween(above, slot) * airiness;
    const strength = strengthOf(slot);
    let pool = { members: [{ slot, offset }], moment: (wanted(slot) - offset) * strength, strength };
    for (
      let last = pools.at(-1);
      last && last.moment / last.strength > pool.moment / pool.strength;
      last = pools.at(-1)
    ) {
      pools.pop();
      pool = {
        members: [...last.members, ...pool.members],
        moment: last.moment + pool.moment,
        strength: last.strength + pool.strength,
      };
    }
    pools.push(pool);
  });
  for (const { members, moment, strength } of pools) {
    for (const member of members) member.slot.y = moment / strength + member.offset;
  }
}

function gapBetween(a: Slot, b: Slot): number {
  if (a.block && b.block) return CARD_GAP;
  return a.block || b.block ? LANE_TO_CARD_GAP : LANE_GAP;
}
