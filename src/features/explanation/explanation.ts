import type { Bean } from '../../model/graph';
import type { Note, Place } from '../../model/place';

/** What a hover says, before it becomes Markdown or terminal text. All its text is plain. */
export interface Explanation {
  readonly title: Phrase;
  readonly summary?: Phrase;
  readonly sections: readonly Section[];
  /** The id of the bean to show in the graph. */
  readonly bean?: string;
}

export interface Section {
  readonly heading?: string;
  readonly rows: readonly Row[];
  /** How many more rows there would be. */
  readonly omitted: number;
}

export interface Row {
  /** A number gives the row's turn in a sequence. */
  readonly mark: Mark | number;
  readonly subject: Phrase;
  readonly detail?: Phrase;
}

export type Mark = keyof typeof MARKS;

export const MARKS = { kept: '✓', dropped: '✗', maybe: '?', tied: '=', near: '≈', item: '•' } as const;

export type Phrase = readonly Run[];

export interface Run {
  readonly text: string;
  readonly style?: 'code' | 'strong' | 'faint' | 'alarm';
  /** Makes the run a link. */
  readonly place?: Place;
}

const MOST_ROWS = 12;

/** Nothing when there are no rows, so that the result can be spread into a list of sections. */
export function section(heading: string | undefined, rows: readonly Row[], most = MOST_ROWS): Section[] {
  // "and 1 more" would take the room of the row that it hides.
  const shown = rows.length > most + 1 ? rows.slice(0, most) : rows;
  return rows.length > 0 ? [{ heading, rows: shown, omitted: rows.length - shown.length }] : [];
}

export function noteRow({ text, place }: Note): Row {
  return { mark: 'item', subject: [{ text, place }] };
}

export function beanLink({ name, place }: Bean): Run {
  return { text: name, place };
}

/** Set apart from what goes before it. */
export function aside(text: string | undefined): Run[] {
  return text ? [{ text: '   ' }, { text, style: 'faint' }] : [];
}

export function sentence(text: string): Phrase {
  return [{ text: /[.!?]$/.test(text) ? text : `${text}.` }];
}
