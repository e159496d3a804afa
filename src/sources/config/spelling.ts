import { distance } from 'fastest-levenshtein';
import { compareText } from '../../model/collections';

const MOST_SUGGESTIONS = 3;

/** The known names that a written one may be a slip for, nearest first. */
export function similarNames(written: string, known: Iterable<string>): string[] {
  const tolerance = Math.max(2, Math.floor(written.length / 3));
  return [...new Set(known)]
    .map((name) => ({ name, slips: distance(written.toLowerCase(), name.toLowerCase()) }))
    .filter(({ name, slips }) => name !== written && slips <= tolerance && slips < written.length)
    .sort((a, b) => a.slips - b.slips || compareText(a.name, b.name))
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => name);
}

/** A sentence to append, or nothing. */
export function didYouMean(written: string, known: Iterable<string>): string {
  const [nearest] = similarNames(written, known);
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}
