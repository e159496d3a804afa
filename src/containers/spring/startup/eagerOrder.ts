import { sameItems } from '../../../model/alike';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, isMarkedLazy, objectTypeOf } from '../registry/definition';
import { perBean, perContext } from '../registry/memos';
import { implementsSpring, returnedOrder } from '../resolution/order';

/** The beans that the container creates of its own accord, in that order. */
export const eagerOrder = perContext((context): BeanDefinition[] => {
  if (context.application.isLazy) return [];
  const { definitions } = context.registry;
  return [
    ...inGroups(context, definitions, 'BeanDefinitionRegistryPostProcessor').flat(),
    ...inGroups(context, definitions, 'BeanFactoryPostProcessor').flat(),
    ...inGroups(context, definitions, 'BeanPostProcessor').flat(),
    ...definitions.filter(({ name }) => name === 'messageSource'),
    ...definitions.filter((bean) => bean.scope === 'singleton' && !bean.isInner && !waitsUntilAsked(context, bean)),
  ];
}, sameItems);

/** Kept for each bean, so that an edit to other traits leaves the order alone. */
const waitsUntilAsked = perBean(isLazy);

export function isLazy({ application, environment }: SpringContext, bean: BeanDefinition): boolean {
  if (isMarkedLazy(bean) || application.isLazy) return true;
  const isDefault = application.isBoot && environment.property('spring.main.lazy-initialization')?.value === 'true';
  return isDefault && !bean.annotations.has('@Lazy');
}

/** The application's own post-processors in running order; `@Order` has no effect on them. */
export function postProcessorsOf(context: SpringContext): BeanDefinition[] {
  const numberOf = (bean: BeanDefinition): number => {
    const type = objectTypeOf(bean);
    return (type && returnedOrder(context.dialect, type)) ?? 0;
  };
  const [first, second, rest] = inGroups(context, context.registry.definitions, 'BeanPostProcessor');
  return [...[first, second].flatMap((group) => group.toSorted((a, b) => numberOf(a) - numberOf(b))), ...rest];
}

/** `PriorityOrdered`, `Ordered`, and the rest. */
function inGroups(
  { dialect }: SpringContext,
  definitions: readonly BeanDefinition[],
  kind: string,
): [BeanDefinition[], BeanDefinition[], BeanDefinition[]] {
  const groups: [BeanDefinition[], BeanDefinition[], BeanDefinition[]] = [[], [], []];
  for (const bean of definitions) {
    if (!implementsSpring(dialect, bean, kind)) continue;
    groups[
      implementsSpring(dialect, bean, 'PriorityOrdered') ? 0 : implementsSpring(dialect, bean, 'Ordered') ? 1 : 2
    ].push(bean);
  }
  return groups;
}
