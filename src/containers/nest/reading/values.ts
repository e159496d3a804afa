import type { Expression } from '../../../model/code';
import type { Note, Place } from '../../../model/place';
import { beyond, itemsOf } from '../../../workspace/values/choices';
import { libraryOf, tokenText } from '../../../workspace/values/tokens';
import {
  type Guard,
  type Item,
  isNullish,
  type ObjectValue,
  textOf,
  type Value,
} from '../../../workspace/values/value';

export const COMMON = '@nestjs/common';
export const CORE = '@nestjs/core';

/** A property that is there and is neither undefined nor null. */
export function propertyOf(value: Value | undefined, name: string): Value | undefined {
  const property = value?.kind === 'object' ? value.properties.get(name) : undefined;
  return property && !isNullish(property) ? property : undefined;
}

/** The class of a dynamic module; any other value as it is. */
export function classOfModule(module: Value): Value {
  return propertyOf(module, 'module') ?? module;
}

/** The expression of a property in the object's own literal. */
export function writtenProperty(object: ObjectValue, name: string): Expression | undefined {
  return object.written?.properties.findLast(({ key }) => key?.kind === 'literal' && key.value === name)?.value;
}

export function placeOfProperty(object: ObjectValue, name: string): Place {
  const written = writtenProperty(object, name);
  return written ? { file: object.place.file, anchor: written.at } : object.place;
}

/** A list's items. One that both branches of a test list is given once, as certain. */
export function listedItems(list: Value | undefined): Item[] {
  const items: Item[] = [];
  const positions = new Map<Value, number>();
  for (const item of list ? itemsOf(list) : []) {
    const position = positions.get(item.value) ?? -1;
    const earlier = items[position];
    const guards = earlier && eitherOf(earlier.guards, item.guards);
    if (guards) items[position] = { ...earlier, guards };
    else positions.set(item.value, items.push(item) - 1);
  }
  return items;
}

/** For two guard lists that differ only in the outcome of one test, what they share: one or the other then holds. */
function eitherOf(a: readonly Guard[], b: readonly Guard[]): readonly Guard[] | undefined {
  const [onlyA, onlyB] = [beyond(a, b), beyond(b, a)];
  return onlyA.length === 1 && onlyB.length === 1 && onlyA[0]?.test === onlyB[0]?.test ? beyond(a, onlyA) : undefined;
}

/** The values of something that is either one value or a list of them. */
export function oneOrMany(value: Value | undefined): Value[] {
  if (!value || isNullish(value)) return [];
  return value.kind === 'array' ? itemsOf(value).map((item) => item.value) : [value];
}

/** Whether a package, and no global such as `JSON`, made this value. */
export function isFromPackage(value: Value): boolean {
  return (libraryOf(value)?.package ?? 'global') !== 'global';
}

export function notFollowed(value: Value, place: Place): Note {
  const text = value.kind === 'unknown' ? value.cause : `${tokenText(value)} is known only at run time`;
  return { text, place };
}

/** A string as it is, a library's constant by its last name, and anything else in short. */
export function displayText(value: Value): string {
  if (value.kind === 'library') return value.name.slice(value.name.lastIndexOf('.') + 1);
  if (value.kind === 'array') return oneOrMany(value).map(tokenText).join(', ');
  if (value.kind !== 'object') return textOf(value) ?? (value.kind === 'unknown' ? '…' : tokenText(value));
  const pairs = Array.from(value.properties, ([key, part]) => `${key}: ${textOf(part) ?? tokenText(part)}`);
  return `{ ${pairs.join(', ')} }`;
}

/** The guards under which an option such as `global` is on; undefined if it is off. */
export function guardsOfFlag(flag: Value | undefined): readonly Guard[] | undefined {
  if (!flag) return undefined;
  if (flag.kind === 'literal') return flag.value ? [] : undefined;
  return [{ test: 'the module is made global', outcome: true, place: flag.place }];
}
