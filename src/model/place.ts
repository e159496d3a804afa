/**
 * A stretch of a file, as an index into that file's table of spans. Facts and the graph hold anchors and no
 * positions, so an edit that only moves code leaves them equal and nothing is resolved again. A negative one is a pin:
 * see `pinAnchors`.
 */
export type Anchor = number;

/** Anchor 0 of every file is its very start: the place of whatever concerns the file as a whole. */
export const FILE_START: Anchor = 0;

export interface Place {
  /** Relative to the workspace root, with `/`. */
  readonly file: string;
  readonly anchor: Anchor;
}

/** Offsets in UTF-16 units, from 0; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Counted from 0, in UTF-16 units, as in the Language Server Protocol. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly file: string;
  readonly range: Range;
}

/** Plain text for the user, with the place that it speaks of. It holds no line numbers, since those move. */
export interface Note {
  readonly text: string;
  readonly place?: Place;
}

export interface TextEdit extends Span {
  readonly file: string;
  readonly text: string;
}

export function placeKey(place: Place): string {
  return `${place.file}#${place.anchor}`;
}
