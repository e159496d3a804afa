import { max, mean } from 'd3';
import { groupBy } from '../../src/model/collections';
import { sizeOf } from './columns';
import { type Block, COLUMN_GAP, type Layout, type Point, type Rect, type Tie } from './plan';
import { placeRows } from './rows';
import { type ForwardTie, forwardTies, type Grid, gridOf, type Slot } from './slots';

const PORT_GAP = 15;
const WIDEST_GAP = 130;
/** Extra room between two columns for each unit that the steepest line between them climbs. */
const GAP_PER_CLIMB = 0.08;
const GAP_PER_LINE = 1.5;
const LABELLED_GAP = 124;
/** Where height is to spare, the gaps within a column grow by up to this factor. */
const AIRIEST = 1.8;

/** Whether the cards of a column are made equally wide, or start in line and keep their own width. */
type Widths = 'equal' | 'own';

interface Stripe {
  readonly x: number;
  readonly width: number;
}

/** Lays out connected columns from left to right. No line crosses a block. */
export function layered(
  columns: readonly (readonly Block[])[],
  ties: readonly Tie[],
  aspect: number,
  widths: Widths,
): Layout {
  const grid = gridOf(columns, forwardTies(columns.flat(), ties));
  const { width, height } = sizeOf(columns);
  placeRows(grid.columns, Math.max(1, Math.min(AIRIEST, width / aspect / height)));
  const stripes = stripesOf(grid);
  const rectOf = (slot: Slot): Rect => rectIn(stripes[slot.column] ?? { x: 0, width: 0 }, slot, grid, widths);
  const slots = grid.columns.flat();
  const routes = routesOf(grid, stripes, rectOf);
  return {
    rects: new Map(slots.flatMap((slot) => (slot.block ? [[slot.block.id, rectOf(slot)]] : []))),
    routes: new Map([...routes].map(([id, points]) => [id, { points, isVertical: false }])),
    labels: labelsOf(grid, stripes, routes),
    width: max(stripes, ({ x, width }) => x + width) ?? 0,
    height: max(slots, ({ y, height }) => y + height / 2) ?? 0,
  };
}

function stripesOf({ columns, chains }: Grid): Stripe[] {
  const labelled = new Set([...chains].flatMap(([tie, [start]]) => (tie.isLabelled ? [start?.column] : [])));
  let x = 0;
  return columns.map((column, position) => {
    const stripe = { x, width: max(column, (slot) => slot.block?.width) ?? 0 };
    const climbs = column.flatMap((slot) =>
      [...slot.neighbours].filter((next) => next.column > position).map((next) => Math.abs(next.y - slot.y)),
    );
    const gap = Math.min(WIDEST_GAP, COLUMN_GAP + (max(climbs) ?? 0) * GAP_PER_CLIMB + climbs.length * GAP_PER_LINE);
    x += stripe.width + Math.round(labelled.has(position) ? Math.max(gap, LABELLED_GAP) : gap);
    return stripe;
  });
}

/** Beside a frame, the cards of a column are centred. */
function rectIn(stripe: Stripe, { block, column, y, height }: Slot, { columns }: Grid, widths: Widths): Rect {
  const cardWidth = max(columns[column] ?? [], (slot) => (slot.block?.inner ? 0 : slot.block?.width)) ?? 0;
  const width = !block ? stripe.width : block.inner ? block.width : cardWidth;
  return {
    x: stripe.x + (stripe.width - width) / 2,
    y: y - height / 2,
    width: block && widths === 'own' ? block.width : width,
    height,
  };
}

function routesOf(grid: Grid, stripes: readonly Stripe[], rectOf: (slot: Slot) => Rect): Map<string, Point[]> {
  const exits = portsOf(grid, 'right');
  const entrances = portsOf(grid, 'left');
  const routes = new Map<string, Point[]>();
  for (const [tie, chain] of grid.chains) {
    const route = chain.flatMap((slot, step): Point[] => {
      const { x, width } = stripes[slot.column] ?? rectOf(slot);
      const rect = rectOf(slot);
      const [isFirst, isLast] = [step === 0, step === chain.length - 1];
      const y = (isFirst ? exits.get(tie) : isLast ? entrances.get(tie) : undefined) ?? slot.y;
      const ends = new Set([isFirst ? rect.x + rect.width : x, isLast ? rect.x : x + width]);
      return [...ends].map((end) => [end, y]);
    });
    routes.set(tie.id, tie.isReversed ? route.reverse() : route);
  }
  return routes;
}

/** A label sits on its line, halfway across the first gap between columns. */
function labelsOf(
  { chains }: Grid,
  stripes: readonly Stripe[],
  routes: ReadonlyMap<string, Point[]>,
): Map<string, Point> {
  const labels = new Map<string, Point>();
  for (const [tie, [start]] of chains) {
    if (!tie.isLabelled) continue;
    const gapEnd = stripes[(start?.column ?? 0) + 1]?.x ?? 0;
    const route = routes.get(tie.id)?.toSorted(([a], [b]) => a - b) ?? [];
    const [before, after] = [route.findLast(([x]) => x < gapEnd), route.find(([x]) => x >= gapEnd)];
    if (before && after) labels.set(tie.id, [(before[0] + after[0]) / 2, (before[1] + after[1]) / 2]);
  }
  return labels;
}

/** Lines leave a block from one point, but each kind of arrowhead gets its own, so that none hides another. */
function portsOf({ chains }: Grid, side: 'left' | 'right'): Map<ForwardTie, number> {
  const [own, next] = side === 'left' ? [-1, -2] : [0, 1];
  const ports = new Map<ForwardTie, number>();
  for (const [slot, touching] of groupBy(chains, ([, chain]) => chain.at(own))) {
    const kinds = [...groupBy(touching, ([tie]) => (tie.isReversed === (side === 'right') ? tie.look : '')).values()];
    const heading = (kind: typeof touching): number =>
      mean(kind, ([tie, chain]) => (chain.at(next)?.y ?? 0) + (tie.isReversed ? 1 : 0)) ?? 0;
    const gap = Math.min(PORT_GAP, (slot?.height ?? 0) / (kinds.length + 1));
    kinds
      .sort((a, b) => heading(a) - heading(b))
      .forEach((kind, position) => {
        for (const [tie] of kind) ports.set(tie, (slot?.y ?? 0) + (position - (kinds.length - 1) / 2) * gap);
      });
  }
  return ports;
}
