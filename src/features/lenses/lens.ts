import type { Place } from '../../model/place';
import type { LensKind } from '../../model/settings';

export type LensAction =
  /** `open` goes straight to a lone place; `list` always shows a list. */
  | { readonly kind: 'open' | 'list'; readonly places: readonly Place[] }
  | { readonly kind: 'fix' | 'explain' }
  | { readonly kind: 'graph'; readonly bean: string };

/** What a lens says and does. */
export interface Caption {
  readonly title: string;
  /** The title without its reasons. Containers that differ only in those share a lens. */
  readonly gist?: string;
  readonly action: LensAction;
}

export interface Lens extends Omit<Caption, 'gist'> {
  readonly kind: LensKind;
  readonly place: Place;
}

export function joined(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}

export function shortened(text: string, most: number): string {
  const characters = [...text.slice(0, most * 2)];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}

/** "a, b, c, +2" */
export function firstFew(names: readonly string[], most: number): string {
  return (names.length > most ? [...names.slice(0, most), `+${names.length - most}`] : names).join(', ');
}

export function openOrExplain(places: readonly Place[]): LensAction {
  return places.length > 0 ? { kind: 'open', places } : { kind: 'explain' };
}
