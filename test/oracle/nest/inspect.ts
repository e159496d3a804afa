// Reads a real Nest container through its internals, which have no public types.

export interface RealProvider {
  /** The module's class. */
  module: string;
  /** Counts from 1 among the modules of that class, in the order Nest found them. */
  instance: number;
  /** The token as text. */
  name: string;
}

export interface RealBean extends RealProvider {
  wrapper: unknown;
  kind: 'class' | 'module' | 'factory' | 'value' | 'alias';
  type?: string;
  /** A guard, pipe or the like that a decorator names, or middleware. */
  isAttached: boolean;
  scope: string;
  /** The lifecycle hooks that its class has. */
  hooks: string[];
  /** What Nest's own injector finds for each parameter, then each property. */
  points: (RealProvider | 'missing' | 'absent')[];
}

const HOOKS = [
  'onModuleInit',
  'onApplicationBootstrap',
  'onModuleDestroy',
  'beforeApplicationShutdown',
  'onApplicationShutdown',
];
const IN_EVERY_MODULE = ['ModuleRef', 'ApplicationConfig'];

export async function beansOf(container, require: NodeJS.Require) {
  const { Injector } = require('@nestjs/core/injector/injector.js');
  const modules = [...container.getModules().values()];
  const describe = (wrapper): RealProvider => ({
    module: IN_EVERY_MODULE.includes(wrapper.name) ? 'InternalCoreModule' : wrapper.host.name,
    instance: modules.filter(({ name }) => name === wrapper.host.name).indexOf(wrapper.host) + 1,
    name: textOf(wrapper.token),
  });
  const beans: RealBean[] = [];
  for (const wrapper of modules.flatMap(wrappersIn)) {
    const kind = kindOf(wrapper);
    const isClass = kind === 'class' || kind === 'module';
    const found =
      kind === 'value' || IN_EVERY_MODULE.includes(wrapper.name) ? [] : await lookUp(new Injector(), wrapper);
    beans.push({
      ...describe(wrapper),
      wrapper,
      kind,
      type: isClass ? wrapper.metatype.name : undefined,
      isAttached: wrapper.host.injectables.has(wrapper.token) || wrapper.host.middlewares.has(wrapper.token),
      scope: '',
      hooks: isClass ? HOOKS.filter((hook) => wrapper.metatype.prototype[hook]) : [],
      points: found.map((target) => (typeof target === 'string' ? target : describe(target))),
    });
  }
  // A scope is final only once every dependency is known.
  return beans.map((bean) => ({ ...bean, scope: scopeOf(bean.wrapper) }));
}

/** Gives every object that Nest built a first and a last hook, and lists their wrappers as those are called. */
export function recordHooks(container) {
  const order = { startup: [] as unknown[], shutdown: [] as unknown[] };
  for (const wrapper of [...container.getModules().values()].flatMap(wrappersIn)) {
    if (['value', 'alias'].includes(kindOf(wrapper))) continue;
    for (const { instance } of [wrapper, ...wrapper.getStaticTransientInstances()]) {
      if (typeof instance !== 'object' || !instance) continue;
      instance.onModuleInit = () => order.startup.includes(wrapper) || order.startup.push(wrapper);
      instance.onModuleDestroy = () => order.shutdown.includes(wrapper) || order.shutdown.push(wrapper);
    }
  }
  return order;
}

function wrappersIn(module) {
  // Nest leaves this out for middleware.
  for (const wrapper of module.middlewares.values()) wrapper.host ??= module;
  const collections = [module.providers, module.controllers, module.injectables, module.middlewares];
  return collections.flatMap((collection) => [...collection.values()]);
}

function kindOf(wrapper): RealBean['kind'] {
  if (wrapper.isAlias) return 'alias';
  if (wrapper.inject) return 'factory';
  if (!wrapper.metatype) return 'value';
  return wrapper.metatype === wrapper.host.metatype ? 'module' : 'class';
}

function scopeOf(wrapper) {
  if (wrapper.isTransient) return 'transient';
  return wrapper.isDependencyTreeStatic() ? 'singleton' : 'request';
}

function textOf(token: unknown) {
  if (typeof token === 'function') return token.name;
  return typeof token === 'symbol' ? (token.description ?? '') : String(token).replace(/ \(UUID: .*/, '');
}

async function lookUp(injector, wrapper) {
  const [tokens, optional] = wrapper.inject
    ? injector.getFactoryProviderDependencies(wrapper)
    : injector.getClassDependencies(wrapper);
  const properties = wrapper.inject ? [] : injector.reflectProperties(wrapper.metatype);
  const points = [
    ...tokens.map((token: unknown, key: number) => ({ name: token, key, isOptional: optional.includes(key) })),
    ...properties,
  ];
  const found = [];
  for (const { name, key, isOptional } of points) {
    const context = { index: 0, dependencies: tokens };
    const lookup = injector.resolveSingleParam(wrapper, name, context, wrapper.host);
    const target = await lookup.catch(() => (isOptional ? 'absent' : 'missing'));
    // A lookup alone does not always record the dependency, which the scope is worked out from.
    if (typeof target !== 'string') injector.addDependencyMetadata(key, wrapper, target);
    found.push(target.isAlias && !wrapper.isAlias ? await behindAlias(injector, target) : target);
  }
  return found;
}

/** Before 11.2 a lookup stops at the alias, which hands on the object that it got itself. */
async function behindAlias(injector, alias) {
  const seen = new Set();
  let wrapper = alias;
  while (wrapper.isAlias && !seen.has(wrapper)) {
    seen.add(wrapper);
    [wrapper] = await lookUp(injector, wrapper);
  }
  return typeof wrapper === 'string' || wrapper.isAlias ? alias : wrapper;
}
