import type { Interception } from '../../../model/graph';
import { type Aspects, aspectsOf } from '../aspects';
import { methodPlace } from '../classes/members';
import type { SpringContext } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import { barrierTo, type BeanProxy, proxiedAdvice, proxyOf, type WrappedMethod } from './beanProxy';
import type { Behaviour } from './behaviours';
import { SWITCHES } from './switches';

/** What wraps the beans of one container. */
export interface Proxies {
  readonly aspects: Aspects;
  readonly byBean: ReadonlyMap<BeanDefinition, BeanProxy>;
}

export const NO_PROXIES: Proxies = {
  aspects: { declared: [], annotated: [], transactions: [], pointcuts: [] },
  byBean: new Map(),
};

export function proxiesOf(context: SpringContext): Proxies {
  const aspects = aspectsOf(context);
  const proxies = context.registry.definitions.flatMap((bean) => proxyOf(context, aspects, bean) ?? []);
  return { aspects, byBean: new Map(proxies.map((proxy) => [proxy.bean, proxy])) };
}

export function interceptionsOf({ byBean }: Proxies): Interception[] {
  return [...byBean.values()].flatMap(({ bean, methods }) => methods.flatMap((method) => toInterception(bean, method)));
}

function toInterception(bean: BeanDefinition, wrapped: WrappedMethod): Interception[] {
  const advice = proxiedAdvice(wrapped).map(({ advisor: { kind, aspect, method, place }, certain }) => ({
    kind,
    aspect: aspect.id,
    method,
    place,
    certain,
  }));
  const behaviours = wrapped.behaviours.filter((behaviour) => !barrierTo(behaviour, wrapped)).map(shown);
  if (advice.length + behaviours.length === 0) return [];
  return [{ bean: bean.id, method: wrapped.method.facts.name, place: methodPlace(wrapped.method), advice, behaviours }];
}

function shown({ feature, name, label, details, mode }: Behaviour): Interception['behaviours'][number] {
  if (mode === 'off')
    return {
      label: `${name} has no effect without ${SWITCHES[feature].annotation}`,
      details: feature === 'async' ? [] : details,
    };
  return {
    label,
    details: mode === 'woven' ? [...details, { text: 'woven in by AspectJ, so calls on this get it too' }] : details,
  };
}
