import type { LifecycleStep } from '../../../model/graph';
import { uniqueBy } from '../../../model/collections';
import type { ClassType } from '../../../model/types';
import { libraryCloseMethod } from '../../../workspace/linking/java/libraryTypes';
import { allMethodsOf, findCallback, isMarked, methodPlace, methodsWhere } from '../classes/members';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, type NamedCallback, objectTypeOf } from '../registry/definition';
import { implementsSpring } from '../resolution/order';

type Phase = 'init' | 'destroy';

/** `@PostConstruct` with superclasses first, `afterPropertiesSet`, the init method. A method named twice runs once. */
export function initCallbacks(
  context: SpringContext,
  bean: BeanDefinition,
  readsAnnotations: boolean,
): LifecycleStep[] {
  return once([
    ...(readsAnnotations ? annotated(context, bean, 'init', '@PostConstruct') : []),
    ...fromInterface(context, bean, 'init', 'InitializingBean', 'afterPropertiesSet'),
    ...named(context, bean, 'init', bean.initMethod),
  ]);
}

/** `@PreDestroy` with subclasses first, `destroy`, then the named or inferred method. */
export function destroyCallbacks(
  context: SpringContext,
  bean: BeanDefinition,
  readsAnnotations: boolean,
): LifecycleStep[] {
  const { destroyMethod } = bean;
  const disposable = fromInterface(context, bean, 'destroy', 'DisposableBean', 'destroy');
  const explicit = once([
    ...(readsAnnotations ? annotated(context, bean, 'destroy', '@PreDestroy') : []),
    ...disposable,
    ...named(context, bean, 'destroy', typeof destroyMethod === 'object' ? destroyMethod : undefined),
  ]);
  if (bean.scope === 'prototype') {
    for (const { method = '', place = bean.place } of explicit)
      context.faults.push({ kind: 'prototype-destroy-callback', bean, method, place });
    return [];
  }
  const infers = disposable.length === 0 && (destroyMethod === undefined || destroyMethod === 'inferred');
  return infers ? once([...explicit, ...inferred(context, bean)]) : explicit;
}

export function fromInterface(
  context: SpringContext,
  bean: BeanDefinition,
  phase: LifecycleStep['phase'],
  name: string,
  method: string,
): LifecycleStep[] {
  return implementsSpring(context.dialect, bean, name) ? [step(context, bean, phase, method, name)] : [];
}

function annotated(
  { dialect, faults }: SpringContext,
  bean: BeanDefinition,
  phase: Phase,
  annotation: string,
): LifecycleStep[] {
  const type = objectTypeOf(bean);
  const methods = type
    ? methodsWhere(dialect, type, isMarked).filter(({ annotations }) => annotations.has(annotation))
    : [];
  const depthOf = (owner: ClassType): number => methods.findIndex((method) => method.owner === owner);
  const inOrder = phase === 'init' ? methods.toSorted((a, b) => depthOf(b.owner) - depthOf(a.owner)) : methods;
  return inOrder.flatMap((method) => {
    const { name, parameters, modifiers } = method.facts;
    const place = methodPlace(method);
    if (parameters.length > 0 && method.owner.declaration.language === 'java') {
      faults.push({
        kind: 'invalid-bean',
        bean,
        place,
        cause: `The ${annotation} method ${name} must have no parameters.`,
      });
      return [];
    }
    // Private methods of one name in a class and its superclass are two methods.
    const text =
      modifiers.includes('private') && method.owner.declaration !== type?.declaration
        ? `${annotation} in ${method.owner.simpleName}`
        : annotation;
    return [{ phase, method: name, text, place }];
  });
}

function named(
  context: SpringContext,
  bean: BeanDefinition,
  phase: Phase,
  callback: NamedCallback | undefined,
): LifecycleStep[] {
  if (!callback) return [];
  const { dialect } = context;
  const type = objectTypeOf(bean);
  // A destroy method may take one boolean.
  const exists =
    type &&
    allMethodsOf(dialect, type).some(
      ({ facts }) => facts.name === callback.name && facts.parameters.length <= (phase === 'init' ? 0 : 1),
    );
  const found = step(context, bean, phase, callback.name, `${phase} method`);
  if (exists) return [found];
  if (callback.optional) return [];
  if (
    !bean.actualType ||
    !isWhollyInSight(context, bean.actualType) ||
    /^(toString|hashCode|notify(All)?)$/.test(callback.name)
  )
    return [found];
  context.faults.push({ kind: 'missing-callback', bean, phase, method: callback.name, place: callback.place });
  return [];
}

/** No library superclass or syntax error can hide a method. */
function isWhollyInSight({ dialect }: SpringContext, type: ClassType): boolean {
  const classes = dialect.types.superclasses(type);
  const top = classes.at(-1)?.declaration;
  return (
    type.declaration !== undefined &&
    !top?.facts.superclass &&
    !dialect.types.ancestry(type).open &&
    classes.every(({ declaration }) => !declaration.facts.damaged)
  );
}

/** Anything `AutoCloseable` is closed; a `@Bean` is also searched for a public `close` or `shutdown`. */
function inferred(context: SpringContext, bean: BeanDefinition): LifecycleStep[] {
  const { dialect } = context;
  const type = objectTypeOf(bean);
  if (!type) return [];
  const { types } = dialect.types.ancestry(type);
  const is = (key: string): boolean => types.some((ancestor) => ancestor.key === key);
  const declares = (name: string): boolean =>
    findCallback(dialect, type, name)?.facts.modifiers.includes('public') ?? false;
  const searches = bean.destroyMethod === 'inferred';
  let method: string | undefined;
  if (searches && declares('close')) method = 'close';
  else if (searches && is('java.util.concurrent.ExecutorService')) method = 'shutdown';
  else if (is('java.lang.AutoCloseable')) method = 'close';
  else if (searches)
    method = declares('shutdown') ? 'shutdown' : types.map(({ key }) => libraryCloseMethod(key)).find(Boolean);
  return method ? [step(context, bean, 'destroy', method, 'inferred destroy method')] : [];
}

function step(
  { dialect }: SpringContext,
  bean: BeanDefinition,
  phase: LifecycleStep['phase'],
  method: string,
  text: string,
): LifecycleStep {
  const type = objectTypeOf(bean);
  const declared =
    type &&
    dialect.types
      .declaredAncestors(type)
      .flatMap(({ declaration: { file, facts } }) =>
        facts.methods.filter(({ name }) => name === method).map(({ nameAt }) => ({ file, anchor: nameAt })),
      );
  return { phase, method, text, place: declared?.[0] };
}

function once(steps: readonly LifecycleStep[]): LifecycleStep[] {
  return steps.length < 2
    ? [...steps]
    : uniqueBy(steps, ({ method, text }) => (text.includes(' in ') ? `${method} ${text}` : method));
}
