import { createContext, type RefObject } from 'preact';
import { useContext } from 'preact/hooks';
import type { Actions } from '../actions';
import type { Canvas } from '../canvas/canvas';
import type { Model } from '../scene/model';
import type { Scene } from '../scene/scene';
import type { State } from '../state';

/** What the controls work with, once there is an application to show. */
export interface Page {
  readonly state: State;
  readonly model: Model;
  readonly scene: Scene;
  readonly actions: Actions;
  readonly canvas: RefObject<Canvas>;
}

export const PageContext = createContext<Page | undefined>(undefined);

export function usePage(): Page {
  const page = useContext(PageContext);
  if (!page) throw new Error('The control is outside the page.');
  return page;
}
