import { alike, sameItems } from '../../../model/alike';
import type { Expression } from '../../../model/code';
import { extended } from '../../../model/collections';
import type { AnnotationFacts, TypeParameterFacts, TypeRef } from '../../../model/declarations';
import type { ClassType, Declaration, Type } from '../../../model/types';
import { lasting } from '../../memory/lifetimes';
import { Query } from '../../memory/memos';
import type { Classpath } from '../../modules';
import type { Workspace } from '../../workspace';
import type { Constant, Linker, NameScope } from '../linker';
import { ClassIndex } from './classIndex';
import { Constants } from './constants';
import { libraryNamesIn } from './libraryTypes';
import { TypeNames } from './names';

export interface JavaLinker extends Linker {
  /** By dotted or binary name, as `fromFile` sees it; a library type when its classpath has no such class. */
  findType(name: string, fromFile: string): ClassType;
  /** Whether the class is surely not on the classpath: its package is the workspace's, and nothing else can hold it. */
  isAbsent(name: string, classpath: Classpath): boolean;
  hasClassesUnder(packagePrefix: string): boolean;
  /** In that package and below, from every module. It parses each of those files. */
  declarationsInPackage(packagePrefix: string): readonly Declaration[];
  /** Declarations that write this simple name after `extends` or `implements`, for subtypes of a library's type. */
  declarationsExtending(simpleName: string): readonly Declaration[];
}

export const javaLinker = lasting((workspace): JavaLinker => new WorkspaceLinker(workspace));

class WorkspaceLinker implements JavaLinker {
  private readonly index: ClassIndex;
  private readonly names: TypeNames;
  private readonly constants: Constants;
  private readonly generics = new Query((type: TypeRef, scope: NameScope) => {
    this.workspace.dependOnFacts(scope.declaration.file);
    return this.linkWritten(type, scope);
  }, alike);
  private readonly packages = new Query(
    (prefix: string) => this.index.filesUnder(prefix).flatMap((path) => this.declarationsIn(path)),
    sameItems,
  );
  private readonly subtypes = new Query((declaration: Declaration) => {
    this.index.dependOnOutline(declaration);
    return this.declarationsExtending(declaration.facts.name).filter((each) =>
      this.names.supertypesOf(each).some((supertype) => supertype.declaration === declaration),
    );
  }, sameItems);

  constructor(private readonly workspace: Workspace) {
    this.index = new ClassIndex(workspace);
    this.names = new TypeNames(workspace, this.index);
    this.constants = new Constants(workspace, this.names, (type, scope) => this.resolveType(type, scope));
  }

  declarationsIn(file: string): readonly Declaration[] {
    return this.index.declarationsIn(file);
  }

  declarationsInPackage(packagePrefix: string): readonly Declaration[] {
    return this.packages.get(packagePrefix);
  }

  declarationsExtending(simpleName: string): readonly Declaration[] {
    const isNamed = (type: TypeRef | undefined): boolean =>
      type?.kind === 'named' && (type.name === simpleName || type.name.endsWith(`.${simpleName}`));
    return this.index
      .filesThatMayExtend(simpleName)
      .flatMap((path) => this.declarationsIn(path))
      .filter(({ facts }) => isNamed(facts.superclass) || facts.interfaces.some(isNamed));
  }

  directSubtypesOf(declaration: Declaration): readonly Declaration[] {
    return this.subtypes.get(declaration);
  }

  findType(name: string, fromFile: string): ClassType {
    const asWritten = name.includes('$') ? this.names.byQualifiedName(name, fromFile) : undefined;
    return asWritten?.declaration ? asWritten : this.names.byQualifiedName(name.replaceAll('$', '.'), fromFile);
  }

  isAbsent(name: string, classpath: Classpath): boolean {
    const [, packageName = '', simpleName = ''] = /^([^A-Z]+)\.([A-Z][^.]*)$/.exec(name) ?? [];
    if (
      !simpleName ||
      classpath.generatesSources ||
      classpath.mayHoldInJars(packageName) ||
      libraryNamesIn(packageName)
    )
      return false;
    return !classpath.hasLibrary(/scala|clojure/) && this.index.lacks(packageName, simpleName, classpath);
  }

  hasClassesUnder(packagePrefix: string): boolean {
    return this.index.filesUnder(packagePrefix).length > 0;
  }

  resolveAnnotation(annotation: AnnotationFacts, { declaration }: NameScope): ClassType {
    return this.names.resolve(annotation.name, declaration, declaration.facts.annotations.includes(annotation));
  }

  resolveType(type: TypeRef, scope: NameScope): Type {
    return type.kind === 'named' && type.args.length === 0
      ? this.linkWritten(type, scope)
      : this.generics.get(type, scope);
  }

  constant(expression: Expression, scope: NameScope): Constant {
    return this.constants.evaluate(expression, scope);
  }

  private linkWritten(type: TypeRef, scope: NameScope): Type {
    const { superclass, interfaces } = scope.declaration.facts;
    return this.link(type, scope, type === superclass || interfaces.includes(type));
  }

  private link(type: TypeRef, scope: NameScope, inHeader: boolean): Type {
    const link = (part: TypeRef): Type => this.link(part, scope, inHeader);
    switch (type.kind) {
      case 'named': {
        const parameter = typeParameterOf(type.name, scope);
        if (parameter) return { kind: 'variable', name: type.name, bound: this.boundOf(parameter, scope) };
        const raw = this.names.resolve(type.name, scope.declaration, inHeader);
        return type.args.length === 0 ? raw : extended(raw, { args: type.args.map(link) });
      }
      case 'array':
        return { kind: 'array', element: link(type.element) };
      case 'wildcard':
        return { kind: 'wildcard', upper: type.upper && link(type.upper), lower: type.lower && link(type.lower) };
      case 'union':
      case 'intersection':
        return { kind: type.kind, members: type.members.map(link) };
      default:
        return type;
    }
  }

  /** The erasure of its first bound, which may be another parameter. */
  private boundOf(parameter: TypeParameterFacts, scope: NameScope): Type | undefined {
    const chain = new Set([parameter]);
    for (const { bounds } of chain) {
      if (bounds[0]?.kind !== 'named') break;
      const next = typeParameterOf(bounds[0].name, scope);
      if (!next) return this.names.resolve(bounds[0].name, scope.declaration);
      chain.add(next);
    }
    return undefined;
  }
}

function typeParameterOf(name: string, { declaration, method }: NameScope): TypeParameterFacts | undefined {
  let found = method?.typeParameters.find((each) => each.name === name);
  for (let scope: Declaration | undefined = declaration; scope && !found; scope = scope.outer) {
    found = scope.facts.typeParameters.find((each) => each.name === name);
    if (scope.facts.modifiers.includes('static')) break;
  }
  return found;
}
