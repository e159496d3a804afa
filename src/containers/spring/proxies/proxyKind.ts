import type { ClassType } from '../../../model/types';
import { isInterface } from '../aspects/runtimeTests';
import type { Dialect } from '../dialect';
import type { SpringContext } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import { perContext } from '../registry/memos';
import { namespaceTags } from './xmlTags';
import { methodsOfBean } from './methods';
import { bootSwitch, enablingAnnotations, hasOwnProxyCreator, SWITCHES, switchOf } from './switches';

/** A JDK proxy has only the bean's interfaces; a class proxy is a subclass. */
export type ProxyKind = 'jdk' | 'class' | 'unknown';

const SHARING_FEATURES = ['aspects', 'transactions', 'caching'] as const;
const SHARING_TAGS = [
  'aop:config',
  'security:global-method-security',
  'security:method-security',
  ...SHARING_FEATURES.map((feature) => SWITCHES[feature].tag),
];

/** Interfaces that do not count, because they have no methods or only the container calls them. */
const NO_REASON_FOR_JDK =
  /\.(Serializable|Cloneable|EventListener|InitializingBean|DisposableBean|(Auto)?Closeable|\w*Aware)$/;
/** Libraries proxy the beans with these before `@Async` gets its turn. */
const PROXIED_BY_LIBRARY =
  /^(Validated|Repository|P(re|ost)(Authorize|Filter)|Secured|RolesAllowed|Retryable|Timed|Observed|Requires\w+)$/;

/** All features but `@Async` share one proxy creator, and any of them can make it proxy classes. */
const sharedDefault = perContext((context): ProxyKind => {
  const { application, registry } = context;
  const switches = SHARING_FEATURES.flatMap((feature) => switchOf(context, feature) ?? []);
  const tags = namespaceTags(registry, ...SHARING_TAGS);
  const isAskedFor =
    switches.some(({ proxiesClasses }) => proxiesClasses) ||
    bootSwitch(context, 'aspects')?.proxiesClasses ||
    tags.some((tag) => tag.get('proxy-target-class') === 'true') ||
    enablingAnnotations(context).some((each) => each.name !== '@EnableAsync' && each.flag('proxyTargetClass', false));
  if (isAskedFor) return 'class';
  const isInSight =
    (tags.length > 0 || switches.some(({ source }) => source !== 'assumed')) &&
    !application.completedElsewhere &&
    registry.opaqueSuppliers.length === 0 &&
    !hasOwnProxyCreator(context);
  return isInSight ? 'jdk' : 'unknown';
});

/** The kind of proxy that a bean gets if it gets one. */
export function proxyKindOf(
  context: SpringContext,
  bean: BeanDefinition,
  type: ClassType,
  isOnlyAsync = false,
): ProxyKind {
  const { dialect } = context;
  const chosen = bean.annotations.find('@Proxyable')?.symbol('value');
  const keepsClass =
    chosen === 'TARGET_CLASS' ||
    bean.proxyMode === 'class' ||
    bean.annotations.find('@Configuration')?.flag('proxyBeanMethods', true);
  if (keepsClass) return 'class';
  if (!bean.actualType || type.declaration?.facts.kind === 'interface') return 'unknown';
  const preferred =
    chosen === 'INTERFACES' ? 'jdk' : isOnlyAsync ? asyncDefault(context, bean) : sharedDefault(context);
  const hasInterface = preferred !== 'class' && hasProxyInterface(dialect, type);
  if (hasInterface === false) return 'class';
  return hasInterface ? preferred : 'unknown';
}

/** `@Async` has a post-processor of its own, which before Spring 7 ignores what the others prefer. */
function asyncDefault(context: SpringContext, bean: BeanDefinition): ProxyKind {
  const { dialect } = context;
  const own = switchOf(context, 'async');
  if (own?.proxiesClasses || (dialect.version.atLeast(7) && sharedDefault(context) === 'class')) return 'class';
  const annotations = [bean, ...methodsOfBean(dialect, bean)].flatMap((each) => each.annotations.all);
  const mayBeProxied =
    annotations.some(({ type }) => PROXIED_BY_LIBRARY.test(type.simpleName)) || hasAdvisorBean(context);
  return own?.source === 'assumed' || mayBeProxied ? 'unknown' : 'jdk';
}

const hasAdvisorBean = perContext(({ registry }) =>
  registry.definitions.some(({ type }) => type?.kind === 'class' && type.simpleName.endsWith('Advisor')),
);

/** Undefined where a library's type leaves it open. */
function hasProxyInterface({ types }: Dialect, type: ClassType): boolean | undefined {
  const { types: supertypes, open } = types.ancestry(type);
  const counts = (face: ClassType): boolean =>
    face.declaration ? face.declaration.facts.methods.length > 0 : !NO_REASON_FOR_JDK.test(face.key);
  return supertypes.some((supertype) => isInterface(supertype) && counts(supertype)) || (open ? undefined : false);
}
