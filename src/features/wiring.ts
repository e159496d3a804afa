import { getOrCreate, memoize, uniqueBy } from '../model/collections';
import type { Bean, BeanGraph, Container, Injection } from '../model/graph';
import { indexOf } from '../model/graphIndex';
import { type Place, placeKey } from '../model/place';

/** The beans that a point leads to: those that arrive or may, else those that tie. */
export function beansShownFor(graph: BeanGraph, injection: Injection): Bean[] {
  return idsShownFor(injection).flatMap((id) => indexOf(graph).bean(id) ?? []);
}

export function isActive(graph: BeanGraph, bean: Bean): boolean {
  return !inactiveBeans(graph).has(bean);
}

export interface Uses {
  /** One injection for each place at which the bean surely arrives. */
  readonly certain: readonly Injection[];
  /** Likewise where it ties, or arrives only under a condition. */
  readonly possible: readonly Injection[];
}

/** The uses of one declaration, given the id that it has in each container. */
export function usesOf(graph: BeanGraph, ids: readonly string[]): Uses {
  const injections = ids.flatMap((id) =>
    graph.containers.flatMap((container) => injectionsByShownBean(container).get(id) ?? []),
  );
  const isCertain = ({ resolution }: Injection): boolean => ['resolved', 'collection'].includes(resolution.status);
  const uses = distinctByPlace([...injections.filter(isCertain), ...injections]);
  return { certain: uses.filter(isCertain), possible: uses.filter((use) => !isCertain(use)) };
}

export function distinctByPlace<Item extends { readonly place: Place }>(items: Iterable<Item>): Item[] {
  return uniqueBy(items, ({ place }) => placeKey(place));
}

export function placesOf(items: Iterable<{ readonly place: Place }>): Place[] {
  return distinctByPlace(items).map(({ place }) => place);
}

/** A test, a mock or an object under test: a bean of the graph, but with no scope to speak of. */
export function isTestFixture({ stereotype }: Bean): boolean {
  return stereotype === 'test' || stereotype === 'mock';
}

/** Such as "singleton · lazy". Only a singleton is built at start-up, so only a singleton can be eager or lazy. */
export function lifetimeOf(bean: Bean): string {
  const { scope, lazy, stereotype } = bean;
  if (isTestFixture(bean)) return stereotype;
  return scope === 'singleton' ? `${scope} · ${lazy ? 'lazy' : 'eager'}` : scope;
}

/** Such as "OrderService.notifier". */
export function memberName(graph: BeanGraph, bean: string, member: string): string {
  return `${indexOf(graph).bean(bean)?.label ?? '?'}.${member}`;
}

function idsShownFor({ resolution }: Injection): readonly string[] {
  if (resolution.status !== 'ambiguous') return resolution.targets;
  return resolution.candidates.flatMap(({ bean, kept }) => (kept ? [bean] : []));
}

/** By container, since most of those outlive an edit. */
const injectionsByShownBean = memoize((container: Container) => {
  const byBean = new Map<string, Injection[]>();
  for (const injection of container.injections) {
    for (const id of idsShownFor(injection)) getOrCreate(byBean, id, () => []).push(injection);
  }
  return byBean;
});

const inactiveBeans = memoize((graph: BeanGraph) => new Set(graph.containers.flatMap((each) => each.inactiveBeans)));
