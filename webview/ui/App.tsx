import type { JSX } from 'preact';
import { useLayoutEffect, useReducer, useRef } from 'preact/hooks';
import type { Actions } from '../actions';
import type { Canvas } from '../canvas/canvas';
import { ZOOM_STEP } from '../canvas/input';
import type { LayoutClient } from '../layout/client';
import type { Store } from '../store';
import { Banners } from './Banners';
import { PageContext } from './context';
import { EmptyWorkspace, Loading } from './Empty';
import { Footer } from './Footer';
import { Order } from './Order';
import { Pane } from './pane/Pane';
import { Stage } from './Stage';
import { Toolbar } from './Toolbar';

interface Props {
  readonly store: Store;
  readonly actions: Actions;
  readonly layouts: LayoutClient;
}

export function App({ store, actions, layouts }: Props): JSX.Element {
  const [, refresh] = useReducer<number, undefined>((revision) => revision + 1, 0);
  const canvas = useRef<Canvas>(null);
  useLayoutEffect(() => store.subscribe(() => refresh(undefined)), [store]);
  useLayoutEffect(
    () => document.addEventListener('keydown', (event) => onShortcut(event, actions, canvas.current)),
    [actions],
  );

  const { state, scene } = store;
  const page = scene && { state, scene, actions, canvas, model: scene.model };
  return (
    <PageContext.Provider value={page}>
      {page && <Toolbar />}
      {page && state.tab === 'graph' && <Banners />}
      <main>
        <div class="views">
          <Stage store={store} actions={actions} layouts={layouts} canvas={canvas} />
          {page && state.tab === 'order' && <Order />}
          {!page && (state.applications ? <EmptyWorkspace /> : <Loading />)}
        </div>
        {page && <Pane />}
      </main>
      {page && <Footer />}
    </PageContext.Provider>
  );
}

function onShortcut(event: KeyboardEvent, actions: Actions, canvas: Canvas | null): void {
  const isCommand = event.ctrlKey || event.metaKey;
  if (event.defaultPrevented || event.target instanceof HTMLInputElement) return;
  if (isCommand ? event.key === 'f' : event.key === '/') document.getElementById('search')?.focus();
  else if (isCommand || event.altKey) return;
  else if (event.key === '+' || event.key === '=') canvas?.camera.zoomBy(ZOOM_STEP);
  else if (event.key === '-') canvas?.camera.zoomBy(1 / ZOOM_STEP);
  else if (event.key === '0') canvas?.fit();
  else if (event.key === 'Escape') {
    canvas?.moveCursor();
    actions.back();
  } else return;
  event.preventDefault();
}
