import type { LifecycleStep, ValueInjection } from '../../model/graph';
import { uniqueBy } from '../../model/collections';
import { placeKey } from '../../model/place';
import type { Fault } from './faults';
import type { LoadedContext } from './loading';
import { needsOf } from './points';
import { getsArgumentsFromCaller } from './points/passedArguments';
import { reportingTo } from './registry/context';
import type { BeanDefinition } from './registry/definition';
import { perBean } from './registry/memos';
import { scopeFaults } from './registry/scopes';
import { fails, type Outcome } from './resolution/outcome';
import { withSkippedMethods } from './resolution/skippedMethods';
import { type Creation, simulateCreation } from './startup/creation';
import { lifecycleOf } from './startup/lifecycle';
import { joinListedItems } from './xml/collections';

/** One bean with its points resolved. */
export interface WiredBean {
  readonly bean: BeanDefinition;
  readonly outcomes: readonly Outcome[];
  readonly values: readonly ValueInjection[];
  readonly lifecycle: readonly LifecycleStep[];
  readonly faults: readonly Fault[];
}

/** A container with every point resolved and its start-up played through. Its `faults` are those of all phases. */
export interface Wiring extends LoadedContext {
  /** In registration order. */
  readonly beans: readonly WiredBean[];
  readonly creation: Creation;
}

export function wire(context: LoadedContext): Wiring {
  const eventual = context.registry.definitions.map((bean) => wiredBean(context, bean));
  const { beans, creation, cycles } = simulateCreation(context, eventual);
  const faults = [...context.faults];
  for (const own of eventual) for (const fault of own.faults) faults.push(fault);
  return { ...context, beans, creation, faults: faults.concat(scopeFaults(context), cycles) };
}

/** As it is once the class of every bean is known. */
export const wiredBean = perBean((context: LoadedContext, bean): WiredBean => {
  const { resolver, readsAnnotations } = context;
  const faults: Fault[] = [];
  const own = reportingTo(faults, context);
  const { points, values } = needsOf(own, bean, readsAnnotations, (point) => !fails(resolver.resolve(point)));
  const all = withSkippedMethods(joinListedItems(points.map((point) => resolver.resolve(point))));
  const isParameter = ({ point }: Outcome): boolean => point.kind === 'constructor' || point.kind === 'factory';
  const isBuiltByCaller =
    all.some((outcome) => isParameter(outcome) && fails(outcome)) && getsArgumentsFromCaller(context.dialect, bean);
  const outcomes = isBuiltByCaller ? all.filter((outcome) => !isParameter(outcome)) : all;
  const served = outcomes.map(({ point }) => point);
  return {
    bean,
    outcomes,
    // Lombok may copy a field's `@Value` to its constructor parameter.
    values: values.length > 1 ? uniqueBy(values, ({ place }) => placeKey(place)) : values,
    lifecycle: lifecycleOf(own, bean, served, readsAnnotations),
    faults,
  };
});

export function outcomesOf({ beans }: Wiring, bean: BeanDefinition): readonly Outcome[] {
  return beans.find((wired) => wired.bean === bean)?.outcomes ?? [];
}
