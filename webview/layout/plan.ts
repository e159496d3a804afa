/** What is to be placed. Blocks come in the order of the flow, and a tie against that order is drawn backwards. */
export interface Plan {
  readonly blocks: readonly Block[];
  readonly ties: readonly Tie[];
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Block extends Size {
  readonly id: string;
  /** Stays as far left as it can, as an entry point should. */
  readonly leads: boolean;
  /** Where its middle was, across the flow, in the layout before. */
  readonly wasAt?: number;
  /** Makes it a frame; its own size is then that of its heading. */
  readonly inner?: Plan;
}

export interface Tie {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  /** Ties that look alike may share a stretch. */
  readonly look: string;
  /** Needs room for a label on its first stretch. */
  readonly isLabelled: boolean;
}

export type Point = readonly [x: number, y: number];

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

export interface Route {
  /** From the tie's start to its end. */
  readonly points: readonly Point[];
  /** The line passes each point vertically, as in a layout from top to bottom; otherwise horizontally. */
  readonly isVertical: boolean;
}

export interface Layout extends Size {
  readonly rects: ReadonlyMap<string, Rect>;
  readonly routes: ReadonlyMap<string, Route>;
  /** The middle of each labelled tie's label. */
  readonly labels: ReadonlyMap<string, Point>;
}

export interface LayoutRequest {
  readonly plan: Plan;
  /** Width over height of the room to fill. */
  readonly aspect: number;
  /** The layout on show, when the new one should look like it. */
  readonly before?: Layout;
}

export const CARD_GAP = 14;
export const COLUMN_GAP = 56;
