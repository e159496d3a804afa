import { type Place, placeKey } from '../../model/place';
import { itemsOf } from './choices';
import type { Evaluator } from './evaluator';
import { distinctItems } from './lists';
import { isSymbolKey, keyOf } from './members';
import { truthOf, undecided } from './operators';
import { tokenText } from './tokens';
import {
  arrayOf,
  type Invocation,
  isOpaque,
  type Item,
  itemOf,
  literal,
  type LiteralValue,
  nativeFunction,
  objectOf,
  type SymbolValue,
  textOf,
  unknown,
  type Value,
} from './value';

type Builtin = (first: Value, invocation: Invocation, evaluator: Evaluator) => Value;

const same: Builtin = (first) => first;

const loadModule: Builtin = (specifier, { place }, evaluator) =>
  evaluator.forEachOption(specifier, (option) => {
    const text = textOf(option);
    evaluator.model.onImport?.(text, place);
    if (text !== undefined) return evaluator.files.moduleValue(text, place);
    return unknown('the module to load is computed', place);
  });

const BUILTINS = new Map<string, Builtin>([
  ['import', loadModule],
  ['require', loadModule],
  [
    'Symbol',
    (description, { place }, evaluator) =>
      evaluator.made(symbol(description, evaluator.files.numbered(placeKey(place), place.file), place)),
  ],
  [
    'Symbol.for',
    (key, { place }, evaluator) =>
      key.kind === 'literal' ? evaluator.made(symbol(key, `for ${key.value}`, place)) : undecided([key], place),
  ],
  ['Object.freeze', same],
  ['Object.seal', same],
  ['Promise.resolve', same],
  ['Promise.all', same],
  ['Object.keys', listing((key, value) => literal(key, value.place))],
  ['Object.values', listing((_, value) => value)],
  ['Object.entries', listing((key, value) => arrayOf([literal(key, value.place), value].map(itemOf), value.place))],
  ['Object.assign', assignAll],
  ['Object.fromEntries', fromEntries],
  [
    'Array.isArray',
    (value, { place }) => (isVague(value) ? undecided([value], place) : literal(value.kind === 'array', place)),
  ],
  [
    'Array.from',
    (list, { args, place }, evaluator) =>
      args.length > 1 ? undecided([], place) : newList(itemsOf(list), place, evaluator),
  ],
  ['Set', (list, { place }, evaluator) => newList(distinctItems(itemsOf(list)), place, evaluator)],
  [
    'String',
    (value, { place }) => (value.kind === 'literal' ? literal(String(value.value), place) : undecided([value], place)),
  ],
  [
    'Boolean',
    (value, { place }) => (truthOf(value) === undefined ? undecided([value], place) : literal(truthOf(value), place)),
  ],
]);

const STRING_METHODS = new Map<string, (text: string, argument: string) => LiteralValue['value']>([
  ['toUpperCase', (text) => text.toUpperCase()],
  ['toLowerCase', (text) => text.toLowerCase()],
  ['toString', (text) => text],
  ['trim', (text) => text.trim()],
  ['startsWith', (text, part) => text.startsWith(part)],
  ['endsWith', (text, part) => text.endsWith(part)],
  ['includes', (text, part) => text.includes(part)],
]);

/** A name that the file neither declares nor imports. */
export function globalValue(name: string, place: Place): Value {
  const isConstructorOrBuiltin = /^[A-Z]/.test(name) || BUILTINS.has(name);
  return isConstructorOrBuiltin
    ? { kind: 'library', package: 'global', name, place }
    : unknown(`${name} is known only at run time`, place);
}

/** The result of calling one of JavaScript's own functions; undefined for any other callee. */
export function callBuiltin(invocation: Invocation, evaluator: Evaluator): Value | undefined {
  const { callee, args, place } = invocation;
  const builtin = callee.kind === 'library' && callee.package === 'global' ? BUILTINS.get(callee.name) : undefined;
  return builtin?.(args[0] ?? literal(undefined, place), invocation, evaluator);
}

export function primitiveMember(owner: LiteralValue | SymbolValue, name: string, place: Place): Value {
  if (owner.kind === 'symbol') {
    if (name === 'toString') return nativeFunction(name, place, () => literal(`Symbol(${owner.description})`, place));
    return literal(name === 'description' ? owner.description : undefined, place);
  }
  const text = textOf(owner);
  if (text === undefined) return literal(undefined, place);
  if (name === 'length') return literal(text.length, place);
  const method = STRING_METHODS.get(name);
  if (!method) return unknown(`the string method ${name} is not followed`, place);
  return nativeFunction(name, place, ({ args }) => {
    const argument = args[0] ? textOf(args[0]) : '';
    return argument === undefined ? undecided(args, place) : literal(method(text, argument), place);
  });
}

function newList(items: Item[], place: Place, evaluator: Evaluator): Value {
  return evaluator.made(arrayOf(items, place, evaluator.guards));
}

function isVague(value: Value): boolean {
  return isOpaque(value) || value.kind === 'choice';
}

function symbol(description: Value, key: string, place: Place): SymbolValue {
  const isBlank = description.kind === 'literal' && description.value === undefined;
  return { kind: 'symbol', description: isBlank ? '' : tokenText(description), key, place };
}

function listing(pick: (key: string, value: Value) => Value): Builtin {
  return (source, { place }, evaluator) =>
    evaluator.forEachOption(source, (object) => {
      if (isOpaque(object) || object.kind === 'array') return object.kind === 'array' ? undecided([], place) : object;
      const entries = evaluator.members.entriesOf(object).filter(([key]) => !isSymbolKey(key));
      const spreads = object.kind === 'object' ? object.spreads : [];
      const items: Item[] = [
        ...entries.map(([key, value]) => ({ value: pick(key, value), guards: [], place })),
        ...spreads.map((value) => ({ value, guards: [], place, spread: true })),
      ];
      return newList(items, place, evaluator);
    });
}

function assignAll(target: Value, { args }: Invocation, evaluator: Evaluator): Value {
  for (const source of args.slice(1)) evaluator.members.copy(source, target);
  return target;
}

function fromEntries(list: Value, { place }: Invocation, evaluator: Evaluator): Value {
  const object = evaluator.made(objectOf([], place, evaluator.guards));
  for (const { value, guards, spread } of itemsOf(list)) {
    const key = spread ? undefined : keyOf(evaluator.member(value, '0'));
    if (key === undefined) object.spreads.push(undecided([value], place));
    else evaluator.under(guards, () => evaluator.members.set(object, key, evaluator.member(value, '1')));
  }
  return object;
}
