import type { ClassType, Type } from '../../../model/types';
import { libraryClass } from '../../../model/typeText';
import { erasedClass, OBJECT } from '../../../workspace/linking/hierarchy';
import { findCallback } from '../classes/members';
import type { Dialect } from '../dialect';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { classOf } from '../annotations/annotation';

const FACTORY_BEAN = libraryClass('org.springframework.beans.factory.FactoryBean');

/** The types under which a search finds a definition: a `FactoryBean` offers its product first, then itself. */
export function offeredTypes(dialect: Dialect, definition: BeanDefinition): Type[] {
  const { type } = definition;
  if (!type) return [];
  const product = productTypeOf(dialect, definition);
  return product && product !== 'unknown' ? [product, type] : [type];
}

/** Undefined for a definition that is no `FactoryBean`. */
export function productTypeOf(dialect: Dialect, definition: BeanDefinition): Type | 'unknown' | undefined {
  const { type } = definition;
  if (definition.product) return definition.product;
  if (type?.kind !== 'class') return undefined;
  const factory = asFactory(dialect, type);
  if (!factory)
    return type.simpleName.endsWith('FactoryBean') && dialect.types.ancestry(type).open ? 'unknown' : undefined;
  const actual = objectTypeOf(definition) ?? type;
  const declared = [factory, asFactory(dialect, actual)]
    .map((view) => view?.args[0])
    .find((argument) => argument && isSpecific(argument));
  return declared ?? typeFromGetObjectType(dialect, actual) ?? 'unknown';
}

/** TypeScript has no standard one, so it goes by name. */
function asFactory(dialect: Dialect, type: ClassType): ClassType | undefined {
  for (const ancestor of dialect.types.ancestry(type).types) {
    if (ancestor.simpleName === 'FactoryBean' && (ancestor.key === FACTORY_BEAN.key || ancestor.key.includes('#')))
      return ancestor;
  }
  return undefined;
}

function isSpecific(type: Type): boolean {
  return type.kind === 'array' || (type.kind !== 'variable' && (erasedClass(type)?.key ?? OBJECT.key) !== OBJECT.key);
}

function typeFromGetObjectType(dialect: Dialect, factory: ClassType): Type | undefined {
  const method = findCallback(dialect, factory, 'getObjectType');
  const [statement] = method?.facts.body ?? [];
  return method && statement?.kind === 'return' && statement.value
    ? classOf(dialect.constant(statement.value, method.owner))
    : undefined;
}
