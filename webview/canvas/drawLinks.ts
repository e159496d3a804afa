import { curveBumpX, line } from 'd3';
import type { Arrival } from '../../src/features/graph/viewData';
import { turnedPoint, turnedRect } from '../layout/geometry';
import type { Layout, Point, Rect } from '../layout/plan';
import type { Link } from '../scene/links';
import { type Layer, translation } from './drawing';
import { widthOf } from './text';

/** A vertical link is worked out as if it were horizontal, and mirrored when it is drawn. */
export interface RoutedLink {
  readonly link: Link;
  readonly route: readonly Point[];
  readonly isVertical: boolean;
  /** 1 if it arrives heading right, -1 if left. */
  readonly heading: number;
}

/** Each points right, with its tip at the origin. */
export const ARROWHEADS: Record<Arrival, string> = {
  one: 'M0,0L-6.5,-3.2L-6.5,3.2Z',
  many: 'M0,0L-6,-3.2L-6,3.2ZM-6,0L-12,-3.2L-12,3.2Z',
  maybe: 'M0,0L-7,-3.5L-7,3.5Z',
  failed: 'M-1,-3.5L-8,3.5M-8,-3.5L-1,3.5',
  never: 'M-3,-4L-3,4',
};

/** The line runs straight for this long before it arrives, so that the arrowhead sits square on it. */
const RUN_IN = 12;
const CLEARANCE = 2;
const DETOUR = 46;
const THICKEST = 3.6;

const curve = line<Point>().curve(curveBumpX).digits(1);

export function placed(link: Link, { routes }: Layout): RoutedLink {
  const { points = [], isVertical = false } = routes.get(link.id) ?? {};
  const route = isVertical ? points.map(turnedPoint) : points;
  const [beforeX = 0, endX = 0] = route.slice(-2).map(([x]) => x);
  return { link, route, isVertical, heading: Math.sign(endX - beforeX) || 1 };
}

/** For a link that has no place in the layout. */
export function direct(link: Link, start: Rect, end: Rect, isVertical: boolean): RoutedLink {
  const [from, to] = isVertical ? [turnedRect(start), turnedRect(end)] : [start, end];
  const left = ({ x, y, height }: Rect): Point => [x, y + height / 2];
  const right = ({ x, y, width, height }: Rect): Point => [x + width, y + height / 2];
  if (from.x + from.width + 2 * RUN_IN < to.x) return { link, isVertical, route: [right(from), left(to)], heading: 1 };
  const isBehind = to.x + to.width + 2 * RUN_IN < from.x;
  return { link, isVertical, route: [isBehind ? left(from) : right(from), right(to)], heading: -1 };
}

export function drawLinks(layer: Layer, links: readonly RoutedLink[]): void {
  const groups = layer
    .selectChildren<SVGGElement, RoutedLink>()
    .data(links, keyOf)
    .join((enter) => {
      const group = enter.append('g');
      for (const name of ['reach', 'line', 'head']) group.append('path').attr('class', name);
      return group;
    })
    .attr('class', ({ link }) => `link ${link.kind} ${link.arrival}${link.fault ? ' faulty' : ''}`)
    .attr('transform', ({ isVertical }) => (isVertical ? 'matrix(0,1,1,0,0,0)' : null))
    .style('--weight', ({ link }) =>
      link.kind === 'bundle' ? Math.min(THICKEST, 0.9 + Math.sqrt(link.edges.length) / 5) : null,
    );
  groups.select('.reach').attr('d', pathOf);
  groups.select('.line').attr('d', pathOf);
  groups
    .select('.head')
    .attr('d', ({ link }) => ARROWHEADS[link.arrival])
    .attr('transform', ({ route, heading }) => {
      const [x = 0, y = 0] = route.at(-1) ?? [];
      return `${translation(x - heading * CLEARANCE, y)} scale(${heading},1)`;
    });
}

/** Names the fault on each link that has one, so that colour is not all that tells of it. */
export function drawFaults(layer: Layer, links: readonly RoutedLink[], places: ReadonlyMap<string, Point>): void {
  const labels = layer
    .selectChildren<SVGGElement, RoutedLink>()
    .data(
      links.filter(({ link }) => link.fault),
      keyOf,
    )
    .join((enter) => {
      const group = enter.append('g').attr('class', 'fault');
      group.append('rect').attr('y', -7).attr('height', 14).attr('rx', 7);
      group.append('text').attr('y', 3.5);
      return group;
    })
    .attr('transform', ({ link }) => translation(...(places.get(link.id) ?? [0, 0])));
  const labelWidth = ({ link }: RoutedLink): number => widthOf(link.fault ?? '', 'chip') + 12;
  labels
    .select('rect')
    .attr('x', (one) => -labelWidth(one) / 2)
    .attr('width', labelWidth);
  labels.select('text').text(({ link }) => link.fault ?? '');
}

/** A link that moves is drawn anew, and fades in while the boxes glide. */
function keyOf({ link, route }: RoutedLink): string {
  return `${link.id} ${route.join()}`;
}

function pathOf({ route, heading }: RoutedLink): string {
  const [[startX, startY] = [0, 0], [x, y] = [0, 0]] = [route[0], route.at(-1)];
  const runIn: Point = [x - heading * RUN_IN, y];
  const finish = `H${x - heading * (CLEARANCE + 4)}`;
  const turnsBack = route.length === 2 && heading < 0 && startX < x + 2 * RUN_IN;
  if (!turnsBack) return `${curve([...route.slice(0, -1), runIn])}${finish}`;
  const turnX = Math.max(startX, x) + DETOUR;
  return `M${startX},${startY}C${turnX},${startY} ${turnX},${y} ${runIn.join()}${finish}`;
}
