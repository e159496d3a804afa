import { labelOf } from '../../containers/spring/registry/definition';
import { atPoint, springCheck } from './springCheck';

/** A `@Lookup` method is a lookup too, but a declared one: only a call in code is uncertain to run. */
export const serviceLocator = springCheck(({ outcomes }) =>
  outcomes
    .filter(({ point }) => point.kind === 'lookup')
    .flatMap(({ point, status, beans: [bean] }) => {
      if (!point.isUncertain || status !== 'resolved' || !bean) return [];
      const instead = bean.scope === 'singleton' || bean.proxyMode ? 'it' : 'an ObjectProvider of it';
      return {
        code: 'service-locator',
        message: `${labelOf(point.owner)} looks up ${bean.name} with getBean. Injecting ${instead} would show the dependency.`,
        ...atPoint(point, [bean]),
        related: [{ text: `${bean.name}: defined here`, place: bean.place }],
      };
    }),
);
