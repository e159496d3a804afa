import type { Place } from '../../model/place';
import { assigned, beyond, itemsOf, joined, optionsOf } from './choices';
import type { Evaluator } from './evaluator';
import { truthOf, undecided } from './operators';
import { guardsOfItem, valueOfItem } from './statements';
import { tokenKey, tokenText } from './tokens';
import {
  arrayOf,
  type ArrayValue,
  type Invocation,
  isNullish,
  isOpaque,
  type Item,
  literal,
  nativeFunction,
  unknown,
  type Value,
} from './value';

/** A call of an array's method. A `Set` is an array too. */
interface ListCall extends Invocation {
  readonly list: Value;
  readonly items: readonly Item[];
  readonly evaluator: Evaluator;
}

export const LOOPING_METHODS = ['forEach', 'map', 'flatMap'];

const DEEPEST_FLATTENING = 20;

const METHODS = new Map<string, (call: ListCall) => Value | Item[]>([
  ['map', mapped],
  ['forEach', (call) => (mapped(call), literal(undefined, call.place))],
  ['flatMap', (call) => flattened(mapped(call), 1, call)],
  ['flat', (call) => flattened(call.items, call.args[0] ? DEEPEST_FLATTENING : 1, call)],
  ['concat', (call) => [...call.items, ...flattened(argumentItems(call), 1, call)]],
  ['filter', filtered],
  ['find', (call) => firstOf(filtered(call), call.place)],
  ['some', (call) => anyOf(filtered(call), call.place)],
  ['includes', includes],
  ['has', includes],
  ['reduce', reduced],
  ['slice', sliced],
  ['join', joinedText],
  ['push', (call) => inserted(call, false)],
  ['add', (call) => (truthOf(includes(call)) ? call.list : inserted(call, false))],
  ['unshift', (call) => inserted(call, true)],
  ['reverse', reversed],
  ['sort', ({ list }) => list],
  ['values', ({ list }) => list],
  [
    'keys',
    ({ items, place }) =>
      items.map((item, index) => ({ ...item, value: isCertain(item) ? literal(index, place) : undecided([], place) })),
  ],
]);

export function listMember(list: ArrayValue, name: string, place: Place, evaluator: Evaluator): Value {
  const isLength = name === 'length' || name === 'size';
  if (!isLength && !/^\d+$/.test(name)) {
    return listMethod(list, name, place, evaluator) ?? unknown(`the array method ${name} is not followed`, place);
  }
  const counted = isLength ? list.items : list.items.slice(0, Number(name) + 1);
  if (!counted.every(isCertain)) return unknown('the list has items that may be absent', place);
  return isLength ? literal(counted.length, place) : (list.items[Number(name)]?.value ?? literal(undefined, place));
}

export function listMethod(list: Value, name: string, place: Place, evaluator: Evaluator): Value | undefined {
  const method = METHODS.get(name);
  if (!method) return undefined;
  return nativeFunction(name, place, (invocation) => {
    const isAddition = name === 'push' || name === 'unshift';
    const items = isAddition ? [] : itemsOf(list);
    const run = (): Value => {
      const result = method({ ...invocation, list, items, evaluator });
      return Array.isArray(result) ? evaluator.made(arrayOf(result, invocation.place, evaluator.guards)) : result;
    };
    return evaluator.step(place, run, items.length);
  });
}

/** Without later repeats, as in a `Set`. */
export function distinctItems(items: readonly Item[]): Item[] {
  const seen = new Set<string | undefined>();
  return items.filter((item) => {
    const key = isCertain(item) ? tokenKey(item.value) : undefined;
    return key === undefined || (!seen.has(key) && seen.add(key));
  });
}

function isCertain(item: Item): boolean {
  return item.guards.length === 0 && !item.spread;
}

function argumentItems({ args, argPlaces }: ListCall): Item[] {
  return args.flatMap((arg, index) =>
    optionsOf(arg)
      // A spread item that may be absent arrives as a choice between it and nothing.
      .filter(({ value }) => arg.kind !== 'choice' || !isNullish(value))
      .map((option) => ({ ...option, place: argPlaces[index] ?? arg.place })),
  );
}

