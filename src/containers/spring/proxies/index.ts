import { alike } from '../../../model/alike';
import { extended } from '../../../model/collections';
import type { Interception } from '../../../model/graph';
import { type Aspects, aspectsOf } from '../aspects';
import { methodPlace } from '../classes/members';
import type { BeanDefinition } from '../registry/definition';
import { perBean, perContext } from '../registry/memos';
import { barrierTo, type BeanProxy, proxiedAdvice, proxyOf, type WrappedMethod } from './beanProxy';
import type { Behaviour } from './behaviours';
import { type Bypass, bypassesOf } from './bypasses';
import { SWITCHES } from './switches';

/** A bean's proxy, with the calls that get past it and what it does to each method. */
export interface Proxied extends BeanProxy {
  readonly bypasses: readonly Bypass[];
  readonly interceptions: readonly Interception[];
}

/** What wraps the beans of one container. */
export interface Proxies {
  readonly aspects: Aspects;
  readonly byBean: ReadonlyMap<BeanDefinition, Proxied>;
}

export const NO_PROXIES: Proxies = {
  aspects: { declared: [], annotated: [], transactions: [], pointcuts: [] },
  byBean: new Map(),
};

export const proxiesOf = perContext((context): Proxies => {
  const byBean = new Map<BeanDefinition, Proxied>();
  for (const bean of context.registry.definitions) {
    const proxy = proxied(context, bean);
    if (proxy) byBean.set(bean, proxy);
  }
  return { aspects: aspectsIn(context), byBean };
});

const aspectsIn = perContext(aspectsOf, alike);

const proxied = perBean((context, bean): Proxied | undefined => {
  const proxy = proxyOf(context, aspectsIn(context), bean);
  if (!proxy) return undefined;
  const interceptions = proxy.methods.flatMap((method) => toInterception(bean, method));
  return extended(proxy, { bypasses: bypassesOf(context.dialect, proxy), interceptions });
});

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
