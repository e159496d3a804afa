import type { Rect } from '../layout/plan';
import type { Item } from '../scene/items';
import { linksOf } from '../scene/links';
import type { Box, Drawing } from './drawing';
import { direct, placed, type RoutedLink } from './drawLinks';

/** More lines than this would be noise; the boxes at their ends still stand out. */
const MOST_EXTRA_LINKS = 40;

/** What stands out while a box is pointed at or selected. */
export interface Spotlight {
  readonly items: ReadonlySet<Item>;
  /** All its links, with those that the layout left out or joined to a frame. */
  readonly links: readonly RoutedLink[];
}

export function spotlightOn(item: Item, { scene, layout, boxes }: Drawing): Spotlight {
  const own = new Set(item.members.map(({ position }) => position));
  const all = linksOf(
    scene.edges.filter(({ from, to }) => own.has(from) !== own.has(to)),
    scene.holders,
  );
  const drawn = scene.links.filter(({ from, to }) => from === item || to === item);
  const drawnIds = new Set(drawn.map(({ id }) => id));
  const isVertical = layout.routes.get((drawn[0] ?? scene.links[0])?.id ?? '')?.isVertical ?? false;
  const extras = all
    .filter(({ id }) => !drawnIds.has(id))
    .sort((a, b) => b.edges.length - a.edges.length)
    .slice(0, MOST_EXTRA_LINKS)
    .flatMap((link) => {
      const [from, to] = [boxes.get(link.from), boxes.get(link.to)];
      return from && to ? [direct(link, from.rect, to.rect, isVertical)] : [];
    });
  // An ambiguous point is one question, so its candidates light up with the bean that asks.
  const forks = scene.links.filter(
    ({ from }) => from.kind === 'node' && from.node.kind === 'ambiguous' && from.node.owner === item.id,
  );
  const ends = [...all, ...drawn, ...forks].flatMap(({ from, to }) => [from, to]);
  const routes = [...drawn, ...forks].map((link) => placed(link, layout));
  return { items: new Set([item, ...ends]), links: [...routes, ...extras] };
}

/** The smallest rectangle around a box and those it is linked with. */
export function neighbourhoodOf(box: Box, drawing: Drawing): Rect {
  const rects = [...spotlightOn(box.item, drawing).items].flatMap((item) => drawing.boxes.get(item)?.rect ?? []);
  const x = Math.min(...rects.map((rect) => rect.x));
  const y = Math.min(...rects.map((rect) => rect.y));
  const right = Math.max(...rects.map((rect) => rect.x + rect.width));
  const bottom = Math.max(...rects.map((rect) => rect.y + rect.height));
  return { x, y, width: right - x, height: bottom - y };
}
