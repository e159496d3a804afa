import { alike } from '../../model/alike';
import { extended, getOrCreate } from '../../model/collections';
import type { ClassType, Declaration, Type } from '../../model/types';
import { libraryClass, typeOf } from '../../model/typeText';
import { lasting } from '../memory/lifetimes';
import { Query } from '../memory/memos';
import type { Workspace } from '../workspace';
import { libraryType } from './java/libraryTypes';
import { dependOnOutline, linkerFor } from './linkers';

export type DeclaredType = ClassType & { readonly declaration: Declaration };

export interface Ancestry {
  /** The type and all its supertypes, nearest first, with type arguments carried along. */
  readonly types: readonly ClassType[];
  /** Some of them come from a library that is not known, and may have supertypes of their own. */
  readonly open: boolean;
  /** Those of `types` that the workspace declares. */
  readonly declared: readonly DeclaredType[];
}

/** Past this many supertypes the rest count as unknown. */
const MOST_SUPERTYPES = 256;

const BOXES: Readonly<Record<string, string>> = {
  boolean: 'Boolean',
  byte: 'Byte',
  char: 'Character',
  double: 'Double',
  float: 'Float',
  int: 'Integer',
  long: 'Long',
  short: 'Short',
};

export const OBJECT = libraryClass('java.lang.Object');

export const hierarchyOf = lasting((workspace) => new Hierarchy(workspace));

/** Answers subtype questions by declared `extends` and `implements`, in either language. */
export class Hierarchy {
  private readonly supertypes = new Query((declaration: Declaration) => this.linkSupertypes(declaration), alike);
  private readonly ofDeclarations = new Query((declaration: Declaration) => {
    dependOnOutline(this.workspace, declaration);
    return this.collectAncestry(typeOf(declaration));
  });
  private readonly ofLibraryTypes = new Map<string, Ancestry>();
  /** Each holds for as long as the ancestry without arguments does. */
  private readonly withArguments = new WeakMap<ClassType, { readonly raw: Ancestry; readonly ancestry: Ancestry }>();

  constructor(private readonly workspace: Workspace) {}

  ancestry(type: ClassType): Ancestry {
    const raw = type.declaration
      ? this.ofDeclarations.get(type.declaration)
      : getOrCreate(this.ofLibraryTypes, type.key, () => this.collectAncestry({ ...type, args: [] }));
    if (type.args.length === 0) return raw;
    let known = this.withArguments.get(type);
    if (known?.raw !== raw) this.withArguments.set(type, (known = { raw, ancestry: this.collectAncestry(type) }));
    return known.ancestry;
  }

  /** The type seen as one of its supertypes: `OrderRepository` as `Repository<Order>`. */
  viewAs(type: Type, supertype: ClassType | string): ClassType | undefined {
    const start = erasedClass(type);
    if (!start) return undefined;
    const wanted = typeof supertype === 'string' ? libraryClass(supertype) : supertype;
    for (const ancestor of this.ancestry(start).types) if (sameClass(ancestor, wanted)) return ancestor;
    return undefined;
  }

  /** Ignores type arguments. */
  isSubtype(type: Type, supertype: Type): boolean {
    if (supertype.kind === 'array') return type.kind === 'array' && this.isSubtype(type.element, supertype.element);
    const wanted = erasedClass(supertype);
    return wanted !== undefined && (wanted.key === OBJECT.key || this.viewAs(type, wanted) !== undefined);
  }

  /** The class, then its superclasses as far as the workspace declares them. */
  superclasses(type: ClassType): readonly DeclaredType[] {
    const { declared } = this.ancestry(type);
    return declared.filter(({ declaration }, index) => index === 0 || declaration.facts.kind !== 'interface');
  }

  declaredAncestors(type: ClassType): readonly DeclaredType[] {
    return this.ancestry(type).declared;
  }

  /** All declarations below this one, nearest first. */
  subtypesOf(declaration: Declaration): Declaration[] {
    const linker = linkerFor(this.workspace, declaration.language);
    const found = new Set([declaration]);
    for (const current of found) for (const subtype of linker.directSubtypesOf(current)) found.add(subtype);
    return [...found].slice(1);
  }

