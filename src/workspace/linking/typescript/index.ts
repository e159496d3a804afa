import type { Expression } from '../../../model/code';
import { getOrCreate } from '../../../model/collections';
import type { AnnotationFacts, TypeRef } from '../../../model/declarations';
import type { ScriptClassFacts } from '../../../model/scriptFacts';
import type { ClassType, Declaration, Type } from '../../../model/types';
import { aboutClass, lasting, service } from '../../memory/lifetimes';
import { Memo } from '../../memory/tracking';
import type { Workspace } from '../../workspace';
import type { Constant, Linker, NameScope } from '../linker';
import { constantOf } from './constants';
import { behindVariables, classTypeOf, linkType } from './linkTypes';
import { importResolverOf, type Modules } from './modules';
import { Names } from './names';
import type { Projects } from './projects';
import { subtypeFilesOf } from './subtypeFiles';

export const typeScriptLinker = service((workspace) => new TypeScriptLinker(workspace));

const memos = lasting(() => ({
  types: new Memo<TypeRef, Type>(),
  annotations: new Memo<AnnotationFacts, ClassType>(),
  subtypes: new Memo<Declaration, readonly Declaration[]>(),
  subtypesByFile: new Memo<string, Map<Declaration, Declaration[]>>(),
}));

/** A type imported from a file that should lie in the workspace but was not found. It is no library's. */
export function isUnresolved(type: ClassType): boolean {
  return type.key.startsWith('?');
}

export function scriptFactsOf(declaration: Declaration): ScriptClassFacts {
  return declaration.facts as ScriptClassFacts;
}

export class TypeScriptLinker implements Linker {
  readonly names: Names;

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
    return this.names.scopeOf(file)?.classes ?? [];
  }

  resolveType(type: TypeRef, { declaration, method }: NameScope): Type {
    return memos(this.workspace).types.get(type, () => {
      this.workspace.dependOnFacts(declaration.file);
      const { scope, typeParameters: own } = scriptFactsOf(declaration);
      const typeParameters = method ? [...own, ...method.typeParameters] : own;
      return linkType(type, { file: declaration.file, namespace: scope, typeParameters }, this.names);
    });
  }

  resolveAnnotation(annotation: AnnotationFacts, { declaration }: NameScope): ClassType {
    return memos(this.workspace).annotations.get(annotation, () => {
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

  directSubtypesOf(declaration: Declaration): readonly Declaration[] {
    const { workspace } = this;
    const search = ({ facts }: Declaration): Declaration[] =>
      subtypeFilesOf(workspace)(facts.name).flatMap((file) => this.subtypesIn(file).get(declaration) ?? []);
    return memos(workspace).subtypes.get(declaration, aboutClass(workspace, search));
  }

  /** The file's declarations, by each of their direct supertypes. */
  private subtypesIn(file: string): Map<Declaration, Declaration[]> {
    return memos(this.workspace).subtypesByFile.get(file, () => {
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
