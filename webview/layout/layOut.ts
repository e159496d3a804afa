import { greatest, max, sum } from 'd3';
import { getOrCreate, groupBy } from '../../src/model/collections';
import { columnsOf, sizeOf } from './columns';
import { merged, type Placed, scaleIn, turnedLayout, turnedSize } from './geometry';
import { layered } from './layered';
import { type Block, CARD_GAP, type Layout, type Plan, type Rect, type Size } from './plan';

const FRAME_PADDING = 18;
const HEADING_GAP = 6;
const PIECE_GAP = 36;
/** Makes a narrow packing win over a wide one that is only a little larger on the screen. */
const NARROWNESS = 0.35;
/** Left to right suits wide cards better, so top to bottom must show them this much larger to be chosen. */
const DOWNWARD_GAIN = 1.25;
/** A drawing this small is shown at full size either way. */
const SMALL_SIDE = 720;

/** Places each open frame's inside first, then each connected piece in layers, then the unconnected blocks in a grid. */
export function layOut(plan: Plan, aspect: number, before?: Layout): Layout {
  const insides = new Map(plan.blocks.flatMap(({ id, inner }) => (inner ? [[id, layOut(inner, aspect, before)]] : [])));

  const pieces = connectedPieces(plan);
  const [formerRoute] = plan.ties.flatMap(({ id }) => before?.routes.get(id) ?? []);
  const isDownward = formerRoute?.isVertical ?? (pieces[0] !== undefined && suitsDownward(pieces[0], aspect));

  function opened(block: Block): Block {
    const was = before?.rects.get(block.id);
    const wasAt = was && (isDownward ? was.x + was.width / 2 : was.y + was.height / 2);
    return { ...block, ...frameSize(block, insides.get(block.id)), wasAt };
  }

  // Direction and columns are chosen as if all frames were closed, so that opening one does not reshuffle the rest.
  function layOutPiece(piece: Plan): Layout {
    if (!isDownward)
      return layered(
        columnsOf(piece, aspect).map((column) => column.map(opened)),
        piece.ties,
        aspect,
        'equal',
      );
    const rows = columnsOf(turnedPlan(piece), 1 / aspect).map((row) =>
      row.map((block) => turnedSize(opened(turnedSize(block)))),
    );
    return turnedLayout(layered(rows, piece.ties, 1 / aspect, 'own'));
  }

  const singles = pieces.filter(({ ties }) => ties.length === 0).flatMap(({ blocks }) => blocks.map(opened));
  const whole = packed(pieces.filter(({ ties }) => ties.length > 0).map(layOutPiece), singles, aspect);

  const placedInsides = plan.blocks.flatMap(({ id, height }): Placed[] => {
    const [layout, frame] = [insides.get(id), whole.rects.get(id)];
    return layout && frame
      ? [{ layout, x: frame.x + (frame.width - layout.width) / 2, y: frame.y + height + HEADING_GAP }]
      : [];
  });
  return merged([{ layout: whole, x: 0, y: 0 }, ...placedInsides]);
}

function suitsDownward(piece: Plan, aspect: number): boolean {
  const scaleOf = (size: Size): number => Math.min(scaleIn(aspect, size), 1 / SMALL_SIDE);
  const across = sizeOf(columnsOf(piece, aspect));
  const down = turnedSize(sizeOf(columnsOf(turnedPlan(piece), 1 / aspect)));
  return scaleOf(down) > scaleOf(across) * DOWNWARD_GAIN;
}

function turnedPlan({ blocks, ties }: Plan): Plan {
  return { blocks: blocks.map(turnedSize), ties };
}

function frameSize(heading: Size, inside?: Size): Size {
  if (!inside) return heading;
  return {
    width: Math.max(heading.width, inside.width + 2 * FRAME_PADDING),
    height: heading.height + HEADING_GAP + inside.height + FRAME_PADDING,
  };
}

/** The largest first. */
function connectedPieces({ blocks, ties }: Plan): Plan[] {
  const neighbours = new Map<string, string[]>();
  for (const { from, to } of ties) {
    getOrCreate(neighbours, from, (): string[] => []).push(to);
    getOrCreate(neighbours, to, (): string[] => []).push(from);
  }
  const pieceOf = new Map<string, string>();
  for (const { id } of blocks) {
    const piece = new Set(pieceOf.has(id) ? [] : [id]);
    for (const member of piece) {
      pieceOf.set(member, id);
      neighbours.get(member)?.forEach((neighbour) => piece.add(neighbour));
    }
  }
  const tiesByPiece = groupBy(ties, ({ from }) => pieceOf.get(from));
  return [...groupBy(blocks, ({ id }) => pieceOf.get(id))]
    .map(([piece, own]) => ({ blocks: own, ties: tiesByPiece.get(piece) ?? [] }))
    .sort((a, b) => b.blocks.length - a.blocks.length);
}

/** Tries several widths, and keeps the one that can be shown largest. */
function packed(connected: readonly Layout[], singles: readonly Block[], aspect: number): Layout {
  const frames = singles.filter(({ inner }) => inner).map((frame) => grid([frame], 0));
  const cards = singles.filter(({ inner }) => !inner);
  const pieces = [...connected, ...frames];
  const narrowest = max([...pieces, ...cards], ({ width }) => width) ?? 0;
  const squarish = Math.sqrt(aspect * sum([...pieces, ...cards], ({ width, height }) => width * (height + CARD_GAP)));
  const attempts = [0, 1, 1.2, 1.4, 1.7].map((stretch) => {
    const width = Math.max(narrowest, squarish * stretch);
    return shelves(cards.length > 0 ? [...pieces, grid(cards, width)] : pieces, width);
  });
  return greatest(attempts, (attempt) => scaleIn(aspect, attempt) / attempt.width ** NARROWNESS) ?? merged([]);
}

function shelves(layouts: readonly Layout[], width: number): Layout {
  let [x, y, bottom] = [0, 0, 0];
  return merged(
    layouts.map((layout) => {
      if (x > 0 && x + layout.width > width) [x, y] = [0, bottom + PIECE_GAP];
      const placed = { layout, x, y };
      x += layout.width + PIECE_GAP;
      bottom = Math.max(bottom, y + layout.height);
      return placed;
    }),
  );
}

/** Entry points first, down one column after the other, with as many columns as fit. */
function grid(blocks: readonly Block[], width: number): Layout {
  const sorted = blocks.toSorted((a, b) => Number(b.leads) - Number(a.leads));
  for (let rows = 1; ; rows++) {
    const columns = [...groupBy(sorted.entries(), ([position]) => Math.floor(position / rows)).values()];
    const layout = sideBySide(columns.map((column) => column.map(([, block]) => block)));
    if (layout.width <= width || columns.length === 1) return layout;
  }
}

function sideBySide(columns: readonly (readonly Block[])[]): Layout {
  const rects = new Map<string, Rect>();
  let [x, height] = [0, 0];
  for (const column of columns) {
    const width = max(column, (block) => block.width) ?? 0;
    let y = 0;
    for (const block of column) {
      rects.set(block.id, { x, y, width, height: block.height });
      y += block.height + CARD_GAP;
    }
    x += width + CARD_GAP;
    height = Math.max(height, y);
  }
  return { rects, routes: new Map(), labels: new Map(), width: x - CARD_GAP, height: height - CARD_GAP };
}
