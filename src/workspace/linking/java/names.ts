import { alike } from '../../../model/alike';
import { getOrCreate, memoize } from '../../../model/collections';
import type { JavaFacts, JavaImport } from '../../../model/jvmFacts';
import type { ClassType, Declaration } from '../../../model/types';
import { Query } from '../../memory/memos';
import type { Workspace } from '../../workspace';
import { type ClassIndex, qualified } from './classIndex';
import { knowsEveryTypeIn, libraryNamesIn } from './libraryTypes';
import { libraryClass, typeOf } from '../../../model/typeText';

interface Imports {
  /** By simple name. */
  readonly single: ReadonlyMap<string, JavaImport>;
  readonly wildcards: readonly JavaImport[];
}

const NO_IMPORTS: Imports = { single: new Map(), wildcards: [] };

/** Ancestors further up than this are not searched for member types and constants. */
const MOST_ANCESTORS = 100;

const importsOf = memoize(({ imports }: JavaFacts): Imports => ({
  single: new Map(imports.filter((each) => !each.wildcard).map((each) => [lastPart(each.name), each])),
  wildcards: imports.filter((each) => each.wildcard),
}));

const NO_MEMBERS: ReadonlyMap<string, Declaration> = new Map();

/** Java's rules for what a type's name means at a place. */
export class TypeNames {
  private readonly inFiles = new Map<string, Query<string, ClassType, string>>();
  /** Naming a supertype can lead back here, through an import of an inherited member. */
  private readonly supertypes = new Query(
    (declaration: Declaration) => this.linkSupertypes(declaration),
    alike,
    () => [],
  );
  private readonly memberTypes = new Query((declaration: Declaration) => this.collectMemberTypes(declaration), alike);

  constructor(
    private readonly workspace: Workspace,
    private readonly index: ClassIndex,
  ) {}

  importsIn(file: string): Imports {
    const facts = this.workspace.facts(file, 'java');
    return facts ? importsOf(facts) : NO_IMPORTS;
  }

  /** A simple or dotted name, written in the body of `within`, or in its header. */
  resolve(name: string, within: Declaration, inHeader = false): ClassType {
    if (!name.includes('.')) return this.simple(name, within, inHeader);
    const [first = '', ...rest] = name.split('.');
    const start = this.simple(first, within, inHeader);
    const isPackage = !start.declaration && !/^[A-Z]/.test(first);
    return isPackage ? this.byQualifiedName(name, within.file) : this.descend(start, rest);
  }

  byQualifiedName(name: string, fromFile: string): ClassType {
    for (let end = name.length; end > 0;) {
      const dot = name.lastIndexOf('.', end - 1);
      const outermost = this.index.topLevel(name.slice(0, Math.max(dot, 0)), name.slice(dot + 1, end), fromFile);
      if (outermost) return this.descend(typeOf(outermost), end < name.length ? name.slice(end + 1).split('.') : []);
      end = dot;
    }
    return libraryClass(name);
  }

  /** Direct supertypes, without their arguments. */
  supertypesOf(declaration: Declaration): readonly ClassType[] {
    return this.supertypes.get(declaration);
  }

  /** The class, then its ancestors in the workspace, nearest first. */
  lineageOf(declaration: Declaration): Iterable<Declaration> {
    const lineage = new Set([declaration]);
    for (const each of lineage) {
      if (lineage.size > MOST_ANCESTORS) break;
      for (const supertype of this.supertypesOf(each)) if (supertype.declaration) lineage.add(supertype.declaration);
    }
    return lineage;
  }

  private simple(name: string, within: Declaration, inHeader: boolean): ClassType {
    for (let scope = inHeader ? within.outer : within; scope; scope = scope.outer) {
      const member = this.memberTypes.get(scope).get(name);
      if (member) return typeOf(member);
    }
    return getOrCreate(this.inFiles, within.file, this.newFileScope).get(name, within.file);
  }

  private readonly linkInFile = (name: string, file: string): ClassType => this.inFile(name, file);

  private readonly newFileScope = (): Query<string, ClassType, string> => new Query(this.linkInFile, alike, unlinked);

  private linkSupertypes(declaration: Declaration): ClassType[] {
    this.index.dependOnOutline(declaration);
    const { superclass, interfaces } = declaration.facts;
    return [superclass, ...interfaces].flatMap((type) =>
      type?.kind === 'named' ? this.resolve(type.name, declaration, true) : [],
    );
  }

  private inFile(name: string, file: string): ClassType {
    const { packageName = '' } = this.workspace.facts(file, 'java') ?? {};
    const { single, wildcards } = this.importsIn(file);
    const imported = single.get(name);
    if (imported) return this.byQualifiedName(imported.name, file);
    const sibling = this.index.topLevel(packageName, name, file);
    if (sibling) return typeOf(sibling);
    if (this.index.hasForeignClass(packageName, name)) return libraryClass(qualified(packageName, name));
    for (const wildcard of wildcards) {
      const found = this.underWildcard(wildcard, name, file);
      if (found) return found;
    }
    if (libraryNamesIn('java.lang')?.has(name)) return libraryClass(`java.lang.${name}`);
    const packages = wildcards
      .filter((each) => !each.isStatic && !knowsEveryTypeIn(each.name))
      .map((each) => each.name);
    const libraries = packages.filter((each) => !this.index.hasPackage(each));
    const possible = libraries.length > 0 ? libraries : [packageName, ...packages];
    return libraryClass(possible.length === 1 ? qualified(possible[0] ?? '', name) : `?.${name}`);
  }

  private underWildcard(wildcard: JavaImport, name: string, file: string): ClassType | undefined {
    const topLevel = this.index.topLevel(wildcard.name, name, file);
    if (topLevel) return typeOf(topLevel);
    if (libraryNamesIn(wildcard.name)?.has(name) || this.index.hasForeignClass(wildcard.name, name)) {
      return libraryClass(`${wildcard.name}.${name}`);
    }
    if (!/(?:^|\.)[A-Z]/.test(wildcard.name)) return undefined;
    const owner = this.byQualifiedName(wildcard.name, file);
    const member = owner.declaration && this.memberTypes.get(owner.declaration).get(name);
    if (member) return typeOf(member);
    const known = libraryNamesIn(wildcard.name.replace(/\.[A-Z].*/, ''))?.has(`${owner.simpleName}.${name}`);
    return known ? libraryClass(`${wildcard.name}.${name}`) : undefined;
  }

  private descend(outer: ClassType, path: readonly string[]): ClassType {
    return path.reduce((type, name) => {
      const { declaration } = type;
      const member =
        declaration && (this.index.memberOf(declaration, name) ?? this.memberTypes.get(declaration).get(name));
      return member ? typeOf(member) : libraryClass(`${type.key}.${name}`);
    }, outer);
  }

  private collectMemberTypes(declaration: Declaration): ReadonlyMap<string, Declaration> {
    this.index.dependOnOutline(declaration);
    const members = new Map<string, Declaration>();
    for (const owner of this.lineageOf(declaration)) {
      for (const { name, modifiers } of owner.facts.nested) {
        const member = this.index.memberOf(owner, name);
        if (member && !members.has(name) && (owner === declaration || !modifiers.includes('private')))
          members.set(name, member);
      }
    }
    return members.size > 0 ? members : NO_MEMBERS;
  }
}

export function lastPart(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

function unlinked(name: string): ClassType {
  return libraryClass(`?.${name}`);
}
