import type { Note, Place } from '../../model/place';
import { type Guard, isNullish, type Item, type Option, unknown, type Value } from './value';

/** A value with more alternatives than this is unknown. */
const MOST_OPTIONS = 32;

const EQUALITY = /^([\w$.]+) ===? '[^']*'$/;

/** Each value that this one may be. */
export function optionsOf(value: Value): readonly Option[] {
  return value.kind === 'choice' ? value.options : [{ value, guards: [] }];
}

/** The items of a list, none of them a choice. A list that cannot be followed gives one `spread` item. */
export function itemsOf(list: Value): Item[] {
  return optionsOf(list).flatMap(({ value, guards }): Item[] => {
    if (isNullish(value) || (value.kind === 'literal' && !value.value)) return [];
    if (value.kind !== 'array') return [{ value, guards, place: value.place, spread: true }];
    return value.items.flatMap((item) =>
      item.value.kind !== 'choice' && guards.length === 0
        ? item
        : optionsOf(item.value)
            .map((option) => ({ ...item, value: option.value, guards: joined(guards, item.guards, option.guards) }))
            .filter((option) => isPossible(option.guards)),
    );
  });
}

export function choiceOf(alternatives: readonly Option[], place: Place): Value {
  const options = alternatives
    .flatMap(({ value, guards }) =>
      optionsOf(value).map((inner) => ({ ...inner, guards: joined(guards, inner.guards) })),
    )
    .filter(({ guards }) => isPossible(guards));
  const [first] = options;
  if (!first) return unknown('no branch gives a value', place);
  if (options.every(({ value }) => isSame(value, first.value))) return first.value;
  if (options.length > MOST_OPTIONS) return unknown(`it may be any of more than ${MOST_OPTIONS} values`, place);
  return { kind: 'choice', options, place };
}

/** What a variable holds after an assignment that happens only under some guards. */
export function assigned(old: Value | undefined, value: Value, guards: readonly Guard[]): Value {
  const [only] = guards;
  if (!old || !only) return value;
  const kept: Option = { value: old, guards: guards.length === 1 ? [negated(only)] : [] };
  return choiceOf([{ value, guards }, kept], value.place);
}

/** Leaves out the alternatives that the guards in force rule out. */
export function narrowed(value: Value, guards: readonly Guard[]): Value {
  if (value.kind !== 'choice' || guards.length === 0) return value;
  const possible = value.options.filter((option) => !exclusive(option.guards, guards));
  return possible.length === value.options.length ? value : choiceOf(possible, value.place);
}

/** Whether the two cannot hold together. */
export function exclusive(a: readonly Guard[], b: readonly Guard[]): boolean {
  return a.some((one) => b.some((other) => contradict(one, other)));
}

/** The guards that `known` does not already include. */
export function beyond(guards: readonly Guard[], known: readonly Guard[]): readonly Guard[] {
  if (guards.length === 0 || known.length === 0) return guards;
  return guards.filter((one) => !known.some((other) => one.test === other.test && one.outcome === other.outcome));
}

export function joined(...lists: (readonly Guard[])[]): readonly Guard[] {
  return lists.reduce((all, list) => (list.length === 0 ? all : [...all, ...beyond(list, all)]));
}

export function negated(guard: Guard): Guard {
  return { ...guard, outcome: !guard.outcome };
}

export function describeGuard({ test, outcome, place }: Guard): Note {
  return { text: `${outcome ? 'only if' : 'unless'} ${test}`, place };
}

/** Opposite outcomes of one test, or one subject equal to two different strings. */
function contradict(a: Guard, b: Guard): boolean {
  if (a.test === b.test) return a.outcome !== b.outcome;
  const subject = a.outcome && b.outcome ? EQUALITY.exec(a.test)?.[1] : undefined;
  return subject !== undefined && subject === EQUALITY.exec(b.test)?.[1];
}

function isPossible(guards: readonly Guard[]): boolean {
  return guards.length < 2 || !exclusive(guards, guards);
}

function isSame(a: Value, b: Value): boolean {
  return a === b || (a.kind === 'literal' && b.kind === 'literal' && a.value === b.value);
}
