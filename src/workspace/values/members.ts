import type { Expression } from '../../model/code';
import { getOrCreate } from '../../model/collections';
import type { Place } from '../../model/place';
import { primitiveMember } from './builtins';
import { assigned, beyond, choiceOf, itemsOf, optionsOf } from './choices';
import type { Evaluator } from './evaluator';
import { listMember } from './lists';
import { undecided } from './operators';
import { printCode } from './printCode';
import { isNullish, isOpaque, literal, nativeFunction, type ObjectValue, unknown, type Value } from './value';

/** The variables of a namespace or the exports of a file. */
interface Attached {
  names(): readonly string[];
  get(name: string): Value | undefined;
}

const SYMBOL_PREFIX = '@@';
const LARGEST_TABLE = 12;

/** The property name that a value stands for as a key. */
export function keyOf(key: Value): string | undefined {
  if (key.kind === 'literal') return String(key.value);
  return key.kind === 'symbol' ? SYMBOL_PREFIX + key.key : undefined;
}

export function isSymbolKey(key: string): boolean {
  return key.startsWith(SYMBOL_PREFIX);
}

/** Reads and writes the properties of any value. */
export class Members {
  private readonly attached = new WeakMap<Value, Attached>();
  /** Properties put on values that have no table of their own, such as functions. */
  private readonly added = new WeakMap<Value, Map<string, Value>>();

  constructor(private readonly evaluator: Evaluator) {}

  attach(value: Value, members: Attached): void {
    this.attached.set(value, members);
  }

  get(object: Value, name: string, place: Place): Value {
    const { evaluator } = this;
    const own = this.tableOf(object)?.get(name) ?? this.attached.get(object)?.get(name);
    if (own) return own;
    switch (object.kind) {
      case 'choice':
        return evaluator.forEachOption(object, (option) => this.get(option, name, place));
      case 'object':
        return this.absentFrom(object, name, place);
      case 'class':
        if (name === 'name') return literal(object.declaration.facts.name, place);
        return name === 'prototype'
          ? unknown('prototypes are not followed', place)
          : evaluator.classes.memberOf(object, object, name, place);
      case 'array':
        return listMember(object, name, place, evaluator);
      case 'function':
        return this.functionMethod(object, name, place) ?? literal(undefined, place);
      case 'native':
        return (
          object.member?.(name, place) ??
          (object.call && this.functionMethod(object, name, place)) ??
          unknown(`${object.label}.${name} is not followed`, place)
        );
      case 'library':
        return evaluator.libraryValue(
          object.package,
          ['', 'default'].includes(object.name) ? name : `${object.name}.${name}`,
          place,
        );
      case 'call':
      case 'member':
        return { kind: 'member', object, name, place };
      case 'unknown':
        return object.exported ? { ...object, exported: `${object.exported}.${name}` } : object;
      default:
        return primitiveMember(object, name, place);
    }
  }

  /** `object[key]`. With a key that is not known, a small table of classes or functions gives any of them. */
  at(object: Value, key: Value, written: Expression, place: Place): Value {
    return this.evaluator.forEachOption(key, (option) => {
      const name = keyOf(option);
      if (name !== undefined) return this.evaluator.member(object, name, place);
      if (object.kind !== 'object' || object.spreads.length > 0) return undecided([object, option], place);
      const entries = object.properties.size <= LARGEST_TABLE ? [...object.properties] : [];
      if (entries.length < 2 || entries.every(([, value]) => value.kind === 'literal'))
        return undecided([option], place);
      const subject = printCode(written);
      const options = entries.map(([own, value]) => ({
        value,
        guards: [{ test: `${subject} === '${own}'`, outcome: true, place }],
      }));
      return choiceOf(options, place);
    });
  }

