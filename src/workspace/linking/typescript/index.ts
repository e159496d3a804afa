import { alike, sameItems } from '../../../model/alike';
import type { Expression } from '../../../model/code';
import { getOrCreate } from '../../../model/collections';
import type { AnnotationFacts, TypeRef } from '../../../model/declarations';
import type { ScriptClassFacts } from '../../../model/scriptFacts';
import type { ClassType, Declaration, Type } from '../../../model/types';
import { lasting } from '../../memory/lifetimes';
import { Query } from '../../memory/memos';
import type { Workspace } from '../../workspace';
import type { Constant, Linker, NameScope } from '../linker';
import { constantOf } from './constants';
import { behindVariables, classTypeOf, linkType } from './linkTypes';
import { importResolverOf, type Modules } from './modules';
import { Names } from './names';
import type { Projects } from './projects';
import { subtypeFilesOf } from './subtypeFiles';

export const typeScriptLinker = lasting((workspace) => new TypeScriptLinker(workspace));

/** A type imported from a file that should lie in the workspace but was not found. It is no library's. */
export function isUnresolved(type: ClassType): boolean {
  return type.key.startsWith('?');
}

export function scriptFactsOf(declaration: Declaration): ScriptClassFacts {
  return declaration.facts as ScriptClassFacts;
}

export class TypeScriptLinker implements Linker {
  readonly names: Names;
  private readonly types = new Query((type: TypeRef, scope: NameScope) => this.linkWritten(type, scope), alike);
  private readonly annotations = new Query(
    (annotation: AnnotationFacts, declaration: Declaration) => this.linkAnnotation(annotation, declaration),
    alike,
  );
  private readonly subtypes = new Query((declaration: Declaration) => {
    this.declarationsIn(declaration.file);
    const files = subtypeFilesOf(this.workspace)(declaration.facts.name);
    return files.flatMap((file) => this.subtypesByFile.get(file).get(declaration) ?? []);
  }, sameItems);
  private readonly subtypesByFile = new Query((file: string) => this.subtypesIn(file), alike);

  constructor(private readonly workspace: Workspace) {
    this.names = new Names(workspace);
  }

  get modules(): Modules {
    return importResolverOf(this.workspace);
  }

  get projects(): Projects {
    return this.modules.projects;
  }

  declarationsIn(file: string): readonly Declaration[] {
    return this.names.declarations.in(file);
  }

  resolveType(type: TypeRef, scope: NameScope): Type {
    return this.types.get(type, scope);
  }

  resolveAnnotation(annotation: AnnotationFacts, { declaration }: NameScope): ClassType {
    return this.annotations.get(annotation, declaration);
  }

  constant(expression: Expression, { declaration }: NameScope): Constant {
    return constantOf(expression, declaration.file, scriptFactsOf(declaration).scope, this.names);
  }

  directSubtypesOf(declaration: Declaration): readonly Declaration[] {
    return this.subtypes.get(declaration);
  }

  private linkWritten(type: TypeRef, { declaration, method }: NameScope): Type {
    this.workspace.dependOnFacts(declaration.file);
    const { scope, typeParameters: own } = scriptFactsOf(declaration);
    const typeParameters = method ? [...own, ...method.typeParameters] : own;
    return linkType(type, { file: declaration.file, namespace: scope, typeParameters }, this.names);
  }

  private linkAnnotation({ name }: AnnotationFacts, declaration: Declaration): ClassType {
    this.workspace.dependOnFacts(declaration.file);
    const target = this.names.resolve(name, declaration.file, 'value', scriptFactsOf(declaration).scope);
    // `const Service = Component` declares a decorator of its own name, but `const Inject = lib.Inject` does not.
    const original = behindVariables(target, this.names);
    const { key, simpleName } = classTypeOf(original.kind === 'library' ? original : target, name, [], this.names);
    return { kind: 'class', key, simpleName, args: [] };
  }

  /** The file's declarations, by each of their direct supertypes. */
  private subtypesIn(file: string): Map<Declaration, Declaration[]> {
    const subtypes = new Map<Declaration, Declaration[]>();
    for (const declaration of this.declarationsIn(file)) {
      const { superclass, interfaces } = declaration.facts;
      const supertypes = [...(superclass ? [superclass] : []), ...interfaces]
        .map((written) => this.resolveType(written, { declaration }))
        .flatMap((type) => (type.kind === 'intersection' ? type.members : [type]));
      for (const type of supertypes) {
        if (type.kind === 'class' && type.declaration)
          getOrCreate(subtypes, type.declaration, () => []).push(declaration);
      }
    }
    return subtypes;
  }
}
