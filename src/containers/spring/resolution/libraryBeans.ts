import { distance } from 'fastest-levenshtein';
import type { Reason } from '../../../model/graph';
import type { Type } from '../../../model/types';
import { erasedClass } from '../../../workspace/linking/hierarchy';
import { answersTo } from '../registry/definition';
import { type Choice, dropped, keptBy, type Verdict } from './outcome';
import type { Offer } from './pool';
import { suggestedName } from './qualifiers';
import { because, verdict } from './reasons';
import type { Search } from './search';

const BUILT_IN =
  /^(\w*BeanFactory|\w*ApplicationContext|ResourceLoader|ResourcePatternResolver|ApplicationEventPublisher|\w*Environment|PropertyResolver|MessageSource|ApplicationEventMulticaster|LifecycleProcessor|ApplicationStartup|ApplicationArguments|InjectionPoint|DependencyDescriptor|(Http)?Servlet(Request|Response)|ServletContext|HttpSession|(Native)?WebRequest)$/;

/** No library registers beans of these types for others to inject. */
const PLAIN_VALUE =
  /^(java\.lang\.(String|Integer|Long|Short|Byte|Double|Float|Boolean|Character)|global#(string|number|boolean))$/;

/** Beans of Boot's own that stand beside an application's beans of the same type. */
const LIBRARY_BEAN_NAMES = new Set(
  `applicationTaskExecutor taskExecutor taskScheduler redisTemplate stringRedisTemplate jdbcTemplate namedParameterJdbcTemplate
  kafkaTemplate rabbitTemplate mongoTemplate jmsTemplate mvcConversionService mvcValidator defaultValidator
  handlerExceptionResolver requestMappingHandlerMapping entityManagerFactory springSecurityFilterChain`.split(/\s+/),
);

/** False for TypeScript's `any`, for unions, and for a name imported from a file that is not there. */
export function namesClass(type: Type): boolean {
  if (type.kind === 'array') return namesClass(type.element);
  const key = erasedClass(type)?.key;
  return key !== undefined && !/^global#(any|unknown)$|^\?.*#/.test(key);
}

/** Whether beans of this type may come from outside the workspace. */
export function isLibraryType(type: Type): boolean {
  const target = erasedClass(type.kind === 'array' ? type.element : type);
  if (!target || target.declaration || target.key.startsWith('type#') || !namesClass(type)) return false;
  // No library makes a plain collection or function of the workspace's own types.
  return (
    !/^java\.util\.(function\.)?\w+$/.test(target.key) ||
    target.args.every((argument) => !erasedClass(argument)?.declaration)
  );
}

/**
 * Beans of library types whose supertypes are not known, and whose name suggests that they fit: a
 * `HikariDataSource` for a `DataSource`, or the very bean that the point names.
 */
export function likelyOffers(
  { point, request }: Pick<Search, 'point' | 'request'>,
  open: readonly Offer[],
  wanted: Type,
): Offer[] {
  const target = erasedClass(wanted);
  if (!target || target.declaration || wanted.kind !== 'class' || target.key.startsWith('java.lang.')) return [];
  const name = suggestedName(request.qualifiers) ?? point.matchName;
  return open.filter(({ definition, type }) => {
    if (type.kind !== 'class' || type.declaration) return answersTo(definition, suggestedName(request.qualifiers));
    return (
      type.simpleName !== target.simpleName &&
      (type.simpleName.endsWith(target.simpleName) || (!request.element && answersTo(definition, name)))
    );
  });
}

/** Corrects a choice among workspace beans for the beans and objects that the container and libraries add. */
export function withLibraryBeans(search: Search, choice: Choice): Choice {
  const { context, point, request } = search;
  if (!isLibraryType(request.element ?? request.type)) return choice;
  if (choice.status === 'missing') {
    if (missesForGood(search, choice)) return choice;
    return external(isBuiltIn(search) ? because.builtIn : because.library, choice.verdicts);
  }
  // A bean that asks for its own library type is there to adjust or wrap the library's.
  if (choice.beans[0] === point.owner && choice.reason.rule !== 'name' && context.registry.hasLibraryBeans) {
    return external(because.library, [dropped(point.owner, verdict.self)]);
  }
  const isUnsettled = choice.reason.rule === (choice.status === 'ambiguous' ? 'tie' : 'only-candidate');
  if (!isUnsettled || request.qualifiers.length > 0 || request.element) return choice;

  const losers = (reason: Reason): Verdict[] => keptBy(choice).map((bean) => dropped(bean, reason));
  const isMeant = keptBy(choice).some(
    (bean) => answersTo(bean, point.matchName) || /^(messageSource|applicationEventMulticaster)$/.test(bean.name),
  );
  if (isBuiltIn(search) && !isMeant) return external(because.builtIn, losers(verdict.builtInWins));
  // Boot's own validator is primary.
  const isLibrarys =
    LIBRARY_BEAN_NAMES.has(point.matchName ?? '') || erasedClass(request.type)?.simpleName === 'Validator';
  const libraryWins = choice.status === 'ambiguous' && context.registry.hasLibraryBeans && isLibrarys;
  return libraryWins ? external(because.libraryName(point.name), losers(verdict.otherName)) : choice;
}

function external(reason: Reason, verdicts: readonly Verdict[]): Choice {
  return { status: 'external', beans: [], reason, verdicts };
}

function isBuiltIn({ request }: Search): boolean {
  const target = erasedClass(request.element ?? request.type);
  return (
    target !== undefined &&
    BUILT_IN.test(target.simpleName) &&
    /^(org\.springframework|jakarta|javax|\?)\./.test(target.key)
  );
}

/** Whether no library can be expected to supply a point of its type that the workspace's beans do not. */
function missesForGood(search: Search, { verdicts }: Choice): boolean {
  const {
    context: { application, registry },
    request,
  } = search;
  if (request.qualifiers.length === 0)
    return !request.element && PLAIN_VALUE.test(erasedClass(request.type)?.key ?? '');
  const name = suggestedName(request.qualifiers);
  if (verdicts.length === 0 || isBuiltIn(search) || registry.isLibraryName(name)) return false;
  const isAllInSight = !registry.hasLibraryBeans && application.language === 'java' && application.place !== undefined;
  return isAllInSight || (name !== undefined && verdicts.some(({ definition }) => isSlipFor(name, definition.name)));
}

/** `dataSorce` for `dataSource`; but `dataSource` beside `dataSource2` may well be the library's. */
function isSlipFor(written: string, name: string): boolean {
  const isLibrarys =
    LIBRARY_BEAN_NAMES.has(written) || /\d$/.test(name) || name.toLowerCase().endsWith(written.toLowerCase());
  return !isLibrarys && written.length > 4 && distance(written, name) <= 2;
}
