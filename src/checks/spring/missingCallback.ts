import { allMethodsOf } from '../../containers/spring/classes/members';
import { objectTypeOf } from '../../containers/spring/registry/definition';
import { didYouMean, similarNames } from '../../sources/config/spelling';
import { respell } from './fixes/pointFixes';
import { faultsOf, severityFor, springCheck } from './springCheck';

export const missingCallback = springCheck((container) =>
  faultsOf(container, 'missing-callback').map(({ bean, phase, method, place }) => {
    const type = objectTypeOf(bean);
    const methods = type ? allMethodsOf(container.wiring.dialect, type) : [];
    const known = methods.flatMap(({ facts }) => (facts.parameters.length === 0 ? [facts.name] : []));
    const problem = `${bean.name} names the ${phase} method ${method}(), but ${type?.simpleName ?? 'its class'} has no such method.`;
    return {
      code: 'missing-callback',
      severity: severityFor(bean),
      message: problem + didYouMean(method, known),
      place,
      beans: [bean.id],
      fixes: (context) => similarNames(method, known).flatMap((name) => respell(context, [place], method, name)),
    };
  }),
);
