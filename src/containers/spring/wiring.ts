import type { LifecycleStep, ValueInjection } from '../../model/graph';
import { getOrCreate, uniqueBy } from '../../model/collections';
import { placeKey } from '../../model/place';
import type { Settings } from '../../model/settings';
import type { Workspace } from '../../workspace/workspace';
import type { Application } from './applications/application';
import { dialectFor } from './dialect';
import { createEnvironment } from './environment';
import type { Fault } from './faults';
import { ContainerIds } from './ids';
import { needsOf } from './points';
import { getsArgumentsFromCaller } from './points/passedArguments';
import { isSwitchedOn, newContext, reportingTo, type SpringContext } from './registry/context';
import type { BeanDefinition } from './registry/definition';
import { Loader } from './registry/loader';
import { perBean } from './registry/memos';
import { Registry } from './registry/registry';
import { scopeFaults } from './registry/scopes';
import { fails, type Outcome } from './resolution/outcome';
import { Resolver } from './resolution/resolver';
import { withSkippedMethods } from './resolution/skippedMethods';
import { type Creation, simulateCreation } from './startup/creation';
import { lifecycleOf } from './startup/lifecycle';
import { joinListedItems } from './xml/collections';

/** A container whose definitions are all registered. It outlives the edits that leave them as they are. */
export interface LoadedContext extends SpringContext {
  readonly id: string;
  readonly settings: Settings;
  readonly readsAnnotations: boolean;
  readonly resolver: Resolver;
}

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

/** Loads each application once. */
export function contextLoader(
  workspace: Workspace,
  settings: Settings,
  ids = new ContainerIds(),
): (application: Application) => LoadedContext {
  const contexts = new Map<Application, LoadedContext>();
  const load = (application: Application): LoadedContext =>
    getOrCreate(contexts, application, () => {
      const { name, parent } = application;
      return loadContext(workspace, settings, application, ids.next(name), parent && load(parent));
    });
  return load;
}

export function loadContext(
  workspace: Workspace,
  settings: Settings,
  application: Application,
  id: string,
  parent?: LoadedContext,
): LoadedContext {
  const { classpath, isBoot, language, properties, fixedProfiles } = application;
  const dialect = dialectFor(workspace, settings, language === 'java' ? classpath : undefined);
  // TypeScript projects that borrow Spring's decorators borrow Boot's files too.
  const boot = isBoot || language === 'typescript';
  const environment = createEnvironment({ workspace, classpath, settings, boot, properties, profiles: fixedProfiles });
  const overriding = isSwitchedOn(environment, 'spring.main.allow-bean-definition-overriding');
  const allowsOverriding = overriding ?? !(isBoot && dialect.version.bootAtLeast(2, 1));
  const registry = new Registry(id, allowsOverriding, parent?.registry);
  registry.hasLibraryBeans = parent?.registry.hasLibraryBeans ?? false;

  const context = newContext(application, dialect, environment, registry);
  const loader = new Loader(context);
  application.load(loader);
  loader.finish();
  return Object.assign(context, {
    id,
    settings,
    readsAnnotations: loader.readsAnnotations,
    resolver: new Resolver(context, parent?.resolver),
  });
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
