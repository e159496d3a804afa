import { getOrCreate, groupBy } from '../../../model/collections';
import type { MethodFacts, SelfCall } from '../../../model/declarations';
import type { Place } from '../../../model/place';
import type { Dialect } from '../dialect';
import { type BeanProxy, proxiedAdvice, proxiedBehaviours, type WrappedMethod } from './beanProxy';

/** A method or constructor that calls others of its object. */
export interface Caller {
  readonly facts: MethodFacts;
  readonly file: string;
  /** Absent where it runs before the proxy exists. */
  readonly wrapped?: WrappedMethod;
}

interface Call {
  readonly caller: Caller;
  /** Several where overloads take as many arguments. */
  readonly callees: readonly WrappedMethod[];
  readonly place: Place;
}

/** The calls that a bean makes on `this`. */
export class SelfCalls {
  readonly all: readonly Call[];
  private readonly callers = new Map<MethodFacts, Caller[]>();
  private readonly origins = new Map<Caller, Caller[]>();

  constructor(dialect: Dialect, { type, methods }: BeanProxy) {
    const constructors = dialect.types
      .superclasses(type)
      .flatMap(({ declaration: { file, facts } }) =>
        facts.constructors.map((constructor) => ({ facts: constructor, file })),
      );
    const byName = groupBy(methods, ({ method }) => method.facts.name);
    this.all = [...constructors, ...methods.map(asCaller)].flatMap((caller: Caller) =>
      caller.facts.selfCalls.map((call) => ({
        caller,
        callees: calleesOf(call, caller, byName.get(call.name) ?? []),
        place: { file: caller.file, anchor: call.nameAt },
      })),
    );
    for (const { caller, callees } of this.all) {
      for (const { method } of callees) getOrCreate(this.callers, method.facts, () => []).push(caller);
    }
  }

  /**
   * The methods through which a call from outside comes to this one. A helper that nothing in sight calls has none,
   * since it may be used through a method reference.
   */
  originsOf(start: Caller): readonly Caller[] {
    return getOrCreate(this.origins, start, () => {
      const reached = new Set([start]);
      for (const caller of reached) {
        if (isHelper(caller)) for (const outer of this.callers.get(caller.facts) ?? []) reached.add(outer);
      }
      const isCalledFromOutside = (caller: Caller): boolean =>
        !isHelper(caller) || (!this.callers.has(caller.facts) && !caller.facts.modifiers.includes('private'));
      return [...reached].filter(isCalledFromOutside);
    });
  }
}

function asCaller(wrapped: WrappedMethod): Caller {
  const { facts, owner, annotations } = wrapped.method;
  const isEarly = annotations.has('@PostConstruct') || facts.name === 'afterPropertiesSet';
  return { facts, file: owner.declaration.file, wrapped: isEarly ? undefined : wrapped };
}

/** One that runs in whatever wraps its own callers. */
function isHelper({ wrapped, facts }: Caller): boolean {
  if (!wrapped || facts.modifiers.includes('public')) return false;
  const isCalledByContainer = wrapped.method.annotations.has('@Scheduled', '@EventListener');
  return !isCalledByContainer && proxiedBehaviours(wrapped).length + proxiedAdvice(wrapped).length === 0;
}

function calleesOf({ argumentCount }: SelfCall, caller: Caller, namesakes: readonly WrappedMethod[]): WrappedMethod[] {
  const fitting = namesakes.filter(({ method: { facts } }) => {
    const mayBeVarargs =
      facts.parameters.at(-1)?.type?.kind === 'array' && argumentCount >= facts.parameters.length - 1;
    return facts.parameters.length === argumentCount || mayBeVarargs;
  });
  // An overload that passes the call on is far more common than recursion.
  return fitting.length > 1 ? fitting.filter(({ method }) => method.facts !== caller.facts) : fitting;
}
