import { erasedClass } from '../../../workspace/linking/hierarchy';
import type { BeanDefinition } from '../registry/definition';
import { isLibraryType, withLibraryBeans } from './libraryBeans';
import { productTypeOf } from './offeredTypes';
import { type Choice, dropped } from './outcome';
import { because, verdict } from './reasons';
import type { Search } from './search';
import { unseenSuppliers } from './unseenSuppliers';

/** Turns what the search found among the workspace's beans into the outcome that the container has. */
export function settle(search: Search, found: Choice): Choice {
  const { point, request } = search;
  const choice =
    found.reason.rule === 'no-such-name'
      ? withLibraryNames(search, found)
      : found.reason.rule === 'wrong-type'
        ? found
        : withLibraryBeans(search, found);
  const [bean] = choice.beans;
  if (choice.status === 'resolved' && bean?.isNull && point.beanName === undefined) {
    const verdicts = [
      dropped(bean, verdict.isNull),
      ...choice.verdicts.filter(({ definition }) => definition !== bean),
    ];
    return { status: request.required ? 'missing' : 'absent', beans: [], reason: because.nullBean(bean), verdicts };
  }
  if (choice.status === 'resolved' && bean && meansFactory(search, bean))
    return { ...choice, reason: because.factoryItself(bean) };
  // Of the optional points only those for collections survive a tie.
  if (
    choice.status === 'ambiguous' &&
    choice.reason.rule === 'tie' &&
    (request.toleratesTie || (request.element && !request.required))
  ) {
    return { ...choice, status: 'absent', reason: because.toleratedTie };
  }
  return choice.status === 'missing' && choice.reason.rule !== 'wrong-type' ? unmet(search, choice) : choice;
}

function meansFactory({ context: { dialect }, point, request }: Search, bean: BeanDefinition): boolean {
  if (point.beanName !== undefined || point.target) return point.beanName?.startsWith('&') ?? false;
  const product = productTypeOf(dialect, bean);
  const isFactory =
    product !== undefined && bean.type !== undefined && dialect.types.isSubtype(bean.type, request.type);
  return isFactory && (product === 'unknown' || !dialect.types.isSubtype(product, request.type));
}

function withLibraryNames({ context, point, request }: Search, choice: Choice): Choice {
  const name = point.beanName ?? '';
  const isContainersOwn =
    /^(environment|systemProperties|systemEnvironment|messageSource|servletContext|java:.*)$/.test(name);
  const isSwitchedOff = context.registry.inactive.some((bean) => bean.name === name && bean.declaration);
  const mayBeLibrarys =
    (context.registry.hasLibraryBeans || context.registry.isLibraryName(name)) &&
    !isSwitchedOff &&
    (!point.type || isLibraryType(request.element ?? request.type));
  return isContainersOwn || mayBeLibrarys
    ? { ...choice, status: 'external', reason: isContainersOwn ? because.builtIn : because.libraryName(name) }
    : choice;
}

function unmet(search: Search, choice: Choice): Choice {
  const { point, request } = search;
  const wanted = request.element ?? request.type;
  if (!erasedClass(wanted) && wanted.kind !== 'array' && point.beanName === undefined)
    return { ...choice, status: 'unknown', reason: because.untyped };
  const notes = unseenSuppliers(search);
  if (notes.length > 0) return { ...choice, status: 'unknown', reason: because.unfollowed, notes };
  if (!request.required) return { ...choice, status: 'absent' };
  const getsEmpty = request.element && point.acceptsEmpty && !request.deferred;
  return getsEmpty ? { ...choice, status: 'collection', reason: because.empty } : choice;
}
