import { lazy } from '../../model/collections';
import type { Bean, Container, EntryPoint, Injection, LifecycleStep } from '../../model/graph';
import type { Note } from '../../model/place';
import { className, shortText } from '../../model/typeText';
import type { Point } from './points/point';
import { interceptionsOf, NO_PROXIES, type Proxies } from './proxies';
import type { SpringContext } from './registry/context';
import { type BeanDefinition, labelOf } from './registry/definition';
import { productTypeOf } from './resolution/offeredTypes';
import { orderOf } from './resolution/order';
import type { Outcome } from './resolution/outcome';
import { qualifiersAmong } from './resolution/qualifiers';
import { isLazy } from './startup/eagerOrder';
import { shutdownOrder } from './startup/shutdown';
import type { Wiring } from './wiring';

/** A Spring container, with what its checks need beyond the common model. */
export interface SpringContainer extends Container {
  readonly wiring: Wiring;
  /** One for each injection, in the same order. */
  readonly outcomes: readonly Outcome[];
  readonly proxies: Proxies;
  /** While no profile is chosen: the profiles of the project under which this failing point works. */
  profilesThatMend(point: Point): readonly string[];
}

/** What a container shows beyond its wiring. A test's has no entry points or proxies of its own. */
interface Surroundings extends Pick<SpringContainer, 'parent' | 'profilesThatMend'> {
  readonly inactive: readonly BeanDefinition[];
  readonly entryPoints?: ReadonlyMap<BeanDefinition, readonly EntryPoint[]>;
  readonly proxies?: Proxies;
}

/** That of a Mockito test is of the same kind, but no Spring rule applies to it. */
export function isSpring(container: Container): container is SpringContainer {
  return container.kind === 'spring' && 'wiring' in container;
}

export function toContainer(
  wiring: Wiring,
  { parent, inactive, entryPoints, proxies = NO_PROXIES, profilesThatMend }: Surroundings,
): SpringContainer {
  const { id, application, dialect, environment, creation, lifecycles } = wiring;
  const outcomes: Outcome[] = [];
  for (const own of wiring.outcomes.values()) for (const outcome of own) outcomes.push(outcome);
  const hasDestroyCallback = (bean: BeanDefinition): boolean =>
    lifecycles.get(bean)?.some(({ phase }) => phase === 'destroy') ?? false;
  const shutdown = lazy(() => shutdownOrder(creation, hasDestroyCallback).map((bean) => bean.id));
  return {
    id,
    name: application.name,
    kind: 'spring',
    framework:
      application.language === 'java' ? dialect.version.describe(application.isBoot) : 'Spring-style decorators',
    place: application.place,
    parent,
    isTest: application.isTest,
    beans: Array.from(wiring.outcomes.keys(), (bean) =>
      toBean(wiring, bean, lifecycles.get(bean), entryPoints?.get(bean)),
    ),
    inactiveBeans: inactive.map((bean) => toBean(wiring, bean)),
    injections: outcomes.map(toInjection),
    values: wiring.values,
    startupOrder: creation.order.map((bean) => bean.id),
    get shutdownOrder() {
      return shutdown();
    },
    profiles: { active: environment.activeProfiles, defined: definedProfiles(wiring) },
    interceptions: interceptionsOf(proxies),
    wiring,
    outcomes,
    proxies,
    profilesThatMend,
  };
}

export function definedProfiles({ environment, registry }: SpringContext): string[] {
  return [...new Set([...environment.definedProfiles, ...registry.profileNames])]
    .filter((name) => name !== 'default')
    .sort();
}

function toBean(
  wiring: Wiring,
  definition: BeanDefinition,
  lifecycle: readonly LifecycleStep[] = [],
  entryPoints: readonly EntryPoint[] = [],
): Bean {
  const { id, name, aliases, stereotype, group, scope, place, extent, conditions } = definition;
  const product = productTypeOf(wiring.dialect, definition);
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
    lazy: scope === 'singleton' && isLazy(wiring, definition),
    place,
    extent,
    traits: traitsOf(wiring, definition),
    conditions,
    lifecycle,
    entryPoints,
    notes,
  };
}

function traitsOf({ dialect }: Wiring, definition: BeanDefinition): string[] {
  const order = orderOf(dialect, definition);
  return [
    ...(definition.primary ? ['@Primary'] : []),
    ...(definition.fallback ? ['@Fallback'] : []),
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
