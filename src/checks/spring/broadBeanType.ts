import type { Outcome } from '../../containers/spring/resolution/outcome';
import { shortText } from '../../model/typeText';
import { narrowReturnType } from './fixes/beanFixes';
import { askerOf, atPoint, contendersOf, failureOf, springCheck } from './springCheck';

/** Spring matches a `@Bean` by its declared type until the object exists, and by its real class from then on. */
export const broadBeanType = springCheck((container) =>
  container.outcomes.filter(turnsOnRealClass).flatMap((outcome) => {
    const { point, request, status, beans, verdicts } = outcome;
    const bean = beans[0] ?? verdicts[0]?.definition;
    if (!bean?.type) return [];
    const problem = `${askerOf(point)} needs ${shortText(request.type)}, but ${bean.name} is declared as ${shortText(bean.type)}.`;
    const effect =
      status === 'resolved'
        ? 'It is found only because it happens to be created first.'
        : 'It is not created yet, so its real class is unknown.';
    return {
      code: 'broad-bean-type',
      ...atPoint(point, [bean]),
      ...(status === 'missing'
        ? failureOf(container, outcome, problem, effect)
        : { severity: 'warning', message: `${problem} ${effect}` }),
      related: contendersOf(outcome),
      fixes: (context) => narrowReturnType(context, bean),
    };
  }),
);

function turnsOnRealClass({ reason }: Outcome): boolean {
  return reason.rule === 'too-broad' || reason.rule === 'real-class';
}
