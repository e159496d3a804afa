import { getOrCreate, groupBy, lazy, memoize } from './collections';
import type { Bean, BeanGraph, Container, Injection } from './graph';

/** Look-ups over a graph, each built on first use. */
export interface GraphIndex {
  /** Active or not. */
  bean(id: string): Bean | undefined;
  containerOf(beanId: string): Container | undefined;
  injection(id: string): Injection | undefined;
  injectionsOf(beanId: string): readonly Injection[];
  /** The points at which a bean arrives. */
  usesOf(beanId: string): readonly Injection[];
  beansIn(file: string): readonly Bean[];
  injectionsIn(file: string): readonly Injection[];
}

export const indexOf = memoize((graph: BeanGraph): GraphIndex => {
  const injections = lazy(() => graph.containers.flatMap((container) => container.injections));
  const owners = lazy(() => {
    const byId = new Map<string, { bean: Bean; container: Container }>();
    for (const container of graph.containers) {
      for (const bean of [...container.beans, ...container.inactiveBeans]) byId.set(bean.id, { bean, container });
    }
    return byId;
  });
  const uses = lazy(() => {
    const byTarget = new Map<string, Injection[]>();
    for (const injection of injections()) {
      for (const target of injection.resolution.targets) getOrCreate(byTarget, target, () => []).push(injection);
    }
    return byTarget;
  });
  const byId = lazy(() => new Map(injections().map((injection) => [injection.id, injection])));
  const byBean = lazy(() => groupBy(injections(), (injection) => injection.bean));
  const injectionsByFile = lazy(() => groupBy(injections(), (injection) => injection.place.file));
  const beansByFile = lazy(() =>
    groupBy(
      Array.from(owners().values(), ({ bean }) => bean),
      (bean) => bean.place.file,
    ),
  );
  return {
    bean: (id) => owners().get(id)?.bean,
    containerOf: (id) => owners().get(id)?.container,
    injection: (id) => byId().get(id),
    injectionsOf: (id) => byBean().get(id) ?? [],
    usesOf: (id) => uses().get(id) ?? [],
    beansIn: (file) => beansByFile().get(file) ?? [],
    injectionsIn: (file) => injectionsByFile().get(file) ?? [],
  };
});

/** The bean's own methods that run in a phase, in call order. */
export function callbacksOf(bean: Bean, phase: 'init' | 'destroy'): string[] {
  return bean.lifecycle.flatMap((step) => (step.phase === phase && step.method ? [step.method] : []));
}
