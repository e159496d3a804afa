import type { Actions } from '../actions';
import type { Item } from '../scene/items';
import type { Link } from '../scene/links';
import { beanIdOf } from '../scene/model';
import type { Canvas } from './canvas';
import { boxAt, linkAt } from './painter';
import { boxBeside, isArrowKey } from './steps';

export const ZOOM_STEP = 1.3;

/** A link under the pointer, and where the pointer is in the window. */
export interface LinkHover {
  readonly link: Link;
  readonly x: number;
  readonly y: number;
}

export function listenToPointer(
  svg: SVGSVGElement,
  canvas: Canvas,
  actions: Actions,
  onHover: (hover?: LinkHover) => void,
): void {
  // The first click may open the side pane and move the box from under the second.
  let clicked: Item | undefined;
  svg.addEventListener('click', ({ target, detail }) => {
    if (detail > 1) return;
    const box = boxAt(target);
    clicked = box?.item;
    onHover();
    if (!box) return linkAt(target) ? undefined : actions.deselect();
    canvas.moveCursor(box.item.id);
    actions.activate(box.item);
  });
  window.addEventListener(
    'click',
    ({ detail }) => {
      const bean = beanOf(clicked);
      if (detail === 2 && bean) actions.focus(bean);
      clicked = undefined;
    },
    { capture: true },
  );
  svg.addEventListener('pointermove', ({ target, clientX, clientY, buttons }) => {
    if (buttons !== 0) return;
    const box = boxAt(target);
    const link = linkAt(target)?.link;
    canvas.pointAt(box?.toggle === 'open' ? undefined : box?.item);
    onHover(link && { link, x: clientX, y: clientY });
  });
  svg.addEventListener('pointerleave', () => {
    canvas.pointAt(undefined);
    onHover();
  });
}

export function listenToKeys(svg: SVGSVGElement, canvas: Canvas, actions: Actions): void {
  svg.addEventListener('focusout', () => canvas.pointAt(undefined));
  svg.addEventListener('keydown', (event) => {
    const box = boxAt(event.target);
    if (!box || event.ctrlKey || event.metaKey || event.altKey) return;
    const bean = beanOf(box.item);
    if (isArrowKey(event.key)) {
      const next = boxBeside(box, event.key, canvas.drawing?.boxes.values() ?? []) ?? box;
      canvas.moveCursor(next.item.id);
      canvas.pointAt(next.toggle === 'open' ? undefined : next.item);
      canvas.camera.bringIntoSight({ ...next.rect, height: next.height });
    } else if (event.key === 'Enter' || event.key === ' ') actions.activate(box.item);
    else if (event.key === 'f' && bean) actions.focus(bean);
    else if (event.key === 'p' && bean) actions.startPath(bean);
    else return;
    event.preventDefault();
  });
}

function beanOf(item: Item | undefined): string | undefined {
  return item?.kind === 'node' ? beanIdOf(item.node) : undefined;
}
