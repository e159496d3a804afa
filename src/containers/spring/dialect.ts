import { getOrCreate, memoize } from '../../model/collections';
import type { TypeRef } from '../../model/declarations';
import type { Settings } from '../../model/settings';
import type { Declaration, Type } from '../../model/types';
import { type Hierarchy, hierarchyOf } from '../../workspace/linking/hierarchy';
import type { Constant, NameScope } from '../../workspace/linking/linker';
import { linkerFor } from '../../workspace/linking/linkers';
import { lasting, service } from '../../workspace/memory/lifetimes';
import { Memo, untracked } from '../../workspace/memory/tracking';
import type { Classpath } from '../../workspace/modules';
import type { Expression } from '../../model/code';
import type { Workspace } from '../../workspace/workspace';
import { AnnotationReader } from './annotations/reader';
import { SpringVersion } from './version';

type Stores = Map<() => unknown, unknown>;

const storesByDecorators = lasting(() => new WeakMap<object, Map<string, Stores>>());

/** The workspace as one Spring release reads it. Applications on the same release share one, and so its caches. */
export class Dialect {
  readonly types: Hierarchy;
  readonly annotations: AnnotationReader;
  private readonly stores: Stores;

  constructor(
    readonly workspace: Workspace,
    readonly version: SpringVersion,
    decorators: Settings['decorators'],
  ) {
    const byRelease = getOrCreate(storesByDecorators(workspace), decorators, () => new Map<string, Stores>());
    this.stores = getOrCreate(byRelease, version.key, () => new Map());
    this.types = hierarchyOf(workspace);
    this.annotations = new AnnotationReader(this, decorators);
  }

  /** As `lasting`, for memos that hold for this release alone. */
  lasting<V>(create: () => V): V {
    this.workspace.memory();
    return getOrCreate(this.stores, create, create) as V;
  }

  resolveType(type: TypeRef, scope: NameScope): Type {
    return linkerFor(this.workspace, scope.declaration.language).resolveType(type, scope);
  }

  /** All those in the same file as this one. */
  declarationsIn({ file, language }: Declaration): readonly Declaration[] {
    return linkerFor(this.workspace, language).declarationsIn(file);
  }

  constant(expression: Expression, scope: NameScope): Constant {
    return linkerFor(this.workspace, scope.declaration.language).constant(expression, scope);
  }
}

/** Makes a function that is computed once for each class, however many containers, tests and revisions hold it. */
export function perClass<V>(
  compute: (dialect: Dialect, declaration: Declaration) => V,
): (dialect: Dialect, declaration: Declaration) => V {
  const create = (): Memo<Declaration, V> => new Memo();
  return (dialect, declaration) =>
    dialect.lasting(create).get(declaration, () => {
      dialect.workspace.dependOnFacts(declaration.file);
      return compute(dialect, declaration);
    });
}

/** As `derived`, for each release. */
export function perDialect<V>(compute: (dialect: Dialect) => V): (dialect: Dialect) => V {
  const once = memoize((dialect: Dialect) => untracked(() => compute(dialect)));
  return (dialect) => {
    dialect.workspace.dependOnEverything();
    return once(dialect);
  };
}

/** By decorator names, and then by classpath and by release. */
const dialects = service(() => new WeakMap<object, Map<Classpath | string | undefined, Dialect>>());

/** With no classpath, as in TypeScript, the newest rules apply. */
export function dialectFor(workspace: Workspace, settings: Settings, classpath?: Classpath): Dialect {
  const known = getOrCreate(
    dialects(workspace),
    settings.decorators,
    () => new Map<Classpath | string | undefined, Dialect>(),
  );
  return getOrCreate(known, classpath, () => {
    const version = new SpringVersion(classpath);
    return getOrCreate(known, version.key, () => new Dialect(workspace, version, settings.decorators));
  });
}
