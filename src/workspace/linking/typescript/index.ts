import type { Expression } from '../../../model/code';
import { getOrCreate, lazy, memoize } from '../../../model/collections';
import type { AnnotationFacts, TypeRef } from '../../../model/declarations';
import type { ScriptClassFacts } from '../../../model/scriptFacts';
import type { ClassType, Declaration, Type } from '../../../model/types';
import { derived, type Workspace } from '../../workspace';
import type { Constant, Linker, NameScope } from '../linker';
import { constantOf } from './constants';
import { behindVariables, classTypeOf, linkType } from './linkTypes';
import { type Modules, modulesOf } from './modules';
import { Names } from './names';
import type { Projects } from './projects';
import { indexSubtypeFiles } from './subtypeFiles';

export const typeScriptLinker = derived((workspace) => new TypeScriptLinker(workspace));

/** A type imported from a file that should lie in the workspace but was not found. It is no library's. */
export function isUnresolved(type: ClassType): boolean {
  return type.key.startsWith('?');
}

export function scriptFactsOf(declaration: Declaration): ScriptClassFacts {
  return declaration.facts as ScriptClassFacts;
}

export class TypeScriptLinker implements Linker {
  readonly modules: Modules;
  readonly projects: Projects;
  readonly names: Names;
  private readonly types = new Map<TypeRef, Type>();
  private readonly annotations = new Map<AnnotationFacts, ClassType>();
  private readonly subtypeFiles = lazy(() => indexSubtypeFiles(this.workspace.files('typescript')));
  private readonly subtypesByFile = new Map<string, Map<Declaration, Declaration[]>>();

  constructor(private readonly workspace: Workspace) {
    this.modules = modulesOf(workspace);
    this.projects = this.modules.projects;
    this.names = new Names(workspace, this.modules);
  }

  declarationsIn(file: string): readonly Declaration[] {
    return this.names.scopeOf(file)?.classes ?? [];
  }

  resolveType(type: TypeRef, { declaration, method }: NameScope): Type {
    return getOrCreate(this.types, type, () => {
      const { scope, typeParameters: own } = scriptFactsOf(declaration);
      const typeParameters = method ? [...own, ...method.typeParameters] : own;
      return linkType(type, { file: declaration.file, namespace: scope, typeParameters }, this.names);
    });
  }

  resolveAnnotation(annotation: AnnotationFacts, { declaration }: NameScope): ClassType {
    return getOrCreate(this.annotations, annotation, () => {
      const target = this.names.resolve(annotation.name, declaration.file, 'value', scriptFactsOf(declaration).scope);
      // `const Service = Component` declares a decorator of its own name, but `const Inject = lib.Inject` does not.
      const original = behindVariables(target, this.names);
      const { key, simpleName } = classTypeOf(
        original.kind === 'library' ? original : target,
        annotation.name,
        [],
        this.names,
      );
      return { kind: 'class', key, simpleName, args: [] };
    });
  }

  constant(expression: Expression, { declaration }: NameScope): Constant {
    return constantOf(expression, declaration.file, scriptFactsOf(declaration).scope, this.names);
  }

  readonly directSubtypesOf = memoize((declaration: Declaration): readonly Declaration[] =>
    this.subtypeFiles()(declaration.facts.name).flatMap((file) => this.subtypesIn(file).get(declaration) ?? []),
  );

  /** The file's declarations, by each of their direct supertypes. */
  private subtypesIn(file: string): Map<Declaration, Declaration[]> {
    return getOrCreate(this.subtypesByFile, file, () => {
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
    });
  }
}
