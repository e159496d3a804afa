import type { Expression } from '../../model/code';
import { getOrCreate, memoize } from '../../model/collections';
import type { TypeScriptFacts } from '../../model/scriptFacts';
import { beyond, choiceOf } from './choices';
import { codeOf } from './classes';
import type { Evaluator } from './evaluator';
import type { Frame, Scope } from './scope';
import { bind, execute } from './statements';
import {
  arrayOf,
  type FunctionValue,
  type Guard,
  type Invocation,
  type Item,
  literal,
  unknown,
  type Value,
} from './value';

type Code = Extract<Expression, { kind: 'function' }>;

export interface Uncalled {
  readonly callee: FunctionValue;
  readonly receiver?: Value;
}

/** How often one function may be on the stack. */
const DEEPEST_RECURSION = 30;

/** Makes functions, runs them, and remembers which have not run. */
export class Functions {
  /** For each running function, the guards in force at each of its entries. */
  running: Map<Code, (readonly Guard[])[]> | undefined;
  private readonly called = new Set<Code>();
  /** While `leftBy` watches, the functions that have been made and not yet run. */
  private fresh: Set<FunctionValue> | undefined;
  private readonly byFile = new Map<string, Map<Code, FunctionValue>>();

  constructor(private readonly evaluator: Evaluator) {}

  create(code: Code, scope: Scope): FunctionValue {
    const value: FunctionValue = { kind: 'function', code, scope, place: scope.placeOf(code.at) };
    getOrCreate(this.byFile, scope.file, () => new Map()).set(code, value);
    this.fresh?.add(value);
    return this.evaluator.made(value);
  }

  /** The functions that some work makes and leaves to be called later: its result, and those that mention such a name. */
  leftBy(work: () => Value, names: RegExp): FunctionValue[] {
    const outer = this.fresh;
    const fresh = (this.fresh = new Set<FunctionValue>());
    const result = work();
    this.fresh = outer;
    // Reading a name may have made a file's own functions on the way.
    return [...fresh].filter((value) => value.scope.frame && (value === result || mentions(value.code, names)));
  }

  run(callee: FunctionValue, invocation: Invocation, constructing?: Constructing): Value {
    const { evaluator } = this;
    const { code, place } = callee;
    const { guards } = evaluator;
    const entries = getOrCreate((this.running ??= new Map<Code, (readonly Guard[])[]>()), code, () => []);
    // Recursion that hangs on an undecided test would never end.
    if (guards.length > (entries.at(-2)?.length ?? Infinity)) return unknown('it calls itself', place);
    if (entries.length >= DEEPEST_RECURSION) return evaluator.cutOff('it calls itself too often to follow', place);
    this.reserve(callee);

    const own = { self: invocation.receiver, home: callee.home, callSuper: constructing?.callSuper };
    const frame: Frame = { ...(code.ownThis ? own : callee.scope.frame), results: [] };
    evaluator.keeper.made(frame);
    const scope = callee.scope.child(guards, frame);
    entries.push(guards);
    this.bindParameters(code, invocation, scope);
    constructing?.onParameters(scope);
    const ending = execute(code.body, scope, evaluator);
    if (ending === 'normal') frame.results.push({ value: literal(undefined, place), guards: evaluator.guards });
    entries.pop();
    evaluator.guards = guards;
    const results = frame.results.map((result) => ({ ...result, guards: beyond(result.guards, guards) }));
    return choiceOf(results, invocation.place);
  }

  /** Counts a function as called, as for one that a model will call when the time comes. */
  reserve(value: Value): void {
    if (value.kind !== 'function') return;
    this.called.add(value.code);
    this.fresh?.delete(value);
  }

  /** The functions and methods of a file that have not run and mention such a name. Running one may reveal more. */
  *uncalled(file: string, names: RegExp): Generator<Uncalled> {
    const isWanted = (code: Code): boolean => !this.called.has(code) && mentions(code, names);
    const closures = getOrCreate(this.byFile, file, () => new Map<Code, FunctionValue>());
    // A helper is best reached through its caller, which knows its arguments.
    const named = this.namedIn(file);
    const codes = [...closures.keys(), ...named.map(([, code]) => code)];
    const mentioned = new Set(codes.filter((code) => !this.called.has(code)).flatMap(namesIn));
    const helpers = new Set(named.flatMap(([name, code]) => (mentioned.has(name) ? [code] : [])));
    for (const isDue of [(code: Code) => !helpers.has(code) && isWanted(code), isWanted]) {
      yield* this.evaluator.classes.methodsIn(file, isDue);
      for (const [code, callee] of closures) if (isDue(code)) yield { callee };
    }
  }

  private namedIn(file: string): [string, Code][] {
    const scope = this.evaluator.linker.names.scopeOf(file);
    const variables = [...(scope?.variables ?? [])];
    return [
      ...variables.flatMap(([name, value]): [string, Code][] => (value?.kind === 'function' ? [[name, value]] : [])),
      ...(scope?.facts.classes ?? [])
        .flatMap(({ methods }) => methods)
        .map((method): [string, Code] => [method.name, codeOf(method)]),
    ];
  }

  private bindParameters({ parameters }: Code, { args, argPlaces }: Invocation, scope: Scope): void {
    parameters.forEach((parameter, index) => {
      const place = scope.placeOf(parameter.at);
      const rest = (): Item[] =>
        args.map((value, position) => ({ value, guards: [], place: argPlaces[position] ?? place })).slice(index);
      const value = parameter.rest ? this.evaluator.made(arrayOf(rest(), place, scope.guards)) : args[index];
      bind(parameter, value ?? literal(undefined, place), scope, this.evaluator);
    });
  }
}

/** What a constructor has that other functions lack. */
export interface Constructing {
  callSuper(invocation: Invocation): void;
  onParameters(scope: Scope): void;
}

/** False if no function or method of the file mentions such a name. */
export function mentionedInCode({ statements, classes }: TypeScriptFacts, names: RegExp): boolean {
  const pending: unknown[] = [statements, classes];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { kind, parameters, body } = node as Partial<Code>;
    const isCode = body && (kind === 'function' || (!kind && parameters));
    if (isCode && namesWithin(body).some((name) => names.test(name))) return true;
    for (const part of Object.values(node))
      if (typeof part === 'object' && part && part !== (isCode && body)) pending.push(part);
  }
  return false;
}

function mentions(code: Code, names: RegExp): boolean {
  return namesIn(code).some((name) => names.test(name));
}

function namesIn({ body }: Code): string[] {
  return namesWithin(body);
}

/** Every name of a variable or member within a function's body, nested functions included. */
const namesWithin = memoize((body: Code['body']): string[] => {
  const names = new Set<string>();
  const pending: unknown[] = [body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const [key, part] of Object.entries(node)) {
      if (key === 'name' && typeof part === 'string') names.add(part);
      else if (typeof part === 'object' && part && key !== 'type') pending.push(part);
    }
  }
  return [...names];
});
