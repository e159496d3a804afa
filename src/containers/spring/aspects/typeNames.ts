import type { ClassType, Type } from '../../../model/types';
import { javaLinker } from '../../../workspace/linking/java';
import { libraryNamesIn } from '../../../workspace/linking/java/libraryTypes';
import { modulesOf } from '../../../workspace/modules';
import { remembered } from '../../../workspace/memory/lifetimes';
import { javaCatalog } from '../classes/catalog';
import type { Dialect } from '../dialect';
import { InvalidPointcut, UnreadablePointcut } from './syntax';

/** Where a pointcut is written. It does not see the file's imports. */
export interface PointcutScope {
  readonly dialect: Dialect;
  readonly file: string;
  /** That of the aspect; XML has none. */
  readonly packageName?: string;
  /** The parameters of the advice or named pointcut, which the text may bind. */
  readonly parameters: ReadonlyMap<string, Type>;
}

const PRIMITIVE = /^(void|boolean|byte|char|short|int|long|float|double)$/;

const wiredPackages = remembered((workspace) => new Set(javaCatalog(workspace).map(({ packageName }) => packageName)));

export function isExactName(name: string): boolean {
  return !name.includes('*') && !name.includes('..');
}

/** The type that a name without wildcards means. */
export function typeNamed(scope: PointcutScope, name: string): Type {
  if (PRIMITIVE.test(name)) return { kind: 'primitive', name };
  const find = (qualified: string): ClassType => javaLinker(scope.dialect.workspace).findType(qualified, scope.file);
  const declared = [name, ...(scope.packageName ? [`${scope.packageName}.${name}`] : [])]
    .map(find)
    .find(({ declaration }) => declaration);
  if (declared) return declared;
  if (libraryNamesIn('java.lang')?.has(name)) return find(`java.lang.${name}`);

  const packages = wiredPackages(scope.dialect.workspace);
  const isQualified = name.includes('.');
  if (packages.has(name))
    throw new InvalidPointcut(`names the package ${name} where it needs a type, such as ${name}.*`);
  if (isQualified && !packages.has(name.replace(/\.[^.]*$/, ''))) return find(name);
  if (mayHaveUnseenClasses(scope)) throw new UnreadablePointcut();
  const advice = isQualified ? '' : '; a pointcut does not see imports, so it needs the full name';
  throw new InvalidPointcut(`names the type ${name}, which cannot be found${advice}`);
}

function mayHaveUnseenClasses({ dialect: { workspace }, file }: PointcutScope): boolean {
  return workspace.paths('kotlin').length > 0 || modulesOf(workspace).classpathOf(file).generatesSources;
}