function applyTo(
  item: Item,
  index: number,
  { args: [callback], list, place, evaluator }: ListCall,
  first: Value[] = [],
): Value {
  if (!callback) return literal(undefined, place);
  const position = item.spread ? undecided([], place) : literal(index, place);
  const args = [...first, valueOfItem(item), position, list];
  const argPlaces = args.map((arg, at) => (at === first.length ? item.place : arg.place));
  return evaluator.under(guardsOfItem(item, 'the list', place), () =>
    evaluator.invoke({ callee: callback, args, argPlaces, place, namePlace: place }),
  );
}

function mapped(call: ListCall): Item[] {
  return call.items.map((item, index) => ({ ...item, value: applyTo(item, index, call) }));
}

function filtered(call: ListCall): Item[] {
  return call.items.flatMap((item, index) => {
    if (item.spread) return [item];
    const isPlain = call.args[0]?.kind === 'library' && call.args[0].name === 'Boolean';
    const truth = isPlain ? (truthOf(item.value) ?? true) : truthOf(applyTo(item, index, call));
    if (truth !== undefined) return truth ? [item] : [];
    const guard = { test: `${tokenText(item.value)} passes the filter`, outcome: true, place: call.namePlace };
    return [{ ...item, guards: [...item.guards, guard] }];
  });
}

function flattened(items: readonly Item[], depth: number, call: ListCall): Item[] {
  return itemsOf(arrayOf([...items], call.place)).flatMap((item) => {
    const { value } = item;
    if (value.kind !== 'array' || depth === 0) return [value.kind === 'unknown' ? { ...item, spread: true } : item];
    if (!call.evaluator.affords(value.items.length, call.place)) return [];
    const inner = value.items.map((part) => ({
      ...part,
      guards: joined(item.guards, part.guards),
      spread: item.spread || part.spread,
    }));
    return flattened(inner, depth - 1, call);
  });
}

function firstOf([first]: readonly Item[], place: Place): Value {
  if (!first) return literal(undefined, place);
  return isCertain(first) ? first.value : undecided([], place);
}

function anyOf(items: readonly Item[], place: Place): Value {
  return items.length === 0 || items.some(isCertain) ? literal(items.length > 0, place) : undecided([], place);
}

function includes({ items, args: [wanted], place }: ListCall): Value {
  const key = wanted && !isOpaque(wanted) ? tokenKey(wanted) : undefined;
  if (key === undefined || items.some(({ value }) => value.kind === 'unknown')) return undecided([], place);
  return anyOf(
    items.filter(({ value, spread }) => spread || tokenKey(value) === key),
    place,
  );
}

function reduced(call: ListCall): Value {
  const [, start] = call.args;
  if (!start) return undecided([], call.place);
  return call.items.reduce(
    (total, item, index) => assigned(total, applyTo(item, index, call, [total]), item.guards),
    start,
  );
}

function sliced({ items, args, place }: ListCall): Value | Item[] {
  const bounds = args.map((arg) => (arg.kind === 'literal' ? Number(arg.value) : NaN));
  const isKnown = args.length === 0 || (!bounds.includes(NaN) && items.every(isCertain));
  return isKnown ? items.slice(...bounds) : undecided(args, place);
}

function joinedText({ items, args: [separator], place }: ListCall): Value {
  const parts = [
    ...items.map((item) => (isCertain(item) ? item.value : undecided([], place))),
    separator ?? literal(',', place),
  ];
  const texts = parts.flatMap((part) => (part.kind === 'literal' ? [String(part.value ?? '')] : []));
  const isKnown = texts.length === parts.length && texts.every((text) => text.length * texts.length < 10_000);
  return isKnown ? literal(texts.slice(0, -1).join(texts.at(-1)), place) : undecided(parts, place);
}

function reversed({ list, evaluator }: ListCall): Value {
  if (list.kind !== 'array') return list;
  evaluator.changing(list);
  list.items.reverse();
  return list;
}

function inserted(call: ListCall, atStart: boolean): Value {
  const { list, evaluator } = call;
  if (list.kind !== 'array') return list;
  evaluator.changing(list);
  const guards = beyond(evaluator.guards, list.guards);
  const added = argumentItems(call).map((item) => ({ ...item, guards: joined(guards, item.guards) }));
  for (const item of atStart ? [...added, ...list.items.splice(0)] : added) list.items.push(item);
  return list;
}
