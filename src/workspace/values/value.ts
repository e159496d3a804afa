import type { Expression } from '../../model/code';
import type { Place } from '../../model/place';
import type { Declaration } from '../../model/types';
import type { Scope } from './scope';

/**
 * What an expression comes to, as far as source tells. `place` is where it was made. A class, symbol, array or
 * object is one `Value` object wherever it is passed, so identity means what it does at run time.
 */
export type Value =
  | LiteralValue
  | SymbolValue
  | ClassValue
  | ArrayValue
  | ObjectValue
  | FunctionValue
  | LibraryValue
  | CallValue
  | MemberValue
  | NativeValue
  | ChoiceValue
  | UnknownValue;

/** One outcome of a test that source cannot decide. */
export interface Guard {
  /** The test as text, without a leading `!`. Guards with one test and different outcomes exclude each other. */
  readonly test: string;
  readonly outcome: boolean;
  readonly place: Place;
}

export interface LiteralValue {
  readonly kind: 'literal';
  readonly value: string | number | boolean | null | undefined;
  readonly place: Place;
}

export interface SymbolValue {
  readonly kind: 'symbol';
  readonly description: string;
  /** Equal for `Symbol.for` of one key; otherwise unique to the call. */
  readonly key: string;
  readonly place: Place;
}

export interface ClassValue {
  readonly kind: 'class';
  readonly declaration: Declaration;
  /** The declaration's key, numbered if a function has declared the class more than once. */
  readonly key: string;
  /** Where its decorators and members are evaluated. */
  readonly scope: Scope;
  readonly properties: Map<string, Value>;
  readonly place: Place;
}

/** A value that holds only if all its guards do. */
export interface Option {
  readonly value: Value;
  readonly guards: readonly Guard[];
}

export interface Item extends Option {
  /** Where the item is listed, as opposed to where its value was made. */
  readonly place: Place;
  /** It stands for any number of items: `value` is a spread list that could not be followed. */
  readonly spread?: boolean;
}

export interface ArrayValue {
  readonly kind: 'array';
  readonly items: Item[];
  /** The literal in `place.file`, for a fix to edit. Absent for a computed list. */
  readonly written?: Extract<Expression, { kind: 'array' }>;
  /** Those in force when it was made. A change under these alone is certain. */
  readonly guards: readonly Guard[];
  readonly place: Place;
}

export interface ObjectValue {
  readonly kind: 'object';
  readonly properties: Map<string, Value>;
  /** Spread values that could not be followed. They may hold any property that is not listed. */
  readonly spreads: Value[];
  readonly written?: Extract<Expression, { kind: 'object' }>;
  readonly instanceOf?: ClassValue;
  /** For an instance whose class extends a library's, what that library's constructor made. */
  base?: Value;
  readonly guards: readonly Guard[];
  readonly place: Place;
}

export interface FunctionValue {
  readonly kind: 'function';
  readonly code: Extract<Expression, { kind: 'function' }>;
  readonly scope: Scope;
  /** For a method, the class that declares it. */
  readonly home?: ClassValue;
  readonly place: Place;
}

/** An export of a package, or a global such as `Date` with the package `global`. Members extend the dotted name. */
export interface LibraryValue {
  readonly kind: 'library';
  readonly package: string;
  readonly name: string;
  readonly place: Place;
}

export interface Invocation {
  readonly callee: Value;
  readonly args: readonly Value[];
  /** Where each argument is written. */
  readonly argPlaces: readonly Place[];
  /** `this`: the object before the dot, or the instance being built when a constructor calls `super`. */
  readonly receiver?: Value;
  /** The name that is called, where there is one. */
  readonly name?: string;
  readonly isNew?: boolean;
  /** The whole call. */
  readonly place: Place;
  readonly namePlace: Place;
}

/** What a call into a library gives, unless a model says better. */
export interface CallValue extends Invocation {
  readonly kind: 'call';
}

/** A member of what a library gave. */
export interface MemberValue {
  readonly kind: 'member';
  readonly object: Value;
  readonly name: string;
  readonly place: Place;
}

/** An object or function whose behaviour is written here: a built-in, or a model's stand-in for a library's. */
export interface NativeValue {
  readonly kind: 'native';
  readonly label: string;
  /** For the model that made it to recognise it by. */
  readonly data?: unknown;
  member?(name: string, place: Place): Value | undefined;
  call?(invocation: Invocation): Value;
  assign?(name: string, value: Value): void;
  /** Told the name of each variable that comes to hold it. */
  named?(name: string): void;
  readonly place: Place;
}

/** One of several values, none of which is a choice itself. */
export interface ChoiceValue {
  readonly kind: 'choice';
  readonly options: readonly Option[];
  readonly place: Place;
}

export interface UnknownValue {
  readonly kind: 'unknown';
  /** A clause such as "`./gen` is not in the workspace". */
  readonly cause: string;
  /** Code stands behind it that the evaluator never sees, so calling it may do anything. */
  readonly unseen?: boolean;
  /** The dotted name under which a file that is not in the workspace exports it. */
  readonly exported?: string;
  readonly place: Place;
}

export function literal(value: LiteralValue['value'], place: Place): LiteralValue {
  return { kind: 'literal', value, place };
}

export function unknown(cause: string, place: Place): UnknownValue {
  return { kind: 'unknown', cause, place };
}

export function nativeFunction(label: string, place: Place, call: (invocation: Invocation) => Value): NativeValue {
  return { kind: 'native', label, call, place };
}

export function arrayOf(items: Item[], place: Place, guards: readonly Guard[] = []): ArrayValue {
  return { kind: 'array', items, guards, place };
}

export function objectOf(entries: Iterable<[string, Value]>, place: Place, guards: readonly Guard[] = []): ObjectValue {
  return { kind: 'object', properties: new Map(entries), spreads: [], guards, place };
}

export function itemOf(value: Value): Item {
  return { value, guards: [], place: value.place };
}

export function fileOfValue({ place }: Value): string {
  return place.file;
}

export function isNullish(value: Value): boolean {
  return value.kind === 'literal' && (value.value === undefined || value.value === null);
}

/** A value whose content only a library or the running program knows. */
export function isOpaque(value: Value): value is LibraryValue | CallValue | MemberValue | UnknownValue {
  return value.kind === 'library' || value.kind === 'call' || value.kind === 'member' || value.kind === 'unknown';
}

export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === 'literal' && typeof value.value === 'string' ? value.value : undefined;
}

/** A parameter of a function that is run without a call to show what it is given. */
export function unseenArgument(place: Place): UnknownValue {
  return { ...unknown('its caller is not known', place), unseen: true };
}
