import { greatest, max, min, sum } from 'd3';
import { compareText, groupBy } from '../../src/model/collections';
import { scaleIn } from './geometry';
import { type Block, CARD_GAP, COLUMN_GAP, type Plan, type Size } from './plan';
import { forwardTies } from './slots';

/** A column up to this high is never split, since a layer reads best as one column. */
const COMFORTABLE_HEIGHT = 820;
/** Splitting must let the drawing be shown this much larger to be worth it. */
const WORTHWHILE_GAIN = 1.2;

/** Sorts blocks into columns so that no tie stays within one, and all that follow the blocks' order point right. */
export function columnsOf({ blocks, ties: written }: Plan, aspect: number): Block[][] {
  const ties = forwardTies(blocks, written);
  const outgoing = groupBy(ties, (tie) => tie.from);
  const incoming = groupBy(ties, (tie) => tie.to);
  const pull = ({ id }: Block): number => (outgoing.get(id)?.length ?? 0) - (incoming.get(id)?.length ?? 0);

  const ranks = new Map<string, number>();
  for (const { id } of blocks) ranks.set(id, (max(incoming.get(id) ?? [], ({ from }) => ranks.get(from)) ?? -1) + 1);
  // A block with more ties out than in moves up to what it needs, which shortens them.
  for (const block of blocks.toReversed()) {
    const nearest = min(outgoing.get(block.id) ?? [], ({ to }) => ranks.get(to));
    if (nearest !== undefined && pull(block) > 0 && !block.leads) ranks.set(block.id, nearest - 1);
  }

  // Where a layer has to be split, blocks with the same neighbour stay together.
  const family = ({ id }: Block): string => incoming.get(id)?.at(-1)?.from ?? outgoing.get(id)?.[0]?.to ?? '';
  const layers = [...groupBy(blocks, ({ id }) => ranks.get(id) ?? 0)]
    .sort(([a], [b]) => a - b)
    .map(([, layer]) => layer.sort((a, b) => pull(a) - pull(b) || compareText(family(a), family(b))));
  return fitted(layers, aspect);
}

/** About the room that the columns will take. */
export function sizeOf(columns: readonly (readonly Block[])[]): Size {
  return {
    width: sum(columns, (column) => (max(column, (block) => block.width) ?? 0) + COLUMN_GAP * 1.4),
    height: (max(columns, heightOf) ?? 0) * 1.1,
  };
}

/** Splits tall layers into several columns where that fills the room better. */
function fitted(layers: Block[][], aspect: number): Block[][] {
  const tallest = max(layers, heightOf) ?? 0;
  const scaleOf = (columns: Block[][]): number =>
    scaleIn(aspect, sizeOf(columns)) / (columns.length > layers.length ? WORTHWHILE_GAIN : 1);
  const attempts = [1, 1.5, 2, 3, 4, 6].map((parts) => {
    const limit = Math.max(COMFORTABLE_HEIGHT, tallest / parts + 1);
    return layers.flatMap((layer) => split(layer, Math.ceil(heightOf(layer) / limit)));
  });
  return greatest(attempts, scaleOf) ?? layers;
}

function split(layer: readonly Block[], parts: number): Block[][] {
  const share = heightOf(layer) / parts;
  let above = 0;
  const columns = groupBy(layer, (block) => {
    above += block.height + CARD_GAP;
    return Math.floor((above - block.height / 2) / share);
  });
  return [...columns.values()];
}

function heightOf(column: readonly Block[]): number {
  return sum(column, (block) => block.height + CARD_GAP);
}
