import { max } from 'd3';
import type { Layout, Point, Rect, Route, Size } from './plan';

export interface Placed {
  readonly layout: Layout;
  readonly x: number;
  readonly y: number;
}

/** How large something can be shown in a room of height 1. */
export function scaleIn(aspect: number, { width, height }: Size): number {
  return Math.min(aspect / width, 1 / height);
}

export function merged(parts: readonly Placed[]): Layout {
  const moved = parts.map(({ layout, x, y }) => mapped(layout, (point) => [point[0] + x, point[1] + y], false));
  return {
    rects: new Map(moved.flatMap(({ rects }) => [...rects])),
    routes: new Map(moved.flatMap(({ routes }) => [...routes])),
    labels: new Map(moved.flatMap(({ labels }) => [...labels])),
    width: max(parts, ({ layout, x }) => x + layout.width) ?? 0,
    height: max(parts, ({ layout, y }) => y + layout.height) ?? 0,
  };
}

/** Mirrors in the diagonal, which turns columns into rows. */
export function turnedLayout(layout: Layout): Layout {
  return turnedSize(mapped(layout, turnedPoint, true));
}

export function turnedSize<T extends Size>(sized: T): T {
  return { ...sized, width: sized.height, height: sized.width };
}

export function turnedRect(rect: Rect): Rect {
  return { ...turnedSize(rect), x: rect.y, y: rect.x };
}

export function turnedPoint([x, y]: Point): Point {
  return [y, x];
}

function mapped(layout: Layout, move: (point: Point) => Point, turns: boolean): Layout {
  const moveRect = (rect: Rect): Rect => {
    const [x, y] = move([rect.x, rect.y]);
    return { ...(turns ? turnedSize(rect) : rect), x, y };
  };
  const moveRoute = ({ points, isVertical }: Route): Route => ({
    points: points.map(move),
    isVertical: isVertical !== turns,
  });
  return {
    ...layout,
    rects: mapValues(layout.rects, moveRect),
    routes: mapValues(layout.routes, moveRoute),
    labels: mapValues(layout.labels, move),
  };
}

function mapValues<V>(map: ReadonlyMap<string, V>, change: (value: V) => V): Map<string, V> {
  return new Map([...map].map(([id, value]) => [id, change(value)]));
}
