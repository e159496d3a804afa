import type { Note } from '../../../model/place';
import { erasedClass } from '../../../workspace/linking/hierarchy';
import type { BeanDefinition } from '../registry/definition';
import { tieBreakersInBrokenFiles } from './brokenFiles';
import { isLibraryType, namesClass, withLibraryBeans } from './libraryBeans';
import { productTypeOf } from './offeredTypes';
import { type Choice, dropped, fails } from './outcome';
import { because, verdict } from './reasons';
import type { Search } from './search';
import { unseenSuppliers } from './unseenSuppliers';
import { unseenTieBreakers } from './unseenTieBreakers';

/** What the container can make empty, whether or not it would gather beans into it. */
const CAN_BE_EMPTY =
  /^(java\.util\.(Collection|(Array|Linked)?List|(Sorted|Navigable|Sequenced|(Linked)?Hash|Tree)?(Set|Map))|org\.springframework\.util\.(Linked)?MultiValueMap)$/;

/** Turns what the search found among the workspace's beans into the outcome that the container has. */
export function settle(search: Search, found: Choice): Choice {
  const { point, request } = search;
  if (found.reason.rule === 'wrong-type') return found;
  const decorator = fails(found) && foreignDecorator(search);
  if (decorator) return { ...found, status: 'unknown', reason: because.unfollowed, notes: [decorator] };
  const choice = (found.reason.rule === 'no-such-name' ? withLibraryNames : withLibraryBeans)(search, found);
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
  const notes =
    choice.status === 'ambiguous'
      ? [...unseenTieBreakers(search, choice), ...tieBreakersInBrokenFiles(search, choice)]
      : [];
  if (notes.length > 0) return { ...choice, status: 'unknown', reason: because.unfollowedTie, notes };
  return choice.status === 'missing' ? unmet(search, choice) : choice;
}

/** In TypeScript, another library's decorator on the point may name a token that is no class. */
function foreignDecorator({ context, point }: Search): Note | undefined {
  const foreign =
    context.application.language === 'typescript' && point.annotations.direct.find(({ name }) => !name.startsWith('@'));
  return foreign
    ? { text: `@${foreign.type.simpleName} may say what is injected here`, place: foreign.place }
    : undefined;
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
  const isSwitchedOff = context.registry.inactiveNamed(name).some((bean) => bean.declaration);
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
  if (!namesClass(wanted) && (point.beanName === undefined || point.fallsBackToType))
    return { ...choice, status: 'unknown', reason: because.untyped };
  const notes = unseenSuppliers(search);
  if (notes.length > 0) return { ...choice, status: 'unknown', reason: because.unfollowed, notes };
  if (!request.required) return { ...choice, status: 'absent' };
  const isCollection = request.element !== undefined || CAN_BE_EMPTY.test(erasedClass(request.type)?.key ?? '');
  const getsEmpty = isCollection && point.acceptsEmpty && !request.deferred;
  return getsEmpty ? { ...choice, status: 'collection', reason: because.empty } : choice;
}
