import { type BaseType, easeCubicInOut, type Selection, type Transition } from 'd3';
import type { Layout, Rect } from '../layout/plan';
import type { Item } from '../scene/items';
import type { Scene } from '../scene/scene';
import type { Card } from './cards';

export type Layer = Selection<SVGGElement, unknown, null, undefined>;

export interface Box extends Card {
  readonly rect: Rect;
}

/** A scene with its places. */
export interface Drawing {
  readonly scene: Scene;
  readonly layout: Layout;
  readonly boxes: ReadonlyMap<Item, Box>;
}

const MOVE_MS = 320;

export function moveDuration(): number {
  const prefersStillness =
    matchMedia('(prefers-reduced-motion: reduce)').matches || document.body.classList.contains('vscode-reduce-motion');
  return prefersStillness ? 0 : MOVE_MS;
}

export function gliding<Element extends BaseType, Datum, Parent extends BaseType, ParentDatum>(
  selection: Selection<Element, Datum, Parent, ParentDatum>,
): Transition<Element, Datum, Parent, ParentDatum> {
  return selection.transition().duration(moveDuration()).ease(easeCubicInOut);
}

export function translation(x: number, y: number): string {
  return `translate(${x},${y})`;
}
