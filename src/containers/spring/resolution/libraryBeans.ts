import type { Type } from '../../../model/types';
import { erasedClass } from '../../../workspace/linking/hierarchy';
import { answersTo } from '../registry/definition';
import { type Choice, dropped, keptBy } from './outcome';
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
  // No library makes a plain collection of the workspace's own types.
  return !/^java\.util\.\w+$/.test(target.key) || target.args.every((argument) => !erasedClass(argument)?.declaration);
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
export function withLibraryBeans({ context, point, request }: Search, choice: Choice): Choice {
  const wanted = request.element ?? request.type;
  const target = erasedClass(wanted);
  if (!isLibraryType(wanted)) return choice;
  const isBuiltIn =
    target !== undefined &&
    BUILT_IN.test(target.simpleName) &&
    /^(org\.springframework|jakarta|javax|\?)\./.test(target.key);
  const isUnqualified = request.qualifiers.length === 0;
  const external = (reason: Choice['reason']): Choice => ({
    status: 'external',
    beans: [],
    reason,
    verdicts: choice.verdicts,
  });

  if (choice.status === 'missing') {
    if (isUnqualified && !request.element && target && PLAIN_VALUE.test(target.key)) return choice;
    // With no library in the container, a qualifier that misses every workspace bean of the type misses for good.
    const isAllInSight =
      !context.registry.hasLibraryBeans &&
      !context.registry.isLibraryName(suggestedName(request.qualifiers)) &&
      !isBuiltIn &&
      context.application.language === 'java' &&
      context.application.place !== undefined;
    if (isAllInSight && !isUnqualified && choice.verdicts.length > 0) return choice;
    return external(isBuiltIn ? because.builtIn : because.library);
  }
  // A bean that asks for its own library type is there to adjust or wrap the library's.
  if (choice.beans[0] === point.owner && choice.reason.rule !== 'name' && context.registry.hasLibraryBeans)
    return { ...external(because.library), verdicts: [dropped(point.owner, verdict.self)] };
  const isUnsettled =
    choice.status === 'ambiguous' ? choice.reason.rule === 'tie' : choice.reason.rule === 'only-candidate';
  if (!isUnsettled || !isUnqualified || request.element) return choice;
  const isMeant = keptBy(choice).some(
    (bean) => answersTo(bean, point.matchName) || /^(messageSource|applicationEventMulticaster)$/.test(bean.name),
  );
  if (isBuiltIn && !isMeant)
    return { ...external(because.builtIn), verdicts: keptBy(choice).map((bean) => dropped(bean, verdict.builtInWins)) };
  // Boot's own validator is primary.
  const isLibrarys = LIBRARY_BEAN_NAMES.has(point.matchName ?? '') || target?.simpleName === 'Validator';
  const namesLibraryBean = context.registry.hasLibraryBeans && isLibrarys;
  if (choice.status !== 'ambiguous' || !namesLibraryBean) return choice;
  return {
    ...external(because.libraryName(point.name)),
    verdicts: keptBy(choice).map((bean) => dropped(bean, verdict.otherName)),
  };
}
