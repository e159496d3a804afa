import type { Reason } from '../../../model/graph';
import type { Type } from '../../../model/types';
import { answersTo, type BeanDefinition, isFallback, isPrimary, labelOf } from '../registry/definition';
import { asKnown } from './knowledge';
import { hasRunTimeOrder, orderOf, sortedByOrder } from './order';
import { type Choice, dropped, kept, type Verdict } from './outcome';
import { isLabelled, nameToTry } from './qualifiers';
import { because, verdict } from './reasons';
import { type Candidates, candidatesFor, type Search } from './search';
import { breakTie } from './tieBreak';

/** Spring's `doResolveDependency`. Where no bean fits, the status is `missing` whether the point is required or not. */
export function chooseByType(search: Search): Choice {
  const { request } = search;
  if (!request.element) return chooseOne(search, candidatesFor(search, request.type, 'single'));

  // A stream from a provider has no collection type of its own.
  const whole = request.type === request.element ? undefined : candidatesFor(search, request.type, 'whole');
  const named = whole && namedCollection(search, whole);
  if (named) return single(named, because.name(named.name), verdict.named, []);
  if (whole?.beans.length && request.prefersWhole) return chooseOne(search, whole);
  const elements = gather(search, request.element);
  return elements.status === 'missing' && whole?.beans.length ? chooseOne(search, whole) : elements;
}

/** From 6.2 a bean that is itself a collection beats the elements if the point names it. */
function namedCollection({ context, point, request }: Search, whole: Candidates): BeanDefinition | undefined {
  if (!context.dialect.version.atLeast(6, 2)) return undefined;
  const name =
    context.registry.lookUp(point.matchName ?? '').length > 0 ? point.matchName : nameToTry(point, request.qualifiers);
  const bean = whole.beans.find((candidate) => answersTo(candidate, name));
  return bean && !isFallback(bean) && whole.beans.every((other) => other === bean || !isPrimary(other))
    ? bean
    : undefined;
}

function gather(search: Search, element: Type): Choice {
  const {
    context: { dialect },
    request,
  } = search;
  const { beans: found, rejected } = candidatesFor(search, element, 'element');
  if (found.length === 0)
    return {
      status: 'missing',
      beans: [],
      reason: because.noCandidate(element, request.qualifiers),
      verdicts: rejected,
    };
  const present = found.filter(({ isNull }) => !isNull);
  const beans = request.isSorted ? sortedByOrder(dialect, present) : present;
  const unsorted = request.isSorted && beans.length > 1 ? beans.filter((bean) => hasRunTimeOrder(dialect, bean)) : [];
  return {
    status: 'collection',
    beans,
    reason: because.gathered(request.isSorted ?? false),
    verdicts: [
      ...beans.map((bean) => kept(bean, verdict.ordered(request.isSorted ? orderOf(dialect, bean) : undefined))),
      ...found.filter(({ isNull }) => isNull).map((bean) => dropped(bean, verdict.isNull)),
      ...rejected,
    ],
    notes: unsorted.map((bean) => ({ text: `${labelOf(bean)} computes its order at run time`, place: bean.place })),
  };
}

function chooseOne(search: Search, { beans, rejected, areSelf }: Candidates): Choice {
  const { context, request } = search;
  const [only] = beans;
  if (!only)
    return {
      status: 'missing',
      beans: [],
      reason: because.noCandidate(request.type, request.qualifiers),
      verdicts: rejected,
    };
  if (beans.length > 1) {
    const choice = breakTie(search, beans);
    return { ...choice, verdicts: [...choice.verdicts, ...rejected] };
  }
  if (request.qualifiers.length > 0) {
    const byLabel =
      request.qualifiers.every((qualifier) =>
        isLabelled(context.dialect, asKnown(context.dialect, search.knowledge, only), qualifier),
      ) || !answersTo(only, request.qualifiers[0]?.string('value'));
    return single(
      only,
      because.qualifier(request.qualifiers),
      byLabel ? verdict.labelled : verdict.namedByQualifier,
      rejected,
    );
  }
  return single(only, areSelf ? because.self : whyAlone(rejected), verdict.fits, rejected);
}

function whyAlone(rejected: readonly Verdict[]): Reason {
  if (rejected.length === 0) return because.onlyCandidate;
  return rejected.every(({ reason }) => reason.rule.endsWith('type-arguments'))
    ? because.generics
    : because.onlyOneLeft;
}

export function single(bean: BeanDefinition, reason: Reason, own: Reason, rejected: readonly Verdict[]): Choice {
  return { status: 'resolved', beans: [bean], reason, verdicts: [kept(bean, own), ...rejected] };
}
