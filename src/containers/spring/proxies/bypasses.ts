import type { Place } from '../../../model/place';
import type { Advisor } from '../aspects/advisors';
import { NO } from '../aspects/fuzzy';
import { Annotations } from '../annotations/annotation';
import { methodPlace } from '../classes/members';
import type { Dialect } from '../dialect';
import {
  type Barrier,
  barrierTo,
  type BeanProxy,
  proxiedAdvice,
  proxiedBehaviours,
  type WrappedMethod,
} from './beanProxy';
import type { Behaviour } from './behaviours';
import type { ObjectMethod } from './methods';
import { type Caller, SelfCalls } from './selfCalls';
import type { Transaction } from './transactions';

/** A place where a method runs without something that is meant to wrap it. */
export interface Bypass {
  readonly cause: Barrier | 'self-call' | 'init-callback';
  readonly place: Place;
  readonly method: ObjectMethod;
  readonly behaviours: readonly Behaviour[];
  readonly advisors: readonly Advisor[];
  /** The caller is wrapped in the same way, so the author may not mind. */
  readonly isCovered?: boolean;
}

const JOINING = ['REQUIRED', 'MANDATORY', 'SUPPORTS'];
const ALWAYS_IN_TRANSACTION = ['REQUIRED', 'REQUIRES_NEW', 'NESTED', 'MANDATORY'];
const FINE_WITHOUT = ['SUPPORTS', 'NOT_SUPPORTED', 'NEVER'];
const MANUAL_TRANSACTIONS = /Transaction(Template|Operations|Manager|alOperator)$/;

export function bypassesOf(dialect: Dialect, proxy: BeanProxy): Bypass[] {
  // The default methods of a generated interface run on the proxy itself.
  if (proxy.bean.origin === 'generated' || proxy.type.declaration?.facts.kind === 'interface') return [];
  const selfCalls = new SelfCalls(dialect, proxy);
  const calls = selfCalls.all.flatMap(({ caller, callees, place }) => {
    const [first, ...overloads] = callees.map((callee) =>
      selfCallBypass(dialect, proxy, selfCalls, caller, callee, place),
    );
    // Which overload is meant is not known, so all must lose something.
    return first && overloads.every(Boolean) ? [first] : [];
  });
  return [
    ...proxy.methods.flatMap((wrapped) => [...closedMethod(proxy, wrapped), ...initCallback(proxy, wrapped)]),
    ...calls.filter(({ isCovered }) => !isCovered),
    // An aspect on a whole layer would mark every other line, so the first call stands for the rest of its class.
    ...calls
      .filter(
        ({ isCovered, method, place }) => isCovered && isPublic(method) && place.file === proxy.type.declaration?.file,
      )
      .slice(0, 1),
  ];
}

/** A private or static method is no loss to what is declared for a whole class or package, but a final one is. */
function closedMethod(proxy: BeanProxy, wrapped: WrappedMethod): Bypass[] {
  const { method, barrier } = wrapped;
  if (barrier === 'not-in-interface') return [];
  const isMissed = barrier === 'final' && isPublic(method);
  const behaviours = wrapped.behaviours.filter(
    (behaviour) => behaviour.mode === 'proxy' && barrierTo(behaviour, wrapped) && (behaviour.isOnMethod || isMissed),
  );
  const advisors = (barrier ? wrapped.advice : [])
    .filter(({ advisor, certain }) => certain && (isMissed || singlesOut(advisor, proxy, method)))
    .map(({ advisor }) => advisor);
  if (behaviours.length + advisors.length === 0) return [];
  return [{ cause: barrier ?? 'not-public', place: methodPlace(method), method, behaviours, advisors }];
}

/** The proxy is made after initialisation. */
function initCallback(proxy: BeanProxy, wrapped: WrappedMethod): Bypass[] {
  const { method } = wrapped;
  if (!method.annotations.has('@PostConstruct')) return [];
  const behaviours = proxiedBehaviours(wrapped).filter(({ isOnMethod }) => isOnMethod);
  const advisors = sureAdvisors(wrapped).filter((advisor) => singlesOut(advisor, proxy, method));
  return behaviours.length + advisors.length > 0
    ? [{ cause: 'init-callback', place: methodPlace(method), method, behaviours, advisors }]
    : [];
}

