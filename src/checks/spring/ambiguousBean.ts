import { answersTo } from '../../containers/spring/registry/definition';
import { keptBy, type Outcome } from '../../containers/spring/resolution/outcome';
import { shortText } from '../../model/typeText';
import { listed } from '../../model/words';
import type { Fix } from '../check';
import { markPrimary, unmarkPrimary } from './fixes/beanFixes';
import type { FixContext } from './fixes/draft';
import { injectAll, qualify } from './fixes/pointFixes';
import { lombokLossAt } from './lombokLoss';
import { askerOf, atPoint, contendersOf, failingOutcomes, failureOf, MOST_CHOICES, springCheck } from './springCheck';

export const ambiguousBean = springCheck((container, graph) =>
  failingOutcomes(container, graph, 'ambiguous').map((outcome) => {
    const { point, request } = outcome;
    const loss = lombokLossAt(container, point);
    const problem = `${askerOf(point)} needs one ${shortText(request.type)}, but ${tieOf(outcome)}.`;
    const meant = keptBy(outcome).filter((bean) =>
      loss?.annotations.some((lost) => answersTo(bean, lost.string('value'))),
    );
    return {
      code: 'ambiguous-bean',
      ...atPoint(point, keptBy(outcome)),
      ...failureOf(container, outcome, problem, loss?.sentence),
      related: contendersOf(outcome),
      // A qualifier that Lombok drops has already said which bean is meant.
      fixes: (context) =>
        meant.length > 0
          ? meant.flatMap(({ name }) => qualify(context, point, name))
          : [...(loss?.fixes(context) ?? []), ...fixesFor(context, outcome)],
    };
  }),
);

function tieOf(outcome: Outcome): string {
  const tied = keptBy(outcome);
  const names = listed(tied.map(({ name }) => name));
  if (outcome.reason.rule === 'several-primaries') return `${names} are ${tied.length > 2 ? 'all' : 'both'} primary`;
  if (outcome.reason.rule === 'same-priority') return `${names} have the same @Priority`;
  return `${tied.length} beans fit: ${names}`;
}

function fixesFor(context: FixContext, outcome: Outcome): Fix[] {
  const { point, request } = outcome;
  const tied = keptBy(outcome).slice(0, MOST_CHOICES);
  const qualified = tied.flatMap(({ name }) => qualify(context, point, name));
  const isPlain = point.source && !request.element && point.type === request.type;
  const all = isPlain ? injectAll(context, point) : [];
  return outcome.reason.rule === 'several-primaries'
    ? [...tied.flatMap((bean) => unmarkPrimary(context, bean)), ...qualified, ...all]
    : [...qualified, ...tied.flatMap((bean) => markPrimary(context, bean)), ...all];
}
