import type { Type } from '../../../model/types';
import { erasedClass } from '../../../workspace/linking/hierarchy';
import type { Dialect } from '../dialect';
import type { BeanDefinition } from '../registry/definition';
import { single } from './byType';
import { productTypeOf } from './offeredTypes';
import { type Choice, dropped } from './outcome';
import { because, verdict } from './reasons';
import type { Search } from './search';

/** A bean asked for by name is taken whatever its flags; `&name` is a `FactoryBean` itself and not its product. */
export function chooseByName(
  { context: { dialect }, point }: Search,
  name: string,
  bean: BeanDefinition | undefined,
): Choice {
  if (!bean) return { status: 'missing', beans: [], reason: because.noSuchName(name), verdicts: [] };
  const product = name.startsWith('&') ? undefined : productTypeOf(dialect, bean);
  const type = product === 'unknown' ? undefined : (product ?? bean.actualType ?? bean.type);
  const isExact = !product && bean.actualType !== undefined;
  if (point.type && type && cannotBe(dialect, type, isExact, point.type)) {
    return {
      status: 'missing',
      beans: [],
      reason: because.wrongType(name, point.type),
      verdicts: [dropped(bean, verdict.wrongType(type))],
    };
  }
  return single(bean, because.askedByName(name), verdict.named, []);
}

/** Whether an object of this type is surely not of the wanted one. Unless it is exact, a subclass might be. */
function cannotBe({ types }: Dialect, type: Type, isExact: boolean, wanted: Type): boolean {
  const [own, target] = [erasedClass(type), erasedClass(wanted)];
  if (!own || !target || wanted.kind === 'primitive' || types.isSubtype(type, wanted)) return false;
  if (!target.declaration && types.ancestry(own).open) return false;
  if (isExact) return true;
  const isClass = (declaration = own.declaration): boolean =>
    declaration !== undefined && declaration.facts.kind !== 'interface';
  return isClass() && target.declaration !== undefined && isClass(target.declaration) && !types.isSubtype(wanted, type);
}
