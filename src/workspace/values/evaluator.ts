import type { Expression } from '../../model/code';
import type { Note, Place } from '../../model/place';
import type { Declaration } from '../../model/types';
import { typeScriptLinker, type TypeScriptLinker } from '../linking/typescript';
import type { Workspace } from '../workspace';
import { invoke } from './calls';
import { choiceOf, joined, narrowed, optionsOf } from './choices';
import { Classes } from './classes';
import { evaluateExpression } from './expressions';
import { Files } from './files';
import type { Keeper, TablePlan } from './keeper';
import { Members } from './members';
import type { Scope } from './scope';
import { Functions } from './functions';
import {
  type ClassValue,
  type FunctionValue,
  type Guard,
  type Invocation,
  isOpaque,
  type LibraryValue,
  literal,
  unknown,
  unseenArgument,
  type Value,
} from './value';

/** What a container adds to plain JavaScript. */
export interface Model {
  /** Asked about every call whose callee is a library's or unknown. Undefined leaves the result symbolic. */
  onCall?(invocation: Invocation, evaluator: Evaluator): Value | undefined;
  /** The value of a library's exported constant, where the container knows it. */
  libraryConstant?(constant: LibraryValue): Value | undefined;
  /** Told of each `require` and `import()` before it gives its module. A computed specifier is undefined. */
  onImport?(specifier: string | undefined, place: Place): void;
  /** Told of each class as its declaration runs. */
  onClass?(value: ClassValue, evaluator: Evaluator): void;
}

/** Expressions, blocks and calls within one another. */
const DEEPEST = 500;
/** Reading a variable for the first time takes as much more of the stack as this many of those. */
const DEPTH_OF_TABLE = 2;
/** For one question or one top-level statement, and for all of an evaluator's work. */
const MOST_STEPS_AT_ONCE = 2_000_000;
const MOST_STEPS = 20_000_000;

/**
 * Follows TypeScript values without running anything: an interpreter over facts, in which whatever source does not
 * tell is an `unknown` value. Both sides of an undecided test are taken, each under a guard. Promises are transparent.
 */
export class Evaluator {
  readonly linker: TypeScriptLinker;
  readonly files: Files;
  readonly classes: Classes;
  readonly members = new Members(this);
  functions = new Functions(this);
  /** The guards in force. */
  guards: readonly Guard[] = [];
  /** Where a limit stopped the work. Effects of the code there may be missing. */
  cutOffs: Note[] = [];
  private listener: ((invocation: Invocation) => void) | undefined;
  private depth = 0;
  private steps = 0;
  private stepLimit = 0;

  constructor(
    readonly workspace: Workspace,
    readonly model: Model,
    readonly keeper: Keeper,
  ) {
    this.linker = typeScriptLinker(workspace);
    this.files = new Files(this);
    this.classes = new Classes(this);
  }

  /** Forgets all that its keeper does not hold. */
  reset(): void {
    this.functions = new Functions(this);
    this.files.reset();
    this.classes.reset();
    this.guards = [];
    this.cutOffs = [];
    this.listener = undefined;
    this.depth = this.steps = 0;
  }

  /** Computes once for each key, and alike whichever code happens to ask first. */
  table<K, V>({ fileOf, compute, inCycle }: TablePlan<K, V>): (key: K) => V {
    const computeApart = (key: K): V => {
      const { guards, listener, functions } = this;
      const { running } = functions;
      this.guards = [];
      this.listener = functions.running = undefined;
      const extraDepth = this.depth > 0 ? DEPTH_OF_TABLE : 0;
      this.depth += extraDepth;
      const value = compute(key);
      this.depth -= extraDepth;
      this.guards = guards;
      this.listener = listener;
      functions.running = running;
      return value;
    };
    return this.keeper.table({ fileOf, compute: computeApart, inCycle });
  }

  /** Must precede every change to a value that may have been handed on. */
  changing(value: Value): void {
    this.keeper.changing(value, value.place.file);
  }

