import { alike } from '../../model/alike';
import { untracked } from '../../workspace/memory/tracking';
import { type FilledContext, type LoadedContext, withResolver } from './loading';
import type { BeanDefinition } from './registry/definition';
import type { Registry } from './registry/registry';
import { stateOf } from './xml/state';

// An edit that adds or removes a bean loads its container again. Most definitions come out as they were, and by
// putting the earlier objects back in their place, all that was worked out from those stays valid.

/** Completes a context that has been loaded again, with as much as can be kept of the earlier one. */
export function succeeding(
  earlier: LoadedContext | undefined,
  filled: FilledContext,
  parent?: LoadedContext,
): LoadedContext {
  const kept = earlier && untracked(() => takeOver(filled, earlier)) ? earlier : undefined;
  const context = withResolver(filled, parent);
  untracked(() => {
    context.registry.startWatching(kept?.registry);
    context.resolver.startWatching(kept?.resolver);
  });
  return context;
}

/** False, with nothing done, where the two differ in something that any bean may have looked at unrecorded. */
function takeOver(context: FilledContext, earlier: LoadedContext): boolean {
  const { registry, faults, memos } = context;
  const twins = isSetUpAlike(context, earlier) ? twinsIn(registry, earlier.registry) : undefined;
  if (!twins || !keepsOrder(registry, earlier.registry, twins)) return false;
  const standIn = (definition: BeanDefinition): BeanDefinition => twins.get(definition) ?? definition;
  for (const definition of [...registry.definitions, ...registry.inactive]) {
    if (!twins.has(definition)) Object.assign(definition, referencesOf(definition, standIn));
  }
  registry.substitute(standIn);
  faults.forEach((fault, at) => {
    if (fault.kind === 'name-clash')
      faults[at] = { ...fault, first: standIn(fault.first), second: standIn(fault.second) };
    if (fault.kind === 'invalid-bean') faults[at] = { ...fault, bean: fault.bean && standIn(fault.bean) };
  });
  memos.takeOver(
    earlier.memos,
    earlier.registry.definitions.filter((definition) => !registry.has(definition)),
  );
  return true;
}

function isSetUpAlike(context: FilledContext, earlier: LoadedContext): boolean {
  const setUpOf = ({ application, registry, readsAnnotations }: FilledContext): unknown[] => [
    Object.entries(application).filter(([, value]) => typeof value !== 'function'),
    [readsAnnotations, registry.hasLibraryBeans, registry.libraryNames, registry.namingDoubt],
  ];
  // XML leaves functions in its definitions, and those cannot be compared.
  const isPlain = ({ registry }: FilledContext): boolean => !registry.parent && stateOf(registry).files.size === 0;
  return (
    context.dialect === earlier.dialect &&
    context.settings === earlier.settings &&
    [context, earlier].every(isPlain) &&
    context.environment.hasSourcesOf(earlier.environment) &&
    alike(setUpOf(context), setUpOf(earlier))
  );
}

/** For each definition that has not changed, the earlier object. One that refers to a later definition counts as changed. */
function twinsIn(registry: Registry, earlier: Registry): Map<BeanDefinition, BeanDefinition> {
  const twins = new Map<BeanDefinition, BeanDefinition>();
  const standIn = (definition: BeanDefinition): BeanDefinition => twins.get(definition) ?? definition;
  const pair = (definition: BeanDefinition, namesakes: readonly BeanDefinition[]): void => {
    const twin = namesakes.find(({ id }) => id === definition.id);
    const refersToOthers = definition.factory !== undefined || definition.points.length > 0;
    const own = refersToOthers ? { ...definition, ...referencesOf(definition, standIn) } : definition;
    if (twin && hasSameFields(own, twin)) twins.set(definition, twin);
  };
  for (const definition of registry.definitions) pair(definition, earlier.named(definition.name));
  for (const definition of registry.inactive) pair(definition, earlier.inactiveNamed(definition.name));
  return twins;
}

function hasSameFields(a: BeanDefinition, b: BeanDefinition): boolean {
  let key: keyof BeanDefinition;
  for (key in a) if (a[key] !== b[key] && !alike(a[key], b[key])) return false;
  for (key in b) if (!(key in a)) return false;
  return true;
}

function referencesOf(
  { factory, points }: BeanDefinition,
  standIn: (definition: BeanDefinition) => BeanDefinition,
): Pick<BeanDefinition, 'factory' | 'points'> {
  return {
    factory: factory?.bean ? { ...factory, bean: standIn(factory.bean) } : factory,
    points: points.map((point) => (point.target ? { ...point, target: standIn(point.target) } : point)),
  };
}

function keepsOrder(
  registry: Registry,
  earlier: Registry,
  twins: ReadonlyMap<BeanDefinition, BeanDefinition>,
): boolean {
  let last = -1;
  for (const definition of registry.definitions) {
    const twin = twins.get(definition);
    const position = twin ? earlier.positionOf(twin) : last;
    if (position < last) return false;
    last = position;
  }
  return true;
}
