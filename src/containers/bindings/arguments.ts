import type { VariableFacts } from '../../model/declarations';
import { scriptFactsOf } from '../../workspace/linking/typescript';
import { optionsOf } from '../../workspace/values/choices';
import type { AppliedDecorator } from '../../workspace/values/decorators';
import { designTypeOf } from '../../workspace/values/designType';
import type { Evaluator } from '../../workspace/values/evaluator';
import { truthOf } from '../../workspace/values/operators';
import {
  type ClassValue,
  type Invocation,
  literal,
  type NativeValue,
  unknown,
  type Value,
} from '../../workspace/values/value';
import { type Request, type Token, tokenOf } from './binding';
import { Injector } from './injector';

export function argumentOf({ args, argPlaces, place }: Invocation, index: number): Token {
  return tokenOf(args[index] ?? literal(undefined, place), argPlaces[index] ?? place);
}

/** A decorator's argument, placed where it is written unless a wrapper supplies it. */
export function decoratorArgument({ args, annotation, place }: AppliedDecorator, index: number): Token {
  const written = annotation.args.length === args.length ? annotation.args[index]?.value.at : undefined;
  return tokenOf(args[index] ?? literal(undefined, place), { ...place, anchor: written ?? place.anchor });
}

export function isSet(evaluator: Evaluator, options: Value | undefined, name: string): boolean {
  return options !== undefined && truthOf(evaluator.member(options, name)) === true;
}

/** The stand-in that a value is, or that an instance of a project's own subclass is built on. */
export function nativeOf(value: Value | undefined): NativeValue | undefined {
  const own = value?.kind === 'object' ? value.base : value;
  return own?.kind === 'native' ? own : undefined;
}

export function injectorOf(value: Value | undefined): Injector | undefined {
  const data = nativeOf(value)?.data;
  return data instanceof Injector ? data : undefined;
}

/** The containers among a call's arguments, or in their properties. */
export function injectorsIn({ args }: Invocation): Injector[] {
  const values = args
    .flatMap(optionsOf)
    .flatMap(({ value }) => (value.kind === 'object' ? [value, ...value.properties.values()] : value));
  return values.flatMap((value) => injectorOf(value) ?? []);
}

/** A request for a parameter or property: for the given token, or else for the type that the compiler records. */
export function requestAt(
  evaluator: Evaluator,
  owner: ClassValue,
  variable: VariableFacts,
  given: Token | undefined,
  decorators: readonly AppliedDecorator[],
): Request {
  const place = owner.scope.placeOf(variable.nameAt);
  const isField = owner.declaration.facts.fields.includes(variable);
  const common = {
    name: variable.name,
    kind: isField ? 'field' : 'constructor',
    place,
    site: { owner, variable },
  } as const;
  if (given) return { ...common, token: given };
  const unfollowed = decorators.find((decorator) => decorator.package === '?');
  if (unfollowed)
    return { ...common, token: tokenOf(unknown(`@${unfollowed.name} cannot be followed`, unfollowed.place)) };
  // Another library's decorator most likely injects one of that library's tokens.
  const foreign = decorators.find((decorator) => !/^(inversify|tsyringe|global)$/.test(decorator.package));
  if (foreign)
    return { ...common, token: tokenOf({ kind: 'library', package: foreign.package, name: foreign.name, place }) };
  const type = designTypeOf(evaluator, owner, variable);
  const typePlace = owner.scope.placeOf(variable.typeAt ?? variable.nameAt);
  if (type.erased === undefined) return { ...common, token: tokenOf(type.value, typePlace) };
  return {
    ...common,
    erased: type,
    token: tokenOf({ kind: 'library', package: 'global', name: type.erased, place: typePlace }),
  };
}

/** The nearest class of a lineage for which the compiler records the constructor's parameter types. */
export function typedConstructorOf(lineage: readonly ClassValue[]): ClassValue | undefined {
  return lineage.find(({ declaration: { facts } }) => {
    const parameters = facts.constructors[0]?.parameters;
    return parameters && [facts, ...parameters].some(({ annotations }) => annotations.length > 0);
  });
}

export function parametersOf(owner: ClassValue | undefined): readonly VariableFacts[] {
  return owner?.declaration.facts.constructors[0]?.parameters ?? [];
}

/** The constructor's `length`: its parameters up to the first with a default or a rest. */
export function arityOf(owner: ClassValue): number {
  const bindings = scriptFactsOf(owner.declaration).constructors[0]?.bindings ?? [];
  const end = bindings.findIndex(({ rest, fallback }) => rest || fallback);
  return end < 0 ? bindings.length : end;
}