  set(target: Value, name: string, value: Value): void {
    this.evaluator.forEachOption(target, (object) => {
      if (object.kind === 'unknown' || object.kind === 'literal') return object;
      this.evaluator.changing(object);
      if (object.kind === 'native') object.assign?.(name, value);
      if (object.kind === 'object' && object.base?.kind === 'native') object.base.assign?.(name, value);
      const table = this.tableOf(object) ?? getOrCreate(this.added, object, () => new Map<string, Value>());
      const guards = beyond(this.evaluator.guards, object.kind === 'object' ? object.guards : []);
      const mayKeepInitial = object.kind === 'class' && guards.length > 0;
      const old = table.get(name) ?? (mayKeepInitial ? this.evaluator.classes.initialOf(object, name) : undefined);
      table.set(name, assigned(old ?? literal(undefined, value.place), value, guards));
      return object;
    });
  }

  /** Copies properties as a spread or `Object.assign` does. */
  copy(source: Value, target: Value): void {
    for (const { value, guards } of optionsOf(source)) {
      const spreads = value.kind === 'object' ? value.spreads : isOpaque(value) ? [value] : [];
      if (target.kind === 'object') {
        this.evaluator.changing(target);
        target.spreads.push(...new Set(spreads.filter((one) => !target.spreads.includes(one))));
      }
      this.evaluator.under(guards, () => {
        for (const [name, member] of this.entriesOf(value)) this.set(target, name, member);
      });
    }
  }

  /** Own properties that are known, in order. */
  entriesOf(value: Value): [string, Value][] {
    const fields =
      value.kind === 'class'
        ? value.declaration.facts.fields.filter(({ modifiers }) => modifiers.includes('static'))
        : [];
    const names = [...fields.map(({ name }) => name), ...(this.tableOf(value)?.keys() ?? [])];
    const attached = this.attached.get(value);
    const entries = [...new Set(names)].map((name): [string, Value] => [name, this.get(value, name, value.place)]);
    for (const name of attached?.names() ?? []) {
      const member = attached?.get(name);
      if (member) entries.push([name, member]);
    }
    return this.evaluator.affords(entries.length, value.place) ? entries : [];
  }

  /** `in` and `instanceof`, where they can be decided. */
  test(operator: string, left: Value, right: Value, place: Place): Value | undefined {
    if (operator === 'instanceof' && left.kind === 'object' && left.instanceOf && right.kind === 'class') {
      return literal(this.evaluator.classes.lineageOf(left.instanceOf).classes.includes(right), place);
    }
    const name = operator === 'in' ? keyOf(left) : undefined;
    if (name === undefined || isOpaque(right)) return undefined;
    if (right.kind === 'native') return literal(right.member?.(name, place) !== undefined, place);
    const values = optionsOf(this.get(right, name, place));
    const answers = new Set(values.map(({ value }) => (value.kind === 'unknown' ? undefined : !isNullish(value))));
    const [answer] = answers;
    return answers.size === 1 && answer !== undefined ? literal(answer, place) : undefined;
  }

  private tableOf(value: Value): Map<string, Value> | undefined {
    return value.kind === 'object' || value.kind === 'class' ? value.properties : this.added.get(value);
  }

  private absentFrom(object: ObjectValue, name: string, place: Place): Value {
    if (object.instanceOf) {
      return name === 'constructor'
        ? object.instanceOf
        : this.evaluator.classes.memberOf(object.instanceOf, object, name, place);
    }
    const spread = object.spreads.at(-1);
    return spread ? this.get(spread, name, place) : literal(undefined, place);
  }

  private functionMethod(callee: Value, name: string, place: Place): Value | undefined {
    if (!['bind', 'call', 'apply'].includes(name)) return undefined;
    return nativeFunction(name, place, (invocation) => {
      const [receiver, ...rest] = invocation.args;
      const given = name === 'apply' && rest[0] ? itemsOf(rest[0]).map(({ value }) => value) : rest;
      const run = (call: typeof invocation, more: readonly Value[], places: readonly Place[]): Value =>
        this.evaluator.invoke({
          ...call,
          callee,
          receiver,
          args: [...given, ...more],
          argPlaces: [...given.map((arg) => arg.place), ...places],
        });
      return name === 'bind'
        ? nativeFunction('a bound function', place, (call) => run(call, call.args, call.argPlaces))
        : run(invocation, [], []);
    });
  }
}
