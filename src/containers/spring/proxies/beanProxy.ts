import type { Note } from '../../../model/place';
import type { ClassType } from '../../../model/types';
import { admits, adviceRuns, type Aspects } from '../aspects';
import { type Advisor, isAspect } from '../aspects/advisors';
import { NO, YES } from '../aspects/fuzzy';
import type { Target } from '../aspects/joinPoint';
import { byPrecedence } from '../aspects/precedence';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, labelOf, objectTypeOf } from '../registry/definition';
import { type Behaviour, behavioursOf, mayHaveBehaviours, transactional } from './behaviours';
import { isOfInterface, methodsOfBean, type ObjectMethod } from './methods';
import { type ProxyKind, proxyKindOf } from './proxyKind';
import { type Feature, switchOf } from './switches';
import { declaredTransaction } from './transactions';

/** Why a proxy cannot wrap a method. */
export type Barrier = 'private' | 'static' | 'final' | 'not-public' | 'not-in-interface';

interface MatchedAdvice {
  readonly advisor: Advisor;
  readonly certain: boolean;
}

/** A method with all that is meant to wrap it, whether or not the proxy can. */
export interface WrappedMethod {
  readonly method: ObjectMethod;
  readonly advice: readonly MatchedAdvice[];
  readonly behaviours: readonly Behaviour[];
  readonly barrier?: Barrier;
}

export interface BeanProxy extends Target {
  readonly kind: ProxyKind;
  /** Every method of the bean, wrapped or not. */
  readonly methods: readonly WrappedMethod[];
}

/** The container needs these in order to make proxies, and so makes none of them. */
const INFRASTRUCTURE =
  /^org\.(springframework|aopalliance)\..*\.(Bean(Factory)?PostProcessor|Advice|Advisor|Pointcut|AopInfrastructureBean)$/;

/** Undefined for a bean that nothing is meant to wrap. */
export function proxyOf(context: SpringContext, aspects: Aspects, bean: BeanDefinition): BeanProxy | undefined {
  const type = objectTypeOf(bean);
  if (type?.declaration?.language !== 'java' || bean.origin === 'registered') return undefined;
  const { dialect } = context;
  const inForce = [...aspects.declared, ...(switchOf(context, 'aspects') ? aspects.annotated : [])];
  const hasBehaviours = mayHaveBehaviours(dialect, type.declaration);
  if (!hasBehaviours && inForce.length + aspects.transactions.length === 0) return undefined;
  if (isInfrastructure(context, aspects, bean, type)) return undefined;

  const target = { bean, type, hasJdkProxy: proxyKindOf(context, bean, type) === 'jdk' };
  const admitted = inForce.filter(({ pointcut }) => admits(pointcut, target));
  if (!hasBehaviours && admitted.length + aspects.transactions.length === 0) return undefined;
  const matches = methodsOfBean(dialect, bean).map((method) => ({
    method,
    runs: new Map(admitted.map((advisor) => [advisor, adviceRuns(dialect, advisor, target, method)])),
    behaviours: [
      ...(hasBehaviours ? behavioursOf(context, method) : []),
      ...declaredBehaviours(aspects, target, method),
    ],
  }));
  const advisors = byPrecedence(admitted.filter((advisor) => matches.some(({ runs }) => runs.get(advisor) !== NO)));
  const behaviours = matches.flatMap((match) => match.behaviours);
  if (advisors.length + behaviours.length === 0) return undefined;

  const isOnlyAsync =
    advisors.length === 0 && behaviours.every(({ feature, mode }) => feature === 'async' || mode !== 'proxy');
  const kind = proxyKindOf(context, bean, type, isOnlyAsync);
  // Of a bean that is declared as an interface, the real class may match otherwise.
  const isClassKnown = bean.actualType !== undefined || type.declaration.facts.kind !== 'interface';
  const wrapped = matches.map(({ method, runs, behaviours }) => ({
    method,
    advice: advisors
      .filter((advisor) => runs.get(advisor) !== NO)
      .map((advisor) => ({ advisor, certain: isClassKnown && runs.get(advisor) === YES })),
    behaviours,
    barrier: barrierOf(context, method, kind),
  }));
  return { ...target, kind, methods: wrapped };
}

