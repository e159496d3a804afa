import { labelOf } from '../../containers/spring/registry/definition';
import type { Outcome } from '../../containers/spring/resolution/outcome';
import { shortText } from '../../model/typeText';
import { addScopedProxy } from './fixes/beanFixes';
import { askerOf, atPoint, contendersOf, failureOf, springCheck } from './springCheck';

/** A scoped proxy of mode `INTERFACES` is a JDK proxy, and so no instance of the bean's class. */
export const scopedProxyInjection = springCheck((container) =>
  container.outcomes.filter(isBehindInterfaceProxy).map((outcome) => {
    const beans = outcome.verdicts.flatMap(({ definition, reason }) =>
      reason.rule === 'interface-proxy' ? [definition] : [],
    );
    const need = `${askerOf(outcome.point)} needs the class ${shortText(outcome.request.type)}`;
    return {
      code: 'jdk-proxy-injection',
      ...atPoint(outcome.point, beans),
      ...failureOf(
        container,
        outcome,
        `${need}, but the scoped proxy of ${beans.map(labelOf)[0]} has only its interfaces.`,
      ),
      related: contendersOf(outcome),
      fixes: (context) => beans.flatMap((bean) => addScopedProxy(context, bean, `Proxy the class of ${labelOf(bean)}`)),
    };
  }),
);

export function isBehindInterfaceProxy({ status, verdicts }: Outcome): boolean {
  return status === 'missing' && verdicts.some(({ reason }) => reason.rule === 'interface-proxy');
}