  /** Marks a value as new. */
  made<V extends Value>(value: V): V {
    this.keeper.made(value);
    return value;
  }

  /** Runs a file's top level in order, once. The files that it imports are evaluated only as their names are read. */
  run(file: string): void {
    this.keeper.unsettle(file);
    this.files.run(file);
  }

  /** Calls, with unknown arguments, each function or method of a file that has not run and mentions such a name. */
  runUncalled(file: string, names: RegExp): void {
    this.keeper.unsettle(file);
    for (const { callee, receiver } of this.functions.uncalled(file, names)) this.callBlindly(callee, receiver);
  }

  /** Calls a function as code that cannot be seen might: with unknown arguments. */
  callBlindly(callee: FunctionValue, receiver?: Value): Value {
    const args = callee.code.parameters.map(({ at }) => unseenArgument(callee.scope.placeOf(at)));
    return this.call(callee, args, receiver);
  }

  evaluate(expression: Expression, scope: Scope): Value {
    const place = scope.placeOf(expression.at);
    return this.step(place, () => evaluateExpression(expression, scope, place, this));
  }

  classOf(declaration: Declaration): ClassValue {
    return this.classes.declaredBy(declaration);
  }

  /** What a class extends. */
  baseOf(value: ClassValue): Value | undefined {
    return this.classes.baseOf(value);
  }

  member(object: Value, name: string, place: Place = object.place): Value {
    return narrowed(this.members.get(object, name, place), this.guards);
  }

  libraryValue(from: string, name: string, place: Place): Value {
    const constant: LibraryValue = { kind: 'library', package: from, name, place };
    return this.model.libraryConstant?.(constant) ?? constant;
  }

  call(callee: Value, args: readonly Value[], receiver?: Value): Value {
    const { place } = callee;
    return this.invoke({ callee, args, argPlaces: args.map((arg) => arg.place), receiver, place, namePlace: place });
  }

  invoke(invocation: Invocation): Value {
    if (isOpaque(invocation.callee)) this.listener?.(invocation);
    return this.step(invocation.place, () => invoke(invocation, this));
  }

  /** Runs while a listener is told of each call that leaves the workspace's code. */
  listening(listener: (invocation: Invocation) => void, run: () => void): void {
    const outer = this.listener;
    this.listener = listener;
    run();
    this.listener = outer;
  }

  /** Runs with more guards in force. */
  under<T>(guards: readonly Guard[], run: () => T): T {
    return this.withGuards(joined(this.guards, guards), run);
  }

  withGuards<T>(guards: readonly Guard[], run: () => T): T {
    const outer = this.guards;
    this.guards = guards;
    const result = run();
    this.guards = outer;
    return result;
  }

  /** Applies a function to each value that one may be, under that value's guards. */
  forEachOption(value: Value, apply: (option: Value) => Value): Value {
    if (value.kind !== 'choice') return apply(value);
    const options = optionsOf(narrowed(value, this.guards)).map(({ value: option, guards }) => ({
      value: this.under(guards, () => apply(option)),
      guards,
    }));
    return choiceOf(options, value.place);
  }

  /** One unit of work within the limits. `cost` counts for work that grows with a list. */
  step(place: Place, run: () => Value, cost = 1): Value {
    if (this.depth === 0) this.stepLimit = Math.min(this.steps + MOST_STEPS_AT_ONCE, MOST_STEPS);
    this.steps += cost;
    if (this.depth >= DEEPEST) return this.cutOff('it is nested too deeply to follow', place);
    if (this.steps > this.stepLimit) return this.cutOff('it takes too many steps to follow', place);
    this.depth++;
    const value = run();
    this.depth--;
    return value;
  }

  /** Whether there are steps left for this much work. */
  affords(cost: number, place: Place): boolean {
    return this.step(place, () => literal(true, place), cost).kind === 'literal';
  }

  cutOff(cause: string, place: Place): Value {
    this.keeper.unsettle(place.file);
    if (this.cutOffs.at(-1)?.text !== cause) this.cutOffs.push({ text: cause, place });
    return unknown(cause, place);
  }
}