/** What keeps one behaviour from a method. */
export function barrierTo({ mode, needsPublic }: Behaviour, { barrier, method }: WrappedMethod): Barrier | undefined {
  if (mode === 'woven') return undefined;
  return barrier ?? (needsPublic && !method.facts.modifiers.includes('public') ? 'not-public' : undefined);
}

/** The behaviours that a call through the proxy gets. */
export function proxiedBehaviours(wrapped: WrappedMethod): Behaviour[] {
  return wrapped.behaviours.filter((behaviour) => behaviour.mode === 'proxy' && !barrierTo(behaviour, wrapped));
}

export function proxiedAdvice({ advice, barrier }: WrappedMethod): readonly MatchedAdvice[] {
  return barrier ? [] : advice;
}

/** The first thing for which the container surely puts a proxy in the bean's place. */
export function reasonForProxy({ methods }: BeanProxy): (Note & { readonly feature: Feature }) | undefined {
  // A method that a JDK proxy lacks is still a reason to make one.
  const open = methods.map((wrapped) =>
    wrapped.barrier === 'not-in-interface' ? { ...wrapped, barrier: undefined } : wrapped,
  );
  const [behaviour] = open.flatMap(proxiedBehaviours);
  if (behaviour) return { text: behaviour.name, place: behaviour.place, feature: behaviour.feature };
  const advisor = open.flatMap(proxiedAdvice).find(({ certain }) => certain)?.advisor;
  return (
    advisor && {
      text: `the advice ${labelOf(advisor.aspect)}.${advisor.method}`,
      place: advisor.place,
      feature: 'aspects',
    }
  );
}

function isInfrastructure(
  { dialect }: SpringContext,
  aspects: Aspects,
  bean: BeanDefinition,
  type: ClassType,
): boolean {
  return (
    isAspect(dialect, type.declaration) ||
    aspects.declared.some(({ aspect }) => aspect === bean) ||
    dialect.types.ancestry(type).types.some(({ key }) => INFRASTRUCTURE.test(key))
  );
}

function declaredBehaviours({ transactions }: Aspects, target: Target, method: ObjectMethod): Behaviour[] {
  return transactions.flatMap(({ advice, pointcut }): Behaviour[] => {
    const isSelected = admits(pointcut, target) && pointcut.linked?.fitsMethod(target, method) !== NO;
    const transaction = isSelected ? declaredTransaction(advice, method.facts.name) : undefined;
    if (!transaction) return [];
    const { label, details } = transactional(transaction);
    const { place } = transaction;
    const origin = { text: 'declared in XML', place };
    return [
      {
        feature: 'transactions',
        name: '<tx:advice>',
        label,
        details: [...details, origin],
        transaction,
        place,
        isOnMethod: false,
        mode: 'proxy',
        needsPublic: false,
      },
    ];
  });
}

function barrierOf({ dialect }: SpringContext, method: ObjectMethod, kind: ProxyKind): Barrier | undefined {
  const { modifiers } = method.facts;
  const closed = modifiers.find((modifier) => modifier === 'private' || modifier === 'static');
  if (closed) return closed;
  if (kind === 'class') return modifiers.includes('final') ? 'final' : undefined;
  const isInInterface = isOfInterface(method) || method.overridden.some(isOfInterface);
  const mayBeInLibrarys =
    method.overridden.length === 0 &&
    method.annotations.has('java.lang.Override') &&
    dialect.types.ancestry(method.owner).types.some(({ declaration }) => !declaration);
  return kind === 'jdk' && !isInInterface && !mayBeInLibrarys ? 'not-in-interface' : undefined;
}
