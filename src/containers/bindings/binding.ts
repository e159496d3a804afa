import type { EntryPoint, InjectionPoint, LifecycleStep, Reason } from '../../model/graph';
import type { VariableFacts } from '../../model/declarations';
import type { Note, Place } from '../../model/place';
import type { DesignType } from '../../workspace/values/designType';
import { tokenKey, tokenText } from '../../workspace/values/tokens';
import type { ClassValue, Guard, Value } from '../../workspace/values/value';
import type { Injector } from './injector';

// What Inversify and tsyringe have in common: code binds tokens, one call after another, in a tree of containers.

export interface Token {
  /** Undefined when source does not tell which token it is. */
  readonly key: string | undefined;
  readonly text: string;
  readonly value: Value;
  /** Where it is written as a token, as opposed to where its value was made. */
  readonly place: Place;
}

/** How a binding gets its bean. `computed` runs a function while the bean is built; a `factory` runs it later. */
export type ProviderKind = 'class' | 'value' | 'computed' | 'factory' | 'alias';

export interface Constraint {
  /** As a short call, such as `whenNamed(sms)`. */
  readonly text: string;
  /** The name that it asks of a point. */
  readonly name?: Token;
  /** Undefined when source does not tell. */
  accepts(request: Request, asker: Binding | undefined): boolean | undefined;
}

/** A guard that is no test in the code but a doubt whether the code runs. It is taken to, unless that makes a tie. */
export interface Assumption extends Guard {
  readonly assumed: true;
}

export interface Binding {
  readonly injector: Injector;
  readonly token: Token;
  readonly kind: ProviderKind;
  /** The class, value, function or aliased token. */
  readonly source: Token;
  /** Counts the calls made on containers, so that it orders bindings and look-ups. */
  readonly time: number;
  /** The module or decorator that made it. */
  readonly origin?: string;
  /** The name of the method that made it; absent for a decorator and for a class that nothing binds. */
  readonly callPlace?: Place;
  /** No code binds it: the container builds the class when it is asked for. */
  readonly implicit?: boolean;
  /** What its function, or the expression of its value, asks the container for. */
  readonly lookups: Request[];
  readonly hooks: LifecycleStep[];
  /** An alias that is followed only when its bean is first used. */
  readonly delays?: boolean;
  /** Set if a framework asks for it. */
  entryPoints?: readonly EntryPoint[];
  guards: readonly Guard[];
  scope: string;
  constraint?: Constraint;
  /** The whole chain of calls. */
  extent: Place;
  /** What its function returns. */
  result?: Value;
  removal?: Note & { readonly time: number };
}

/** One demand for a token. */
export interface Request extends Pick<InjectionPoint, 'name' | 'kind' | 'place' | 'deferred'> {
  readonly token: Token;
  readonly optional?: boolean;
  readonly many?: boolean;
  readonly named?: Token;
  readonly tags?: readonly (readonly [Token, Token])[];
  /** The ancestors' bindings follow the container's own. */
  readonly chained?: boolean;
  readonly ignoresConstraints?: boolean;
  /** A class that nothing binds is built regardless. */
  readonly autobinds?: boolean;
  /** The token sits in a function, so its file need not be loaded yet. */
  readonly lateToken?: boolean;
  /** For a parameter or property, its declaration. */
  readonly site?: { readonly owner: ClassValue; readonly variable: VariableFacts };
  /** Its type leaves no token. */
  readonly erased?: Extract<DesignType, { erased: string }>;
  /** For a call: the container that it is made on, under which guards, and, if it runs at start-up, when. */
  readonly call?: { readonly on: Injector; readonly guards: readonly Guard[]; readonly time?: number };
}

/** Something that the container rejects, or that will not do what it seems to. */
export interface Fault {
  readonly code: 'invalid-bean' | 'missing-injectable' | 'prototype-destroy-callback';
  readonly message: string;
  readonly place: Place;
  readonly harmless?: boolean;
}

/** How a class is built. */
export interface Blueprint {
  readonly requests: readonly Request[];
  readonly hooks: readonly LifecycleStep[];
  readonly faults: readonly Fault[];
}

export interface Verdict {
  readonly binding: Binding;
  readonly kept: boolean;
  readonly reason: Reason;
}

/** The rules in which the containers differ. */
export interface Dialect {
  readonly kind: 'inversify' | 'tsyringe';
  readonly framework: string;
  readonly major: number;
  /** The container's own words: "bound", "bound to" and "binding", or their like. */
  readonly bound: string;
  readonly boundTo: string;
  readonly noun: string;
  /** Otherwise several bindings for one point are an error. */
  readonly lastWins: boolean;
  /** A point that wants all bindings fails if there are none. */
  readonly needsOneOfMany: boolean;
  /** An alias asks for its target as it was asked itself, and not plainly. */
  readonly forwardsRequests: boolean;
  blueprintOf(value: ClassValue, binding: Binding): Blueprint;
  /** The scope in which a class that nothing binds is built; undefined if it is not built. */
  implicitScope(value: ClassValue, request: Request, asked: Injector): string | undefined;
}

export function tokenOf(value: Value, place: Place = value.place): Token {
  // What a generated file exports is one token wherever it is imported, even while the file is not there.
  const exported =
    value.kind === 'unknown' && !/^(default|\*)$/.test(value.exported ?? '') ? value.exported : undefined;
  return { key: exported ? `absent ${exported}` : tokenKey(value), text: exported ?? tokenText(value), value, place };
}

export function assumption(test: string, place: Place): Assumption {
  return { test, outcome: true, place, assumed: true };
}

export function isAssumed(guard: Guard): boolean {
  return 'assumed' in guard;
}

/** The workspace's class that a binding builds. */
export function classOf({ kind, source }: Binding): ClassValue | undefined {
  return kind === 'class' && source.value.kind === 'class' ? source.value : undefined;
}
