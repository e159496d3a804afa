import type { ClassType } from '../../../model/types';
import type { Annotation } from '../annotations/annotation';
import { findCallback } from '../classes/members';
import type { Dialect } from '../dialect';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { asKnown, FULL_KNOWLEDGE } from './knowledge';

const LOWEST_PRECEDENCE = 2 ** 31 - 1;

/** As `AnnotationAwareOrderComparator` sorts: `PriorityOrdered` first, then by number; stable. */
export function sortedByOrder(dialect: Dialect, beans: readonly BeanDefinition[]): BeanDefinition[] {
  return beans
    .map((bean) => ({
      bean,
      group: implementsSpring(dialect, bean, 'PriorityOrdered') ? 0 : 1,
      order: orderOf(dialect, bean) ?? LOWEST_PRECEDENCE,
    }))
    .sort((a, b) => a.group - b.group || a.order - b.order)
    .map(({ bean }) => bean);
}

/** `@Order` on the `@Bean` method, else `getOrder()`, else the class's `@Order`, else its `@Priority`. */
export function orderOf(dialect: Dialect, definition: BeanDefinition): number | undefined {
  const bean = asKnown(dialect, FULL_KNOWLEDGE, definition);
  // A scoped proxy does not know the method.
  const onMethod =
    bean.factory && !bean.proxyMode && (bean.annotations.find('@Order') ?? bean.annotations.find('@Priority'));
  if (onMethod) return numberIn(onMethod);
  const type = objectTypeOf(bean);
  if (!type) return undefined;
  if (implementsSpring(dialect, bean, 'Ordered')) return returnedOrder(dialect, type);
  const onClass =
    dialect.annotations.findInHierarchy(type, '@Order') ?? dialect.annotations.findInHierarchy(type, '@Priority');
  return onClass && numberIn(onClass);
}

/** Whether the bean's number comes from code that cannot be followed. */
export function hasRunTimeOrder(dialect: Dialect, bean: BeanDefinition): boolean {
  return implementsSpring(dialect, bean, 'Ordered') && orderOf(dialect, bean) === undefined;
}

/** By simple name, since Spring moves its interfaces and TypeScript projects declare their own. */
export function implementsSpring(dialect: Dialect, bean: BeanDefinition, simpleName: string): boolean {
  const type = objectTypeOf(bean);
  const isMeant = (ancestor: ClassType): boolean =>
    ancestor.simpleName === simpleName && /^org\.springframework\.|^\?\.|#/.test(ancestor.key);
  return type !== undefined && dialect.types.ancestry(type).types.some(isMeant);
}

export function returnedOrder(dialect: Dialect, type: ClassType): number | undefined {
  const method = findCallback(dialect, type, 'getOrder');
  const [statement] = method?.facts.body ?? [];
  const value =
    method && statement?.kind === 'return' && statement.value
      ? dialect.constant(statement.value, method.owner)
      : undefined;
  return value?.kind === 'literal' && typeof value.value === 'number' ? value.value : undefined;
}

function numberIn(annotation: Annotation): number {
  return annotation.number('value') ?? LOWEST_PRECEDENCE;
}
