import { shortText } from '../../model/typeText';
import { askerOf, atPoint, contendersOf, failureOf, springCheck } from './springCheck';

export const beanTypeMismatch = springCheck((container) =>
  container.outcomes
    .filter(({ reason }) => reason.rule === 'wrong-type')
    .flatMap((outcome) => {
      const { point, request, status, verdicts } = outcome;
      const bean = verdicts[0]?.definition;
      if (status !== 'missing' || !bean) return [];
      const type = bean.actualType ?? bean.type;
      const need = `${askerOf(point)} needs ${shortText(point.type ?? request.type)}`;
      const found = `the bean "${point.beanName}" is ${type ? `of type ${shortText(type)}` : 'of another type'}`;
      return {
        code: 'bean-type-mismatch',
        ...atPoint(point, [bean]),
        ...failureOf(
          container,
          outcome,
          `${need}, but ${found}.`,
          'A bean that has the name is taken whatever its type.',
        ),
        related: contendersOf(outcome),
      };
    }),
);
