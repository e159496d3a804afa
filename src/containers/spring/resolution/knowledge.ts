import type { Type } from '../../../model/types';
import { erasedClass } from '../../../workspace/linking/hierarchy';
import type { Dialect } from '../dialect';
import type { BeanDefinition } from '../registry/definition';
import { productTypeOf } from './offeredTypes';

/**
 * What the container has learnt when it serves a point. It goes by the declared type of a factory method until the
 * method has run, and by the class of the object from then on: for further types, a qualifier and a priority.
 */
export interface Knowledge {
  knowsClassOf(bean: BeanDefinition): boolean;
  /** Whether a search for this type, which the bean's real class alone has, finds the bean. */
  finds(bean: BeanDefinition, type: Type): boolean;
  /** Whether its type arguments are read from the real class even where the declared type has them. */
  readsArgumentsFromClass(bean: BeanDefinition): boolean;
}

/** As it is once every bean exists. */
export const FULL_KNOWLEDGE: Knowledge = {
  knowsClassOf: () => true,
  finds: () => true,
  readsArgumentsFromClass: () => false,
};

/** Whether creating the bean teaches the container anything. A scoped proxy keeps the declared type for good. */
export function isDeclaredBroadly({ factory, type, actualType, proxyMode }: BeanDefinition): boolean {
  return Boolean(factory && actualType && !proxyMode) && (type && erasedClass(type))?.key !== actualType?.key;
}

/** The definition with the type that the container takes the injected object to have. */
export function asKnown(dialect: Dialect, knowledge: Knowledge, bean: BeanDefinition): BeanDefinition {
  const product = productTypeOf(dialect, bean);
  if (product && product !== 'unknown') return { ...bean, type: product, actualType: undefined };
  if (bean.proxyMode) return { ...bean, actualType: undefined };
  return isDeclaredBroadly(bean) && knowledge.knowsClassOf(bean) ? { ...bean, type: bean.actualType } : bean;
}
