import type { Type } from '../../../model/types';
import { erasedClass, OBJECT } from '../../../workspace/linking/hierarchy';
import type { Dialect } from '../dialect';
import type { BeanDefinition } from '../registry/definition';
import { single } from './byType';
import { productTypeOf } from './offeredTypes';
import { type Choice, dropped } from './outcome';
import { because, verdict } from './reasons';
import type { Search } from './search';

const COLLECTION = 'java.util.Collection';

/** A bean asked for by name is taken whatever its flags; `&name` is a `FactoryBean` itself and not its product. */
export function chooseByName(
  { context: { dialect, application }, point }: Search,
  name: string,
  bean: BeanDefinition | undefined,
): Choice {
  if (!bean) return { status: 'missing', beans: [], reason: because.noSuchName(name), verdicts: [] };
  const product = name.startsWith('&') ? undefined : productTypeOf(dialect, bean);
  const type = product === 'unknown' ? undefined : (product ?? bean.actualType ?? bean.type);
  const isExact = !product && bean.actualType !== undefined;
  const wanted = point.type && afterConversion(dialect, point.type, type, application.isBoot);
  if (point.type && wanted && type && cannotBe(dialect, type, isExact, wanted)) {
    return {
      status: 'missing',
      beans: [],
      reason: because.wrongType(name, point.type),
      verdicts: [dropped(bean, verdict.wrongType(type))],
    };
  }
  return single(bean, because.askedByName(name), verdict.named, []);
}

/** What the bean must be. Spring wraps a single one in an array or a collection, and Boot also in an `Optional`. */
function afterConversion({ types }: Dialect, wanted: Type, own: Type | undefined, isBoot: boolean): Type {
  if (wanted.kind === 'array')
    return own?.kind === 'array' || (own && types.viewAs(own, COLLECTION)) ? OBJECT : wanted.element;
  const isWrapped = types.viewAs(wanted, COLLECTION) && !erasedClass(wanted)?.declaration;
  return isWrapped || (isBoot && erasedClass(wanted)?.key === 'java.util.Optional') ? OBJECT : wanted;
}

/** Whether an object of this type is surely not of the wanted one. Unless it is exact, a subclass might be. */
function cannotBe({ types }: Dialect, type: Type, isExact: boolean, wanted: Type): boolean {
  const [own, target] = [erasedClass(type), erasedClass(wanted)];
  if (!own || !target || wanted.kind === 'primitive' || types.isSubtype(type, wanted)) return false;
  if (!target.declaration && types.ancestry(own).open) return false;
  const isLeafClass =
    own.declaration && own.declaration.facts.kind !== 'interface' && types.subtypesOf(own.declaration).length === 0;
  if (isExact || isLeafClass) return true;
  const isClass = (declaration = own.declaration): boolean =>
    declaration !== undefined && declaration.facts.kind !== 'interface';
  return isClass() && target.declaration !== undefined && isClass(target.declaration) && !types.isSubtype(wanted, type);
}
