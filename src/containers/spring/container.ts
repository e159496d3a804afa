import { lazy } from '../../model/collections';
import type { Bean, Container, EntryPoint, Injection, LifecycleStep, ValueInjection } from '../../model/graph';
import type { Note } from '../../model/place';
import { className, shortText } from '../../model/typeText';
import { entryPointsOf } from './entryPoints';
import type { LoadedContext } from './loading';
import type { Point } from './points/point';
import { NO_PROXIES, type Proxies, proxiesOf } from './proxies';
import type { SpringContext } from './registry/context';
import { type BeanDefinition, isFallback, isPrimary, labelOf } from './registry/definition';
import { perBean, perContext } from './registry/memos';
import { productTypeOf } from './resolution/offeredTypes';
import { orderOf } from './resolution/order';
import type { Outcome } from './resolution/outcome';
import { qualifiersAmong } from './resolution/qualifiers';
import { isLazy } from './startup/eagerOrder';
import { shutdownOrder } from './startup/shutdown';
import { wire, type WiredBean, wiredBean, type Wiring } from './wiring';

/** A Spring container, with what its checks need beyond the common model. */
export interface SpringContainer extends Container {
  readonly wiring: Wiring;
  /** One for each injection, in the same order. */
  readonly outcomes: readonly Outcome[];
  readonly proxies: Proxies;
  /** While no profile is chosen: the profiles of the project under which this failing point works. */
  profilesThatMend(point: Point): readonly string[];
}

interface Surroundings extends Pick<SpringContainer, 'parent' | 'profilesThatMend'> {
  readonly definedProfiles: readonly string[];
}

/** A bean and its points, in the common model. */
interface Shown {
  readonly wired: WiredBean;
  readonly bean: Bean;
  readonly injections: readonly Injection[];
}

/** That of a Mockito test is of the same kind, but no Spring rule applies to it. */
export function isSpring(container: Container): container is SpringContainer {
  return container.kind === 'spring' && 'wiring' in container;
}

export function applicationContainer(context: LoadedContext, surroundings: Surroundings): SpringContainer {
  const wiring = wire(context);
  const shown = wiring.beans.map((wired) => {
    const eventual = shownBean(context, wired.bean);
    return eventual.wired === wired ? eventual : { ...eventual, wired, injections: wired.outcomes.map(toInjection) };
  });
  return toContainer(wiring, shown, inactiveBeans(context), proxiesOf(context), surroundings);
}

/** A test's container has no entry points or proxies of its own. */
export function testContainer(
  wiring: Wiring,
  inactive: readonly BeanDefinition[],
  surroundings: Surroundings,
): SpringContainer {
  const shown = wiring.beans.map((wired) => show(wiring, wired, []));
  const listed = inactive.map((bean) => toBean(wiring, bean));
  return toContainer(wiring, shown, listed, NO_PROXIES, surroundings);
}

const shownBean = perBean((context: LoadedContext, bean) =>
  show(context, wiredBean(context, bean), entryPointsOf(context, bean)),
);

const inactiveBeans = perContext((context) =>
  [...context.registry.inactive, ...context.registry.unscanned].map((bean) => toBean(context, bean)),
);

function show(context: SpringContext, wired: WiredBean, entryPoints: readonly EntryPoint[]): Shown {
  const bean = toBean(context, wired.bean, wired.lifecycle, entryPoints);
  return { wired, bean, injections: wired.outcomes.map(toInjection) };
}

function toContainer(
  wiring: Wiring,
  shown: readonly Shown[],
  inactive: readonly Bean[],
  proxies: Proxies,
  { parent, definedProfiles, profilesThatMend }: Surroundings,
): SpringContainer {
  const { id, application, dialect, environment, creation } = wiring;
  const outcomes: Outcome[] = [];
  const injections: Injection[] = [];
  const values: ValueInjection[] = [];
  for (const { wired, injections: own } of shown) {
    for (const outcome of wired.outcomes) outcomes.push(outcome);
    for (const injection of own) injections.push(injection);
    for (const value of wired.values) values.push(value);
  }
  const startup = lazy(() => creation.order.map((bean) => bean.id));
  const shutdown = lazy(() => {
    const destroyed = wiring.beans.filter(({ lifecycle }) => lifecycle.some(({ phase }) => phase === 'destroy'));
    return shutdownOrder(creation, new Set(destroyed.map(({ bean }) => bean))).map((bean) => bean.id);
  });
  return {
    id,
    name: application.name,
    kind: 'spring',
    framework:
      application.language === 'java' ? dialect.version.describe(application.isBoot) : 'Spring-style decorators',
    place: application.place,
    parent,
    isTest: application.isTest,
    beans: shown.map(({ bean }) => bean),
    inactiveBeans: inactive,
    injections,
    values,
    get startupOrder() {
      return startup();
    },
    get shutdownOrder() {
      return shutdown();
    },
    profiles: { active: environment.activeProfiles, defined: definedProfiles },
    interceptions: [...proxies.byBean.values()].flatMap((proxy) => proxy.interceptions),
    wiring,
    outcomes,
    proxies,
    profilesThatMend,
  };
}

function toBean(
  context: SpringContext,
  definition: BeanDefinition,
  lifecycle: readonly LifecycleStep[] = [],
  entryPoints: readonly EntryPoint[] = [],
): Bean {
  const { id, name, aliases, stereotype, group, scope, place, extent, conditions } = definition;
  const product = productTypeOf(context.dialect, definition);
  const type = product === 'unknown' ? undefined : (product ?? definition.actualType ?? definition.type);
  const notes: Note[] = [...definition.notes];
  if (product && definition.type)
    notes.push({ text: `The product of the FactoryBean ${shortText(definition.type)}, which is itself &${name}.` });
  if (definition.proxyMode)
    notes.push({ text: `Injected as a proxy that looks up the current ${scope} object at each call.` });
  return {
    id,
    name,
    aliases,
    type: type && className(type),
    label: stereotype === 'mock' && type ? `mock ${shortText(type)}` : labelOf(definition),
    stereotype,
    group,
    scope,
    lazy: scope === 'singleton' && isLazy(context, definition),
    place,
    extent,
    traits: traitsOf(context, definition),
    conditions,
    lifecycle,
    entryPoints,
    notes,
  };
}

function traitsOf({ dialect }: SpringContext, definition: BeanDefinition): string[] {
  const order = orderOf(dialect, definition);
  return [
    ...(isPrimary(definition) ? ['@Primary'] : []),
    ...(isFallback(definition) ? ['@Fallback'] : []),
    ...qualifiersAmong(definition.annotations).map(String),
    ...(order === undefined ? [] : [`order ${order}`]),
    ...(definition.proxyMode ? ['scoped proxy'] : []),
  ];
}

function toInjection({ point, request, status, beans, reason, verdicts, nearMisses, notes = [] }: Outcome): Injection {
  return {
    id: point.id,
    bean: point.owner.id,
    name: point.name,
    kind: point.kind,
    request: point.type ? shortText(point.type) : (point.beanName ?? point.name),
    optional: !request.required,
    deferred: request.deferred,
    place: point.place,
    resolution: {
      status,
      targets: beans.map((bean) => bean.id),
      reason,
      candidates: verdicts.map(({ definition, kept, reason }) => ({ bean: definition.id, kept, reason })),
      nearMisses,
      notes,
    },
  };
}
