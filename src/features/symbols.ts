import { memoize, uniqueBy } from '../model/collections';
import type { BeanGraph } from '../model/graph';
import { FILE_START, type Place, placeKey } from '../model/place';

export interface BeanSymbol {
  readonly kind: 'bean' | 'entry';
  readonly name: string;
  /** A bean's scope and package, or the bean that an entry point belongs to. */
  readonly detail: string;
  readonly place: Place;
}

const MOST_SYMBOLS = 500;

/** The beans and entry points whose names hold the query's letters in order; closer matches come first. */
export function symbolsMatching(graph: BeanGraph, query: string): BeanSymbol[] {
  const wanted = query.toLowerCase().replace(/\s/g, '');
  const matches = symbolsOf(graph).filter(({ name }) => holdsInOrder(name.toLowerCase(), wanted));
  const looseness = ({ name }: BeanSymbol): number => Number(!name.toLowerCase().includes(wanted));
  return matches.sort((a, b) => looseness(a) - looseness(b) || a.name.length - b.name.length).slice(0, MOST_SYMBOLS);
}

const symbolsOf = memoize((graph: BeanGraph): readonly BeanSymbol[] => {
  const symbols = graph.containers
    .flatMap((container) => container.beans)
    .flatMap(({ name, scope, group, label, place, entryPoints }): BeanSymbol[] => [
      { kind: 'bean', name, detail: [`${scope} bean`, group].filter(Boolean).join(' · '), place },
      ...entryPoints.map((entry) => ({ kind: 'entry' as const, name: entry.label, detail: label, place: entry.place })),
    ]);
  const placed = symbols.filter(({ name, place }) => name.trim() !== '' && place.anchor !== FILE_START);
  return uniqueBy(placed, ({ name, place }) => `${placeKey(place)} ${name}`);
});

function holdsInOrder(text: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) {
    from = text.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}
