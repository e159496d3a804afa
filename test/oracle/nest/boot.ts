import { setImmediate } from 'node:timers/promises';
import type { CompiledProject } from '../node/compile';
import { packageLoader, startProject } from '../node/run';
import { beansOf, type RealBean, recordHooks } from './inspect';

export interface RealApplication {
  /** Why it did not start, or why a bean failed when it was first built. */
  failure?: string;
  /** Absent when it failed before its modules were all known. */
  beans?: RealBean[];
  /** Absent when it did not start. */
  started?: { startup: RealBean[]; shutdown: RealBean[]; routes: string[] };
}

const MOST_LOADS = 5000;
const VERBS = ['get', 'post', 'put', 'delete', 'patch', 'options', 'head', 'all'];

/**
 * Loads `main.ts` and starts the module that it hands to `NestFactory`, without listening on a port.
 * In preview mode Nest resolves everything but builds nothing, so no library connects to anything.
 */
export async function bootNest(project: CompiledProject, preview = false): Promise<RealApplication> {
  const require = packageLoader(project.packages);
  const { NestFactory } = require('@nestjs/core');
  const { ExpressAdapter } = require('@nestjs/platform-express');
  require('@nestjs/common').Logger.overrideLogger(false);

  const adapter = new ExpressAdapter();
  const routes = recordRoutes(adapter);
  const loading = watchLoading(require);
  const lift = limitLoading(require);
  try {
    const root = await loadRoot(project, require);
    const app = await NestFactory.create(root, adapter, { logger: false, abortOnError: false, preview });
    const hooks = recordHooks(loading.container);
    await app.init();
    if (preview) return { beans: await beansOf(loading.container, require) };
    // Looking at the container leaves traces in it, so that comes after the building.
    const failure = await buildTheRest(loading.container, require).catch(String);
    const beans = await beansOf(loading.container, require);
    await app.close();
    const inOrder = (wrappers: unknown[]) =>
      wrappers.flatMap((one) => beans.find((bean) => bean.wrapper === one) ?? []);
    return { failure, beans, started: { startup: inOrder(hooks.startup), shutdown: inOrder(hooks.shutdown), routes } };
  } catch (error) {
    return { failure: String(error), beans: loading.container && (await beansOf(loading.container, require)) };
  } finally {
    loading.stop();
    lift();
  }
}

async function loadRoot(project: CompiledProject, require: NodeJS.Require) {
  const roots: unknown[] = [];
  // The project's own start-up goes no further than naming its root.
  const create = (root: unknown) => new Promise(() => roots.push(root));
  const NestFactory = { create, createApplicationContext: create, createMicroservice: create };
  const main = [...project.scripts.keys()].find((path) => /(^|\/)main\.ts$/.test(path)) ?? 'main.ts';
  startProject(project, { packages: { '@nestjs/core': { ...require('@nestjs/core'), NestFactory } } })(main);
  await setImmediate();
  if (roots.length !== 1) throw new Error(`${main} starts ${roots.length} applications.`);
  return roots[0];
}

function recordRoutes(adapter) {
  const routes: string[] = [];
  for (const verb of VERBS) adapter[verb] = (path: string) => routes.push(`${verb.toUpperCase()} ${path}`);
  return routes;
}

/** Catches hold of the container, which a failed start does not hand out. */
function watchLoading(require: NodeJS.Require) {
  const { prototype } = require('@nestjs/core/injector/instance-loader.js').InstanceLoader;
  const original = prototype.createInstancesOfDependencies;
  const watch = { container: undefined, stop: () => (prototype.createInstancesOfDependencies = original) };
  prototype.createInstancesOfDependencies = function (...args: unknown[]) {
    watch.container = this.container;
    return unlessStuck(original.apply(this, args));
  };
  return watch;
}

/** Nest builds a loop of transient providers without end, and never yields to a timer while it does. */
function limitLoading(require: NodeJS.Require) {
  const { prototype } = require('@nestjs/core/injector/injector.js').Injector;
  const original = prototype.loadInstance;
  let loads = 0;
  prototype.loadInstance = function (...args: unknown[]) {
    return ++loads > MOST_LOADS ? Promise.reject(new Error('Nest builds without end.')) : original.apply(this, args);
  };
  return () => (prototype.loadInstance = original);
}

/** Nest meets some cycles by waiting for ever. Nothing here does I/O, so what is pending a few turns later is stuck. */
function unlessStuck(work: Promise<unknown>) {
  const giveUp = async () => {
    for (let turn = 0; turn < 5; turn++) await setImmediate();
    throw new Error('Nest waits for ever.');
  };
  return Promise.race([work, giveUp()]);
}

/** Builds what start-up leaves for later, as a first request would. */
async function buildTheRest(container, require: NodeJS.Require) {
  const { ContextIdFactory } = require('@nestjs/core');
  const { Injector } = require('@nestjs/core/injector/injector.js');
  for (const module of container.getModules().values()) {
    for (const collection of [module.providers, module.controllers, module.injectables]) {
      for (const wrapper of collection.values()) {
        if (wrapper.isDependencyTreeStatic() && !wrapper.isTransient) continue;
        const context = ContextIdFactory.create();
        container.registerRequestProvider({}, context);
        await unlessStuck(new Injector().loadPerContext(wrapper.instance, module, collection, context, wrapper));
      }
    }
  }
  return undefined;
}
