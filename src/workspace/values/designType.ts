import type { TypeRef, VariableFacts } from '../../model/declarations';
import type { Place } from '../../model/place';
import type { Declaration, Type } from '../../model/types';
import { isUnresolved, scriptFactsOf } from '../linking/typescript';
import type { Evaluator } from './evaluator';
import { type ClassValue, isOpaque, unknown, type Value } from './value';

/** The type that the compiler records for a parameter or property under `emitDecoratorMetadata`. */
export type DesignType =
  | { readonly value: Value; readonly erased?: undefined }
  | {
      /** The global that is recorded in place of a class, such as `Object`. */
      readonly erased: string;
      readonly cause: 'interface' | 'type-import' | 'nullable' | 'primitive' | 'untyped' | 'other';
      /** The class that was surely meant. */
      readonly meant?: Value;
    };

const WRAPPERS = new Map([
  ['string', 'String'],
  ['number', 'Number'],
  ['boolean', 'Boolean'],
  ['symbol', 'Symbol'],
  ['bigint', 'BigInt'],
]);

/** Types that the compiler's library declares without a class behind them. */
const GLOBAL_TYPES =
  /^global#(Partial|Pick|Omit|Record|Readonly|Required|ReturnType|InstanceType|NonNullable|NodeJS\.\w+)$/;

export function designTypeOf(evaluator: Evaluator, owner: ClassValue, variable: VariableFacts): DesignType {
  const { type } = variable;
  if (!type) return { erased: 'Object', cause: 'untyped' };
  const place = owner.scope.placeOf(variable.typeAt ?? variable.nameAt);
  if (type.kind !== 'union') return recorded(type, owner, place, evaluator);

  const [only, ...others] = type.members.filter(
    (member) => member.kind !== 'primitive' || !['null', 'undefined'].includes(member.name),
  );
  if (!only || others.length > 0) return { erased: 'Object', cause: 'other' };
  const inner = recorded(only, owner, place, evaluator);
  const { strict, strictNullChecks = strict } = evaluator.linker.projects.optionsFor(place.file);
  return strictNullChecks && inner.erased === undefined
    ? { erased: 'Object', cause: 'nullable', meant: inner.value }
    : inner;
}

function recorded(written: TypeRef, owner: ClassValue, place: Place, evaluator: Evaluator): DesignType {
  const { linker, files } = evaluator;
  const { declaration } = owner;
  const plain = plainClassOf(written, owner, evaluator);
  if (plain) return { value: evaluator.classOf(plain) };
  const type = linker.resolveType(written, { declaration });
  if (written.kind !== 'named') return erasedFrom(type);
  const target = linker.names.resolve(written.name, place.file, 'type', scriptFactsOf(declaration).scope);
  const isAlias = target.kind === 'declared' && linker.names.codeOf(target.file)?.aliases.has(target.name);
  const kind = type.kind === 'class' ? type.declaration?.facts.kind : undefined;
  // A constant that holds a class is recorded for the type of the same name.
  const twin = (isAlias || kind === 'interface') && !target.typeOnly ? files.valueOf(target, place) : undefined;
  if (twin && (twin.kind === 'class' || isOpaque(twin))) return { value: twin };
  if (type.kind !== 'class') return erasedFrom(type);
  if (isUnresolved(type))
    return { value: files.valueOf(target, place) ?? unknown(`${written.name} is not found`, place) };

  if (kind === 'enum') return { erased: 'Number', cause: 'primitive' };
  if (kind === 'interface' || GLOBAL_TYPES.test(type.key)) return { erased: 'Object', cause: 'interface' };
  const local = owner.scope.ownerOf(written.name)?.get(written.name);
  const value =
    (local?.kind === 'class' ? local : undefined) ??
    (type.declaration ? evaluator.classOf(type.declaration) : files.valueOf(target, place));
  if (isAlias || !value) return { erased: 'Object', cause: 'other', meant: value };
  return target.typeOnly ? { erased: 'Function', cause: 'type-import', meant: value } : { value };
}

/** The class that a type names outright, as nearly every parameter's does. That takes no linking of the type. */
function plainClassOf(written: TypeRef, owner: ClassValue, { linker }: Evaluator): Declaration | undefined {
  const { scope, typeParameters } = scriptFactsOf(owner.declaration);
  if (written.kind !== 'named' || typeParameters.length > 0 || owner.scope.ownerOf(written.name)) return undefined;
  const target = linker.names.resolve(written.name, owner.declaration.file, 'type', scope);
  if (target.kind !== 'declared' || target.typeOnly) return undefined;
  const home = linker.names.codeOf(target.file);
  const declaration = home?.types.get(target.name);
  return declaration?.facts.kind === 'class' && !home?.aliases.has(target.name) ? declaration : undefined;
}

function erasedFrom(type: Type): DesignType {
  const wrapper = type.kind === 'primitive' ? WRAPPERS.get(type.name) : undefined;
  if (wrapper) return { erased: wrapper, cause: 'primitive' };
  if (type.kind === 'array') return { erased: 'Array', cause: 'other' };
  return {
    erased: type.kind === 'other' && /^(new )?[(<].*=>/.test(type.text) ? 'Function' : 'Object',
    cause: 'other',
  };
}
