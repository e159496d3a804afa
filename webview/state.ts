import type { Application, BeanDetail } from '../src/features/graph/viewData';
import type { Changes } from './scene/changes';
import type { Model } from './scene/model';

export type Direction = 'both' | 'dependencies' | 'dependants';
export type Depth = 1 | 2 | 3 | 'all';

export interface Focus {
  readonly kind: 'focus';
  readonly bean: string;
  readonly depth: Depth;
  readonly direction: Direction;
  readonly entryPoint?: string;
}

export type Subject =
  { readonly kind: 'overview' } | Focus | { readonly kind: 'path'; readonly from: string; readonly to: string };

export interface Filters {
  /** An empty list admits all. */
  readonly stereotypes: readonly string[];
  readonly scopes: readonly string[];
  readonly only?: 'problems' | 'unreached' | 'changes';
  readonly external: boolean;
  readonly inactive: boolean;
  readonly aspects: boolean;
  readonly allLinks: boolean;
  /** Left open, the number of beans decides. */
  readonly grouped?: boolean;
}

export interface Viewpoint {
  readonly x: number;
  readonly y: number;
  readonly k: number;
  /** The user has not moved it, so it is fitted afresh after a reload. */
  readonly isFitted: boolean;
  /** Width over height of the room that the layout was made for. */
  readonly aspect: number;
}

/** What the user chose. It outlives edits and reloads. */
export interface Choices {
  readonly application?: string;
  readonly tab: 'graph' | 'order';
  readonly subject: Subject;
  readonly filters: Filters;
  /** The ids of the open groups. */
  readonly expanded: readonly string[];
  readonly selected?: string;
  readonly follow: boolean;
  readonly viewpoint?: Viewpoint;
}

/** Where the camera should go once the next layout is drawn. Each new object is one move. */
export type CameraMove = { readonly to: 'whole' } | { readonly to: 'frame' | 'sight'; readonly item: string };

export interface State extends Choices {
  /** Undefined until the host has answered. */
  readonly applications?: readonly Application[];
  readonly model?: Model;
  readonly detail?: BeanDetail;
  /** Titles by problem id; undefined while they are being tried. */
  readonly fixes: ReadonlyMap<string, readonly string[] | undefined>;
  readonly changes?: Changes;
  /** The bean from which a path starts, while its other end is being picked. */
  readonly pathFrom?: string;
  readonly move?: CameraMove;
  readonly failure?: string;
}

export const OVERVIEW: Subject = { kind: 'overview' };

export const NO_FILTERS: Filters = {
  stereotypes: [],
  scopes: [],
  external: false,
  inactive: false,
  aspects: false,
  allLinks: false,
};

export function narrowingCount({ stereotypes, scopes, only }: Filters): number {
  return stereotypes.length + scopes.length + (only ? 1 : 0);
}

export function widened(filters: Filters): Filters {
  return { ...filters, stereotypes: [], scopes: [], only: undefined };
}

export function toggled(list: readonly string[], item: string): string[] {
  return list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
}
