import { getOrCreate } from '../../model/collections';
import type { Settings } from '../../model/settings';
import type { Workspace } from '../../workspace/workspace';
import type { Application } from './applications/application';
import { dialectFor } from './dialect';
import { createEnvironment } from './environment';
import { ContainerIds } from './ids';
import { isSwitchedOn, newContext, type SpringContext } from './registry/context';
import { Loader } from './registry/loader';
import { Registry } from './registry/registry';
import { Resolver } from './resolution/resolver';

/** A container whose definitions are all registered. */
export interface FilledContext extends SpringContext {
  readonly id: string;
  readonly settings: Settings;
  readonly readsAnnotations: boolean;
}

/** One that is ready to resolve points. It outlives the edits that leave its definitions as they are. */
export interface LoadedContext extends FilledContext {
  readonly resolver: Resolver;
}

type Complete = (context: FilledContext, parent?: LoadedContext) => LoadedContext;

/** Loads each application once. */
export function contextLoader(
  workspace: Workspace,
  settings: Settings,
  ids = new ContainerIds(),
  complete: Complete = withResolver,
): (application: Application) => LoadedContext {
  const contexts = new Map<Application, LoadedContext>();
  const load = (application: Application): LoadedContext =>
    getOrCreate(contexts, application, () => {
      const id = ids.next(application.name);
      const parent = application.parent && load(application.parent);
      return complete(fillContext(workspace, settings, application, id, parent), parent);
    });
  return load;
}

export function fillContext(
  workspace: Workspace,
  settings: Settings,
  application: Application,
  id: string,
  parent?: LoadedContext,
): FilledContext {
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
  return Object.assign(context, { id, settings, readsAnnotations: loader.readsAnnotations });
}

export function withResolver(context: FilledContext, parent?: LoadedContext): LoadedContext {
  return Object.assign(context, { resolver: new Resolver(context, parent?.resolver) });
}
