import { keptBy, type Outcome } from '../../containers/spring/resolution/outcome';
import { shortText } from '../../model/typeText';
import { listed } from '../../model/words';
import type { Fix } from '../check';
import { markPrimary, unmarkPrimary } from './fixes/beanFixes';
import type { FixContext } from './fixes/draft';
import { injectAll, qualify } from './fixes/pointFixes';
import { askerOf, atPoint, contendersOf, failingOutcomes, failureOf, MOST_CHOICES, springCheck } from './springCheck';

export const ambiguousBean = springCheck((container, graph) =>
  failingOutcomes(container, graph, 'ambiguous').map((outcome) => ({
    code: 'ambiguous-bean',
    ...atPoint(outcome.point, keptBy(outcome)),
    ...failureOf(
      container,
      outcome,
      `${askerOf(outcome.point)} needs one ${shortText(outcome.request.type)}, but ${tieOf(outcome)}.`,
    ),
    related: contendersOf(outcome),
    fixes: (context) => fixesFor(context, outcome),
  })),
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
