import type { Expression } from '../../model/code';
import { getOrCreate, memoize } from '../../model/collections';
import { beyond, choiceOf } from './choices';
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
  private readonly running = new Map<Code, (readonly Guard[])[]>();
  private readonly called = new Set<Code>();
  private readonly byFile = new Map<string, Map<Code, FunctionValue>>();

  constructor(private readonly evaluator: Evaluator) {}

  create(code: Code, scope: Scope): FunctionValue {
    const value: FunctionValue = { kind: 'function', code, scope, place: scope.placeOf(code.at) };
    getOrCreate(this.byFile, scope.file, () => new Map()).set(code, value);
    return value;
  }

  run(callee: FunctionValue, invocation: Invocation, constructing?: Constructing): Value {
    const { evaluator } = this;
    const { code, place } = callee;
    const { guards } = evaluator;
    const entries = getOrCreate(this.running, code, () => []);
    // Recursion that hangs on an undecided test would never end.
    if (guards.length > (entries.at(-2)?.length ?? Infinity)) return unknown('it calls itself', place);
    if (entries.length >= DEEPEST_RECURSION) return evaluator.cutOff('it calls itself too often to follow', place);
    this.called.add(code);

    const own = { self: invocation.receiver, home: callee.home, callSuper: constructing?.callSuper };
    const frame: Frame = { ...(code.ownThis ? own : callee.scope.frame), results: [] };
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

  /** The functions and methods of a file that have not run and mention such a name. Running one may reveal more. */
  *uncalled(file: string, names: RegExp): Generator<Uncalled> {
    const isWanted = (code: Code): boolean => !this.called.has(code) && namesIn(code).some((name) => names.test(name));
    const closures = getOrCreate(this.byFile, file, () => new Map<Code, FunctionValue>());
    const offered = new Set<Code>();
    function* pendingClosures(): Generator<Uncalled> {
      for (const [code, callee] of closures) {
        if (offered.has(code) || !isWanted(code)) continue;
        offered.add(code);
        yield { callee };
      }
    }
    yield* pendingClosures();
    yield* this.evaluator.classes.methodsIn(file, isWanted);
    yield* pendingClosures();
  }

  private bindParameters({ parameters }: Code, { args, argPlaces }: Invocation, scope: Scope): void {
    parameters.forEach((parameter, index) => {
      const place = scope.placeOf(parameter.at);
      const rest = (): Item[] =>
        args.map((value, position) => ({ value, guards: [], place: argPlaces[position] ?? place })).slice(index);
      const value = parameter.rest ? arrayOf(rest(), place, scope.guards) : (args[index] ?? literal(undefined, place));
      bind(parameter, value, scope, this.evaluator);
    });
  }
}

/** What a constructor has that other functions lack. */
export interface Constructing {
  callSuper(invocation: Invocation): void;
  onParameters(scope: Scope): void;
}

/** Every name of a variable or member within a function, nested functions included. */
const namesIn = memoize((code: Code): string[] => {
  const names = new Set<string>();
  const pending: unknown[] = [code.body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const [key, part] of Object.entries(node)) {
      if (key === 'name' && typeof part === 'string') names.add(part);
      else if (typeof part === 'object' && part && key !== 'type') pending.push(part);
    }
  }
  return [...names];
});
