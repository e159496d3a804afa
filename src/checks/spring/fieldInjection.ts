import { outcomesOf } from '../../containers/spring/wiring';
import type { Check } from '../check';
import { isOff } from '../rules';
import { toConstructorInjection } from './fixes/constructorInjection';
import { askerOf, atPoint, springCheck } from './springCheck';

/** It is off by default, and in a project that injects fields it would report on every point. */
export const fieldInjection: Check = (container, context) =>
  isOff('field-injection', context.settings) ? [] : injectedFields(container, context);

/** A test's class is built by its runner, where fields are the custom. */
const injectedFields = springCheck(({ outcomes, wiring }) =>
  outcomes
    .filter(({ point }) => point.kind === 'field' && point.source && point.owner.stereotype !== 'test')
    .map(({ point }) => ({
      code: 'field-injection',
      message: `${askerOf(point)} has ${point.name} injected into a field. As a constructor parameter it would be set from the start.`,
      ...atPoint(point),
      fixes: (context) => toConstructorInjection(context, point.place, outcomesOf(wiring, point.owner)),
    })),
);
