import type { LifecycleStep, ValueInjection } from '../../model/graph';
import { uniqueBy } from '../../model/collections';
import { placeKey } from '../../model/place';
import type { Settings } from '../../model/settings';
import type { Workspace } from '../../workspace/workspace';
import type { Application } from './applications/application';
import { dialectFor } from './dialect';
import { createEnvironment } from './environment';
import { needsOf } from './points';
import { getsArgumentsFromCaller } from './points/passedArguments';
import { isSwitchedOn, type SpringContext } from './registry/context';
import type { BeanDefinition } from './registry/definition';
import { Loader } from './registry/loader';
import { Registry } from './registry/registry';
import { checkScopes } from './registry/scopes';
import { fails, type Outcome } from './resolution/outcome';
import { Resolver } from './resolution/resolver';
import { withSkippedMethods } from './resolution/skippedMethods';
import { type Creation, simulateCreation } from './startup/creation';
import { lifecycleOf } from './startup/lifecycle';
import { joinListedItems } from './xml/collections';

/** A container whose definitions are all registered. */
export interface LoadedContext extends SpringContext {
  readonly id: string;
  readonly readsAnnotations: boolean;
  readonly resolver: Resolver;
}

/** A container with every point resolved and its start-up played through. */
export interface Wiring extends LoadedContext {
  readonly outcomes: ReadonlyMap<BeanDefinition, readonly Outcome[]>;
  readonly values: readonly ValueInjection[];
  readonly creation: Creation;
  readonly lifecycles: ReadonlyMap<BeanDefinition, readonly LifecycleStep[]>;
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

  const context = { application, dialect, environment, registry };
  const loader = new Loader(context);
  application.load(loader);
  loader.finish();
  return Object.assign(context, {
    id,
    readsAnnotations: loader.readsAnnotations,
    resolver: new Resolver(context, parent?.resolver),
  });
}

export function wire(context: LoadedContext): Wiring {
  const outcomes = new Map<BeanDefinition, readonly Outcome[]>();
  const lifecycles = new Map<BeanDefinition, readonly LifecycleStep[]>();
  const values: ValueInjection[] = [];
  for (const bean of context.registry.definitions) {
    const resolved = resolveBean(context, bean);
    outcomes.set(bean, resolved.outcomes);
    values.push(...resolved.values);
    lifecycles.set(
      bean,
      lifecycleOf(
        context,
        bean,
        resolved.outcomes.map(({ point }) => point),
        context.readsAnnotations,
      ),
    );
  }
  checkScopes(context);
  const creation = simulateCreation(context, outcomes);
  return Object.assign(context, { outcomes, values, creation, lifecycles });
}

export function resolveBean(
  context: LoadedContext,
  bean: BeanDefinition,
): { outcomes: readonly Outcome[]; values: readonly ValueInjection[] } {
  const { resolver, readsAnnotations } = context;
  const { points, values } = needsOf(context, bean, readsAnnotations, (point) => !fails(resolver.resolve(point)));
  const outcomes = withSkippedMethods(joinListedItems(points.map((point) => resolver.resolve(point))));
  const isParameter = ({ point }: Outcome): boolean => point.kind === 'constructor' || point.kind === 'factory';
  const isBuiltByCaller =
    outcomes.some((outcome) => isParameter(outcome) && fails(outcome)) &&
    getsArgumentsFromCaller(context.dialect, bean);
  return {
    outcomes: isBuiltByCaller ? outcomes.filter((outcome) => !isParameter(outcome)) : outcomes,
    // Lombok may copy a field's `@Value` to its constructor parameter.
    values: values.length > 1 ? uniqueBy(values, ({ place }) => placeKey(place)) : values,
  };
}
