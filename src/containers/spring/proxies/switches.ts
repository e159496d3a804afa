import { alike } from '../../../model/alike';
import { remembered } from '../../../workspace/memory/lifetimes';
import type { Annotation } from '../annotations/annotation';
import { isSwitchedOn, type SpringContext } from '../registry/context';
import { objectTypeOf } from '../registry/definition';
import { perContext } from '../registry/memos';
import { namespaceTags } from './xmlTags';

export type Feature = 'aspects' | 'transactions' | 'async' | 'caching' | 'scheduling';

/** What turns a feature on. */
interface Switch {
  readonly source: 'annotation' | 'xml' | 'boot' | 'assumed';
  readonly annotation?: Annotation;
  readonly proxiesClasses: boolean;
  /** AspectJ weaves the feature into the classes, so there is no proxy to bypass. */
  readonly isWoven: boolean;
}

export const SWITCHES: Readonly<Record<Feature, { readonly annotation: string; readonly tag: string }>> = {
  aspects: { annotation: '@EnableAspectJAutoProxy', tag: 'aop:aspectj-autoproxy' },
  transactions: { annotation: '@EnableTransactionManagement', tag: 'tx:annotation-driven' },
  async: { annotation: '@EnableAsync', tag: 'task:annotation-driven' },
  caching: { annotation: '@EnableCaching', tag: 'cache:annotation-driven' },
  scheduling: { annotation: '@EnableScheduling', tag: 'task:annotation-driven' },
};

const WEAVING_PLUGIN = /aspectj/i;

/** The `@Enable…` annotations of a container's classes. */
export const enablingAnnotations = perContext(({ dialect, registry }): Annotation[] =>
  registry.definitions
    .flatMap((bean) => (bean.factory ? [] : (objectTypeOf(bean) ?? [])))
    .flatMap((type) => dialect.types.superclasses(type))
    .flatMap(({ declaration }) => dialect.annotations.of(declaration).defining.all)
    .filter(({ type }) => type.simpleName.startsWith('Enable')),
);

const switchesOf = perContext((context) => {
  const features = Object.keys(SWITCHES) as Feature[];
  return new Map(
    features.map((feature) => [
      feature,
      writtenSwitch(context, feature) ?? bootSwitch(context, feature) ?? assumedSwitch(context, feature),
    ]),
  );
}, alike);

export function switchOf(context: SpringContext, feature: Feature): Switch | undefined {
  return switchesOf(context).get(feature);
}

function isAutoConfigured(context: SpringContext): boolean {
  const { application } = context;
  const isRootless = application.isBoot && !application.place;
  return isRootless || enablingAnnotations(context).some(({ name }) => name === '@EnableAutoConfiguration');
}

/** Whether AspectJ's own weaver applies the aspects, when the project is built or loaded. */
export const usesWeaver = perContext((context): boolean => {
  const { application, dialect, registry } = context;
  return (
    hasWeavingPlugin(dialect.workspace) ||
    application.classpath.resources('META-INF/aop*.xml').length > 0 ||
    namespaceTags(registry, 'context:load-time-weaver').length > 0 ||
    enablingAnnotations(context).some(({ name }) => name === '@EnableLoadTimeWeaving')
  );
});

const hasWeavingPlugin = remembered((workspace) =>
  [...workspace.files('maven'), ...workspace.files('gradle')].some(({ path }) => {
    const plugins =
      workspace.facts(path, 'maven')?.plugins ??
      workspace.facts(path, 'gradle')?.sections.flatMap((each) => each.plugins);
    return plugins?.some(({ artifact }) => WEAVING_PLUGIN.test(artifact));
  }),
);

function writtenSwitch(context: SpringContext, feature: Feature): Switch | undefined {
  const annotation = enablingAnnotations(context).find(({ name }) => name === SWITCHES[feature].annotation);
  const [tag] = namespaceTags(context.registry, SWITCHES[feature].tag);
  if (annotation) {
    const [proxiesClasses, isWoven] = [
      annotation.flag('proxyTargetClass', false),
      annotation.symbol('mode') === 'ASPECTJ',
    ];
    return { source: 'annotation', annotation, proxiesClasses, isWoven };
  }
  return (
    tag && {
      source: 'xml',
      proxiesClasses: tag.get('proxy-target-class') === 'true',
      isWoven: tag.get('mode') === 'aspectj',
    }
  );
}

export function bootSwitch(context: SpringContext, feature: Feature): Switch | undefined {
  const { environment, dialect } = context;
  const isBootsOwn =
    feature === 'transactions' || (feature === 'aspects' && isSwitchedOn(environment, 'spring.aop.auto') !== false);
  if (!isBootsOwn || !isAutoConfigured(context)) return undefined;
  const proxiesClasses = isSwitchedOn(environment, 'spring.aop.proxy-target-class') ?? dialect.version.bootAtLeast(2);
  return { source: 'boot', proxiesClasses, isWoven: false };
}

/** Where the whole configuration is not in sight, the switch may be in the rest. */
function assumedSwitch(context: SpringContext, feature: Feature): Switch | undefined {
  const { application, registry } = context;
  const isPartial =
    !application.place ||
    application.language !== 'java' ||
    application.completedElsewhere !== undefined ||
    enablingAnnotations(context).some(
      ({ type }) => !type.declaration && !type.key.startsWith('org.springframework.'),
    ) ||
    (feature === 'aspects' && (registry.opaqueSuppliers.length > 0 || hasOwnProxyCreator(context)));
  return isPartial ? { source: 'assumed', proxiesClasses: false, isWoven: false } : undefined;
}

export function hasOwnProxyCreator({ registry }: SpringContext): boolean {
  return registry.definitions.some((bean) => objectTypeOf(bean)?.simpleName.endsWith('AutoProxyCreator'));
}