  private collectAncestry(type: ClassType): Ancestry {
    const types = [type];
    let open = false;
    for (const current of types) {
      const supertypes = types.length > MOST_SUPERTYPES ? undefined : this.writtenSupertypes(current);
      open ||= supertypes === undefined;
      for (const supertype of supertypes ?? []) {
        if (!types.some(({ key }) => key === supertype.key)) types.push(asMemberOf(supertype, current));
      }
    }
    return { types, open, declared: types.filter(isDeclared) };
  }

  private writtenSupertypes({ declaration, key }: ClassType): readonly ClassType[] | undefined {
    if (!declaration) return libraryType(key)?.supertypes;
    const { superclass, interfaces } = declaration.facts;
    return superclass || interfaces.length > 0 ? this.supertypes.get(declaration) : [];
  }

  private linkSupertypes(declaration: Declaration): ClassType[] {
    dependOnOutline(this.workspace, declaration);
    const { superclass, interfaces } = declaration.facts;
    const linker = linkerFor(this.workspace, declaration.language);
    const supertypes: ClassType[] = [];
    for (const reference of superclass ? [superclass, ...interfaces] : interfaces) {
      const written = linker.resolveType(reference, { declaration });
      for (const member of written.kind === 'intersection' ? written.members : [written]) {
        const supertype = erasedClass(member);
        if (supertype) supertypes.push(supertype);
      }
    }
    return supertypes;
  }
}

/** A type written inside `owner`'s declaration, with `owner`'s type arguments filled in. */
export function asMemberOf<T extends Type>(type: T, owner: ClassType): T extends ClassType ? ClassType : Type;
export function asMemberOf(type: Type, owner: ClassType): Type {
  if (owner.args.length === 0) return type;
  const names =
    owner.declaration?.facts.typeParameters.map(({ name }) => name) ?? libraryType(owner.key)?.typeParameters;
  return substitute(type, (name) => owner.args[names?.indexOf(name) ?? -1]);
}

/** The class that stands for a type at run time, if one does. */
export function erasedClass(type: Type): ClassType | undefined {
  switch (type.kind) {
    case 'class':
      return type;
    case 'variable':
      return type.bound && erasedClass(type.bound);
    case 'wildcard':
      return type.upper ? erasedClass(type.upper) : OBJECT;
    case 'primitive':
      return libraryClass(BOXES[type.name] ? `java.lang.${BOXES[type.name]}` : `global#${type.name}`);
    case 'other':
      return { ...libraryClass(`type#${type.text}`), simpleName: type.text };
    default:
      return undefined;
  }
}

/** A name whose package is not known may be any library class of that name. */
export function sameClass(a: ClassType, b: ClassType): boolean {
  if (a.key === b.key) return true;
  if (a.simpleName !== b.simpleName || a.declaration || b.declaration) return false;
  // The table of library types spells `jakarta` what an older release knows as `javax`.
  return (
    a.key[0] === '?' || b.key[0] === '?' || a.key.replace('javax.', 'jakarta.') === b.key.replace('javax.', 'jakarta.')
  );
}

export function extendsLibraryType(hierarchy: Hierarchy, declaration: Declaration, pattern: RegExp): boolean {
  return hierarchy.ancestry(typeOf(declaration)).types.some((type) => !type.declaration && pattern.test(type.key));
}

function isDeclared(type: ClassType): type is DeclaredType {
  return type.declaration !== undefined;
}

function substitute(type: Type, valueOf: (variable: string) => Type | undefined): Type {
  const inner = (part: Type): Type => substitute(part, valueOf);
  switch (type.kind) {
    case 'variable':
      return valueOf(type.name) ?? type;
    case 'class':
      return type.args.length > 0 ? extended(type, { args: type.args.map(inner) }) : type;
    case 'array':
      return { kind: 'array', element: inner(type.element) };
    case 'wildcard':
      return { kind: 'wildcard', upper: type.upper && inner(type.upper), lower: type.lower && inner(type.lower) };
    case 'union':
    case 'intersection':
      return { kind: type.kind, members: type.members.map(inner) };
    default:
      return type;
  }
}