function selfCallBypass(
  dialect: Dialect,
  proxy: BeanProxy,
  selfCalls: SelfCalls,
  caller: Caller,
  callee: WrappedMethod,
  place: Place,
): Bypass | undefined {
  const { method } = callee;
  if (callee.advice.length + callee.behaviours.length === 0 || method.annotations.has('@Bean')) return undefined;
  const origins = selfCalls.originsOf(caller);
  const wrapsEveryOrigin = (test: (origin: WrappedMethod) => boolean): boolean =>
    origins.every(({ wrapped }) => wrapped !== undefined && test(wrapped));
  const isRepeated = (lost: Behaviour): boolean =>
    wrapsEveryOrigin((origin) => proxiedBehaviours(origin).some((own) => textOf(own) === textOf(lost)));
  const behaviours = proxiedBehaviours(callee).filter((lost) =>
    lost.transaction
      ? !isHarmless(lost.transaction, origins.map(transactionAround), managesTransactions(dialect, proxy))
      : !(lost.name === '@CacheEvict' && isRepeated(lost)),
  );
  // An overload that passes the call on has had the same advice already.
  const isPassedOn = caller.facts.name === method.facts.name && caller.facts !== method.facts;
  const had = isPassedOn && caller.wrapped ? sureAdvisors(caller.wrapped) : [];
  const advisors = sureAdvisors(callee).filter((advisor) => !had.includes(advisor));
  if (behaviours.length + advisors.length === 0) return undefined;

  const isCovered =
    behaviours.every((lost) => !lost.transaction && !lost.isOnMethod && isRepeated(lost)) &&
    advisors.every(
      (lost) => !singlesOut(lost, proxy, method) && wrapsEveryOrigin((origin) => sureAdvisors(origin).includes(lost)),
    );
  return { cause: 'self-call', place, method, behaviours, advisors, isCovered };
}

/** Whether the callee ends up as it would through the proxy: in the caller's transaction, or in none. */
function isHarmless(callee: Transaction, around: readonly (Transaction | undefined)[], mayBeManual: boolean): boolean {
  return around.every((outer) => {
    const joins = JOINING.includes(callee.propagation);
    if (!outer) return FINE_WITHOUT.includes(callee.propagation) || (joins && mayBeManual);
    const isOtherManager =
      outer.manager !== undefined && callee.manager !== undefined && outer.manager !== callee.manager;
    if (ALWAYS_IN_TRANSACTION.includes(outer.propagation)) return joins && !isOtherManager;
    return outer.propagation === 'SUPPORTS'
      ? callee.propagation === 'SUPPORTS'
      : FINE_WITHOUT.includes(callee.propagation);
  });
}

function transactionAround({ wrapped }: Caller): Transaction | undefined {
  return wrapped && proxiedBehaviours(wrapped).find(({ transaction }) => transaction)?.transaction;
}

/** A class that holds a `TransactionTemplate` may open the transaction itself, in code that is not read. */
function managesTransactions({ types }: Dialect, { type }: BeanProxy): boolean {
  const fields = types.superclasses(type).flatMap(({ declaration }) => declaration.facts.fields);
  return fields.some((field) => field.type?.kind === 'named' && MANUAL_TRANSACTIONS.test(field.type.name));
}

function textOf({ label, details }: Behaviour): string {
  return [label, ...details.map(({ text }) => text)].join('\n');
}

function isPublic({ facts }: ObjectMethod): boolean {
  return facts.modifiers.includes('public');
}

function sureAdvisors(wrapped: WrappedMethod): Advisor[] {
  return proxiedAdvice(wrapped).flatMap(({ advisor, certain }) => (certain ? [advisor] : []));
}

/** Whether the pointcut picks the method by its annotation or its very name, and not along with its neighbours. */
function singlesOut({ pointcut: { linked } }: Advisor, proxy: BeanProxy, method: ObjectMethod): boolean {
  const renamed = [`_${method.facts.name}`, `${method.facts.name}_`];
  return renamed.every(
    (name) =>
      linked?.fitsMethod(proxy, { ...method, annotations: Annotations.NONE, facts: { ...method.facts, name } }) === NO,
  );
}
