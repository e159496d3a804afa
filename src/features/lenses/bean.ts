import type { Bean, BeanGraph, Interception, Stereotype } from '../../model/graph';
import { count } from '../../model/words';
import { adviceRole } from '../explanation/method';
import type { ItemOf } from '../subjects';
import { isActive, memberName, placesOf, type Uses } from '../wiring';
import { type Caption, firstFew, joined, openOrExplain, shortened } from './lens';

/** Nothing is expected to inject these. */
const SELF_SUFFICIENT: readonly Stereotype[] = ['controller', 'configuration', 'aspect'];

const MOST_ADVICE = 4;
const MOST_FILLINGS = 4;
const LONGEST_CAUSE = 70;

export function beanCaption(graph: BeanGraph, bean: Bean, { certain, possible }: Uses): Caption {
  if (!isActive(graph, bean)) {
    const cause = bean.conditions.find(({ holds }) => holds === false) ?? bean.notes[0];
    return { title: joined('inactive', cause && shortened(cause.text, LONGEST_CAUSE)), action: { kind: 'explain' } };
  }
  if (isUnderTest(bean)) {
    const fillings = bean.notes.map(({ text }) => text);
    return { title: firstFew(fillings, MOST_FILLINGS) || 'receives no mock', action: { kind: 'explain' } };
  }
  const places = placesOf([...certain, ...possible]);
  const title = joined(
    bean.scope,
    bean.lazy && bean.scope === 'singleton' && 'lazy',
    bean.conditions.some(({ holds }) => holds === undefined) && 'conditional',
    certain.length > 0 && `injected at ${count(certain.length, 'place')}`,
    possible.length > 0 && `candidate at ${count(possible.length, 'place')}`,
    places.length === 0 && purposeOf(bean),
  );
  return { title, action: places.length > 0 ? { kind: 'list', places } : { kind: 'explain' } };
}

/** Its notes say which mock fills each of its dependencies. */
export function isUnderTest({ traits }: Bean): boolean {
  return traits.includes('@InjectMocks');
}

export function methodCaption(graph: BeanGraph, { advice, behaviours }: Interception): Caption {
  const names = advice.map((each, turn) => {
    const isSameAspect = advice[turn - 1]?.aspect === each.aspect;
    return `${isSameAspect ? each.method : memberName(graph, each.aspect, each.method)} (${adviceRole(each)})`;
  });
  const advised = advice.length > 0 && `advised by ${firstFew(names, MOST_ADVICE)}`;
  return { title: joined(advised, ...behaviours.map(({ label }) => label)), action: openOrExplain(placesOf(advice)) };
}

export function adviceCaption(graph: BeanGraph, uses: readonly ItemOf<'advice'>[]): Caption {
  const places = placesOf(uses.map(({ wraps }) => wraps));
  const sure = placesOf(uses.flatMap(({ advice, wraps }) => (advice.certain ? wraps : [])));
  const names = [...new Set(uses.map(({ wraps }) => memberName(graph, wraps.bean, wraps.method)))];
  const title = joined(
    sure.length > 0 && `advises ${count(sure.length, 'method')}`,
    places.length > sure.length && `may apply to ${count(places.length - sure.length, 'method')}`,
    names.length < MOST_ADVICE && names.join(', '),
  );
  return { title, action: { kind: 'list', places } };
}

function purposeOf({ entryPoints, stereotype }: Bean): string {
  if (entryPoints.length > 0) return count(entryPoints.length, 'entry point');
  return SELF_SUFFICIENT.includes(stereotype) ? stereotype : 'not injected';
}
