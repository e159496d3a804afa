import { sameItems } from '../../../model/alike';
import type { LifecycleStep } from '../../../model/graph';
import { listed } from '../../../model/words';
import { methodPlace } from '../classes/members';
import type { Point } from '../points/point';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, labelOf, objectTypeOf } from '../registry/definition';
import { perContext } from '../registry/memos';
import { implementsSpring } from '../resolution/order';
import { destroyCallbacks, fromInterface, initCallbacks } from './callbacks';
import { postProcessorsOf } from './eagerOrder';

/** In call order. */
const AWARE = ['BeanName', 'BeanClassLoader', 'BeanFactory', 'Environment', 'EmbeddedValueResolver', 'ResourceLoader']
  .concat(['ApplicationEventPublisher', 'MessageSource', 'ApplicationStartup', 'ApplicationContext', 'ServletContext'])
  .map((subject) => ({ name: `${subject}Aware`, method: `set${subject}` }));

const postProcessors = perContext(postProcessorsOf, sameItems);

/** Everything that happens to a bean, from its constructor to its last destroy callback. */
export function lifecycleOf(
  context: SpringContext,
  bean: BeanDefinition,
  points: readonly Point[],
  readsAnnotations: boolean,
): LifecycleStep[] {
  const { dialect } = context;
  const type = objectTypeOf(bean);
  const hasInterfaces =
    type !== undefined &&
    dialect.types
      .ancestry(type)
      .types.some((ancestor) => !ancestor.declaration || ancestor.declaration.language !== 'java');
  const callback = (phase: LifecycleStep['phase'], name: string, method: string): LifecycleStep[] =>
    hasInterfaces ? fromInterface(context, bean, phase, name, method) : [];
  const isSingleton = bean.scope === 'singleton';
  const members = points.filter(({ kind }) => kind === 'field' || kind === 'setter').map(({ name }) => name);
  if (bean.origin === 'registered' || bean.isNull) return [creationStep(bean)];
  return [
    creationStep(bean),
    ...(members.length > 0 ? [{ phase: 'inject' as const, text: `receives ${listed(members)}` }] : []),
    ...(hasInterfaces ? AWARE.flatMap(({ name, method }) => callback('prepare', name, method)) : []),
    ...processing(context, bean, 'postProcessBeforeInitialization', 'prepare'),
    ...initCallbacks(context, bean, readsAnnotations),
    ...processing(context, bean, 'postProcessAfterInitialization', 'init'),
    ...(isSingleton ? callback('start', 'SmartInitializingSingleton', 'afterSingletonsInstantiated') : []),
    ...(isSingleton ? callback('start', 'SmartLifecycle', 'start') : []),
    ...(context.application.isBoot
      ? ['ApplicationRunner', 'CommandLineRunner'].flatMap((name) => callback('start', name, 'run'))
      : []),
    ...(isSingleton ? callback('stop', 'SmartLifecycle', 'stop') : []),
    ...destroyCallbacks(context, bean, readsAnnotations),
  ];
}

function creationStep({ factory, origin, place }: BeanDefinition): LifecycleStep {
  const [method] = factory?.methods ?? [];
  if (method)
    return {
      phase: 'create',
      text: `made by ${method.owner.simpleName}.${method.facts.name}()`,
      place: methodPlace(method),
    };
  return {
    phase: 'create',
    text: origin === 'generated' ? 'generated' : origin === 'registered' ? 'registered in code' : 'constructor',
    place,
  };
}

/** The application's own post-processors. They are created first, and so do not process their own kind. */
function processing(
  context: SpringContext,
  bean: BeanDefinition,
  hook: string,
  phase: LifecycleStep['phase'],
): LifecycleStep[] {
  const processors = postProcessors(context);
  if (
    processors.length === 0 ||
    processors.includes(bean) ||
    implementsSpring(context.dialect, bean, 'BeanFactoryPostProcessor')
  )
    return [];
  return processors.flatMap((processor) => {
    const method = objectTypeOf(processor)?.declaration?.facts.methods.find(({ name }) => name === hook);
    const file = objectTypeOf(processor)?.declaration?.file;
    return method && file
      ? [{ phase, text: `${labelOf(processor)}.${hook}`, place: { file, anchor: method.nameAt } }]
      : [];
  });
}
