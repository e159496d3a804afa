import type { Expression } from '../../model/code';
import { getOrCreate, memoize } from '../../model/collections';
import type { MethodFacts, TypeRef } from '../../model/declarations';
import type { Settings } from '../../model/settings';
import type { Declaration, Type } from '../../model/types';
import { type Hierarchy, hierarchyOf } from '../../workspace/linking/hierarchy';
import type { Constant, Linker, NameScope } from '../../workspace/linking/linker';
import { dependOnOutline, linkerFor } from '../../workspace/linking/linkers';
import { lasting } from '../../workspace/memory/lifetimes';
import { Computed, type IsSame, Query } from '../../workspace/memory/memos';
import type { Classpath } from '../../workspace/modules';
import type { Workspace } from '../../workspace/workspace';
import { AnnotationReader } from './annotations/reader';
import { SpringVersion } from './version';

/** The live workspace as one Spring release reads it. Applications on the same release share one, and so its memos. */
export class Dialect {
  readonly types: Hierarchy;
  readonly annotations: AnnotationReader;
  private readonly linkers: Readonly<Record<Declaration['language'], Linker>>;

  constructor(
    readonly workspace: Workspace,
    readonly version: SpringVersion,
    readonly decorators: Settings['decorators'],
  ) {
    this.linkers = { java: linkerFor(workspace, 'java'), typescript: linkerFor(workspace, 'typescript') };
    this.types = hierarchyOf(workspace);
    this.annotations = new AnnotationReader(workspace, version, decorators);
  }

  resolveType(type: TypeRef, scope: NameScope): Type {
    return this.linkers[scope.declaration.language].resolveType(type, scope);
  }

  /** All those in the same file as this one. */
  declarationsIn({ file, language }: Declaration): readonly Declaration[] {
    return this.linkers[language].declarationsIn(file);
  }

  constant(expression: Expression, scope: NameScope): Constant {
    return this.linkers[scope.declaration.language].constant(expression, scope);
  }
}

/**
 * Makes a function that is computed once for each class, however many containers, tests and revisions hold it. A pass
 * over all classes that looks at members through one of these is not repeated for an edit that leaves its result alone.
 */
export function perClass<V>(
  compute: (dialect: Dialect, declaration: Declaration) => V,
  isSame?: IsSame<V>,
): (dialect: Dialect, declaration: Declaration) => V {
  const queryOf = memoize(
    (dialect: Dialect) =>
      new Query((declaration: Declaration) => {
        dependOnOutline(dialect.workspace, declaration);
        return compute(dialect, declaration);
      }, isSame),
  );
  return (dialect, declaration) => queryOf(dialect).get(declaration);
}

/** As `perClass`, for a method of a class. */
export function perMethod<V>(
  compute: (dialect: Dialect, declaration: Declaration, method: MethodFacts) => V,
  isSame?: IsSame<V>,
): (dialect: Dialect, declaration: Declaration, method: MethodFacts) => V {
  const queryOf = memoize(
    (dialect: Dialect) =>
      new Query((method: MethodFacts, declaration: Declaration) => {
        dialect.workspace.dependOnFacts(declaration.file);
        return compute(dialect, declaration, method);
      }, isSame),
  );
  return (dialect, declaration, method) => queryOf(dialect).get(method, declaration);
}

/** As `remembered`, for each release. */
export function perDialect<V>(compute: (dialect: Dialect) => V, isSame?: IsSame<V>): (dialect: Dialect) => V {
  const cellOf = memoize((dialect: Dialect) => new Computed(() => compute(dialect), isSame));
  return (dialect) => cellOf(dialect).get();
}

/** By release and decorator names. */
const dialects = lasting(() => new Map<string, Dialect>());

const versionOf = memoize((classpath: Classpath) => new SpringVersion(classpath));
const NEWEST = new SpringVersion();

const keysOf = memoize((decorators: Settings['decorators']) =>
  memoize((version: SpringVersion) => `${version.key} ${JSON.stringify(decorators)}`),
);

/** With no classpath, as in TypeScript, the newest rules apply. */
export function dialectFor(workspace: Workspace, { decorators }: Settings, classpath?: Classpath): Dialect {
  const version = classpath ? versionOf(classpath) : NEWEST;
  return getOrCreate(
    dialects(workspace),
    keysOf(decorators)(version),
    () => new Dialect(workspace.live, version, decorators),
  );
}
