import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Actions } from '../actions';
import { Canvas } from '../canvas/canvas';
import { type LinkHover, listenToKeys, listenToPointer } from '../canvas/input';
import type { LayoutClient } from '../layout/client';
import type { Store } from '../store';

import { EmptyScene } from './Empty';
import { LinkTip } from './LinkTip';

interface Props {
  readonly store: Store;
  readonly actions: Actions;
  readonly layouts: LayoutClient;
  readonly canvas: RefObject<Canvas>;
}

/** Holds the SVG element, whose content is d3's. It stays in the page while hidden, and so keeps its zoom. */
export function Stage({ store, actions, layouts, canvas }: Props): JSX.Element {
  const svg = useRef<SVGSVGElement>(null);
  const [hover, setHover] = useState<LinkHover>();
  useLayoutEffect(() => {
    if (!svg.current) return;
    canvas.current = new Canvas(svg.current, store, layouts);
    listenToPointer(svg.current, canvas.current, actions, setHover);
    listenToKeys(svg.current, canvas.current, actions);
  }, []);

  const { scene, state } = store;
  const isShown = scene !== undefined && state.tab === 'graph';
  return (
    <div class={isShown ? 'stage' : 'stage concealed'}>
      <svg
        ref={svg}
        class="canvas"
        role="application"
        aria-label="Bean graph. Arrow keys move between boxes, Enter opens one, F focuses on it."
      />
      {isShown && scene.items.length === 0 && <EmptyScene />}
      {isShown && hover && <LinkTip {...hover} />}
    </div>
  );
}
