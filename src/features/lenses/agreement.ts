import { uniqueBy } from '../../model/collections';
import type { BeanGraph } from '../../model/graph';
import { type Place, placeKey } from '../../model/place';
import { count } from '../../model/words';
import { variantsOf, withoutTests } from '../variants';
import { type Caption, joined, openOrExplain, shortened } from './lens';

const MOST_VARIANTS = 2;
const LONGEST_WHERE = 64;

/** One caption where containers agree. Where they do not, one for each; where that is too many, a count. */
export function agreed<Item extends { readonly bean: string }>(
  graph: BeanGraph,
  items: readonly Item[],
  captionOf: (item: Item) => Caption,
): Caption[] {
  const all = withoutTests(graph, items).map((item) => ({ bean: item.bean, ...captionOf(item) }));
  const captions = variantsOf(graph, all, ({ gist, title }) => gist ?? title).map(({ first, items: alike, where }) => ({
    title: joined(
      alike.every(({ title }) => title === first.title) ? first.title : first.gist,
      where && shortened(where, LONGEST_WHERE),
    ),
    action: first.action.kind === 'open' ? openOrExplain(placesIn(alike)) : first.action,
  }));
  if (captions.length <= MOST_VARIANTS) return captions;

  const problems = captions.filter(({ action }) => action.kind === 'fix').slice(0, 1);
  const cases = count(captions.length - problems.length, problems.length > 0 ? 'other case' : 'case');
  return [...problems, { title: `→ differs in ${cases}`, action: openOrExplain(placesIn(captions)) }];
}

function placesIn(captions: readonly Caption[]): Place[] {
  const places = captions.flatMap(({ action }) => ('places' in action ? action.places : []));
  return uniqueBy(places, placeKey);
}
