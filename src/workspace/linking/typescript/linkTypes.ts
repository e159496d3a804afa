import { dottedName } from '../../../model/code';
import type { TypeParameterFacts, TypeRef } from '../../../model/declarations';
import type { ClassType, Type } from '../../../model/types';
import type { Names, NameTarget } from './names';

/** Where a type is written. */
export interface TypeSite {
  readonly file: string;
  readonly namespace: string;
  readonly typeParameters: readonly TypeParameterFacts[];
  /** What the parameters of the alias being expanded stand for. */
  readonly substitutions?: ReadonlyMap<string, Type>;
  /** The aliases being expanded, so that a recursive one ends. */
  readonly expanding?: readonly string[];
}

const MOST_NESTED_ALIASES = 20;
const ARRAY_KEYS = ['global#Array', 'global#ReadonlyArray'];

export function linkType(type: TypeRef, site: TypeSite, names: Names): Type {
  const link = (inner: TypeRef): Type => linkType(inner, site, names);
  switch (type.kind) {
    case 'named':
      return linkNamed(type.name, type.args.map(link), site, names);
    case 'array':
      return { kind: 'array', element: link(type.element) };
    case 'union':
    case 'intersection': {
      const members = type.members.map(link).flatMap((member) => (member.kind === type.kind ? member.members : member));
      return { kind: type.kind, members };
    }
    case 'wildcard':
      return { kind: 'wildcard' };
    default:
      return type;
  }
}

/** `written` names what has no name of its own, such as a library's default export. */
export function classTypeOf(target: NameTarget, written: string, args: readonly Type[], names: Names): ClassType {
  const declaration = target.kind === 'declared' ? names.codeOf(target.file)?.types.get(target.name) : undefined;
  const name = target.kind === 'module' || ['', 'default', '*'].includes(target.name) ? written : target.name;
  const simpleName = name.slice(name.lastIndexOf('.') + 1);
  if (declaration) return { kind: 'class', key: declaration.key, simpleName, args, declaration };
  return {
    kind: 'class',
    key: `${originOf(target)}#${target.kind === 'declared' ? target.name : name}`,
    simpleName,
    args,
  };
}

/** Follows `const Alias = Name` and `import Alias = Space.Name`. */
export function behindVariables(start: NameTarget, names: Names): NameTarget {
  let target = start;
  for (let step = 0; step < MOST_NESTED_ALIASES && target.kind === 'declared'; step++) {
    const scope = names.scopeOf(target.file);
    const value = scope?.types.has(target.name) ? undefined : scope?.variables.get(target.name);
    const name = value && dottedName(value);
    if (!name) break;
    target = names.resolve(name, target.file, 'value', namespaceOf(target.name));
  }
  return target;
}

/** The scope that holds a dotted declaration. */
export function namespaceOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('.'), 0));
}

function originOf(target: NameTarget): string {
  if (target.kind === 'library') return target.package;
  if (target.kind === 'unresolved') return `?${target.specifier}`;
  return target.kind === 'global' ? 'global' : target.file;
}

function linkNamed(name: string, args: readonly Type[], site: TypeSite, names: Names): Type {
  const substitute = site.substitutions?.get(name);
  if (substitute) return substitute;
  const parameter = site.typeParameters.findLast((candidate) => candidate.name === name);
  if (parameter) return linkVariable(parameter, site, names);

  const target = names.resolve(name, site.file, 'type', site.namespace);
  const alias = target.kind === 'declared' ? names.codeOf(target.file)?.aliases.get(target.name) : undefined;
  if (alias && target.kind === 'declared') {
    const key = `${target.file}#${target.name}`;
    const { expanding = [] } = site;
    if (expanding.includes(key) || expanding.length > MOST_NESTED_ALIASES) return { kind: 'other', text: name };
    const substitutions = new Map(
      alias.typeParameters.map((own, index): [string, Type] => [own, args[index] ?? { kind: 'variable', name: own }]),
    );
    const inner = { file: target.file, namespace: alias.scope, typeParameters: [], substitutions };
    return linkType(alias.type, { ...inner, expanding: [...expanding, key] }, names);
  }
  const type = classTypeOf(behindVariables(target, names), name, args, names);
  return ARRAY_KEYS.includes(type.key) && args[0] ? { kind: 'array', element: args[0] } : type;
}

function linkVariable({ name, bounds: [bound] }: TypeParameterFacts, site: TypeSite, names: Names): Type {
  if (bound?.kind !== 'named') return { kind: 'variable', name };
  const typeParameters = site.typeParameters.map((parameter) => ({ ...parameter, bounds: [] }));
  return { kind: 'variable', name, bound: linkNamed(bound.name, [], { ...site, typeParameters }, names) };
}
