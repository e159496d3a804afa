import { cached, getOrCreate, memoize } from '../../model/collections';
import type { TypeRef } from '../../model/declarations';
import type { Settings } from '../../model/settings';
import type { Declaration, Type } from '../../model/types';
import { type Hierarchy, hierarchyOf } from '../../workspace/linking/hierarchy';
import type { Constant, NameScope } from '../../workspace/linking/linker';
import { linkerFor } from '../../workspace/linking/linkers';
import type { Classpath } from '../../workspace/modules';
import type { Expression } from '../../model/code';
import { derived, type Workspace } from '../../workspace/workspace';
import { AnnotationReader } from './annotations/reader';
import { SpringVersion } from './version';

/** The workspace as one Spring release reads it. Applications on the same release share one, and so its caches. */
export class Dialect {
  readonly types: Hierarchy;
  readonly annotations: AnnotationReader;

  constructor(
    readonly workspace: Workspace,
    readonly version: SpringVersion,
    decorators: Settings['decorators'],
  ) {
    this.types = hierarchyOf(workspace);
    this.annotations = new AnnotationReader(workspace, version, decorators);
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

/** Makes a function that is computed once for each class, however many containers and tests hold it. */
export function perClass<V>(
  compute: (dialect: Dialect, declaration: Declaration) => V,
): (dialect: Dialect, declaration: Declaration) => V {
  const inDialect = memoize((dialect: Dialect) => cached((declaration: Declaration) => compute(dialect, declaration)));
  return (dialect, declaration) => inDialect(dialect)(declaration);
}

/** By decorator names, and then by classpath and by release. */
const dialects = derived(() => new WeakMap<object, Map<Classpath | string | undefined, Dialect>>());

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
