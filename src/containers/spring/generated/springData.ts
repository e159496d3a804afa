import { sameItems } from '../../../model/alike';
import { memoize } from '../../../model/collections';
import type { Condition } from '../../../model/graph';
import type { Declaration } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { extendingInterfaces, isConcrete, javaCatalog, namePlace } from '../classes/catalog';
import { type Dialect, perDialect } from '../dialect';
import { fixedPoint } from '../points/point';
import { classDefinition } from '../registry/components';
import { environmentConditions } from '../registry/conditions';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, isRuledOut } from '../registry/definition';
import { packagesOf, within } from '../registry/packages';
import { filtersIn, type TypeFilter } from '../registry/typeFilters';
import { registerGenerated } from './generatedBean';

export interface RepositoryScan {
  readonly packages: readonly string[];
  /** The part of the package name after `org.springframework.data`, such as `jpa`. */
  readonly store?: string;
  readonly includes?: readonly TypeFilter[];
  readonly excludes?: readonly TypeFilter[];
  readonly nested?: boolean;
  readonly implementationSuffix?: string;
  readonly doubts?: readonly Condition[];
}

/** The stores for which the application says itself where the repositories are; Boot then scans no others. */
const configuredStores = memoize<SpringContext, Set<string>>(() => new Set());

export function registerEnabledRepositories(
  context: SpringContext,
  carrier: Declaration,
  doubts: readonly Condition[],
): void {
  const { dialect } = context;
  for (const annotation of dialect.annotations.of(carrier).defining.all) {
    if (annotation.type.declaration || !/^Enable\w+Repositories$/.test(annotation.type.simpleName)) continue;
    registerRepositories(context, {
      packages: packagesOf(context, annotation, carrier),
      store: storeNamedBy(annotation.type.key),
      includes: filtersIn(dialect, annotation, 'includeFilters'),
      excludes: filtersIn(dialect, annotation, 'excludeFilters'),
      nested: annotation.flag('considerNestedRepositories', false),
      implementationSuffix: annotation.string('repositoryImplementationPostfix'),
      doubts,
    });
  }
}

export function registerDefaultRepositories(context: SpringContext, packages: readonly string[]): void {
  const configured = configuredStores(context);
  const otherStores = new RegExp(`(spring|starter)-data-(?!(rest|commons|${[...configured].join('|')})\\b)`);
  const takesNeutral = configured.size === 0 || context.application.classpath.hasLibrary(otherStores) === true;
  const isLeftOut: TypeFilter = (declaration) => {
    const store = storeOf(context.dialect, declaration);
    return store === undefined ? !takesNeutral : configured.has(store);
  };
  registerRepositories(context, { packages, excludes: [isLeftOut] });
}

export function registerRepositories(context: SpringContext, scan: RepositoryScan): void {
  const { dialect } = context;
  if (scan.store) configuredStores(context).add(scan.store);
  if (scan.packages.length === 0) return;
  for (const declaration of within(context, scan.packages, repositoryInterfaces(dialect))) {
    const store = storeOf(dialect, declaration);
    if ((declaration.outer && !scan.nested) || (store && scan.store && store !== scan.store)) continue;
    if (scan.excludes?.some((filter) => filter(declaration) === true)) continue;
    if (scan.includes?.length && scan.includes.every((filter) => filter(declaration) === false)) continue;
    const repository = registerGenerated(context, declaration, 'Spring Data', scan.doubts ?? [], {
      stereotype: 'repository',
    });
    for (const fragment of repository ? registerFragments(context, declaration, scan) : []) {
      repository?.points.push(fixedPoint('setter', fragment, namePlace(declaration)));
    }
  }
}

export const repositoryInterfaces = perDialect((dialect): Declaration[] => {
  const isRepository = (declaration: Declaration): boolean =>
    dialect.types
      .ancestry(typeOf(declaration))
      .types.some(({ key, declaration: own }) => !own && REPOSITORY_BASE.test(key));
  const defined = javaCatalog(dialect.workspace).filter((declaration) =>
    dialect.annotations.of(declaration).has('@RepositoryDefinition'),
  );
  return [...extendingInterfaces(dialect.workspace).filter(isRepository), ...defined].filter(
    (declaration) => !dialect.annotations.of(declaration).has('@NoRepositoryBean'),
  );
}, sameItems);

const REPOSITORY_BASE = /^(org\.springframework\.(data|cloud|content|vault)\.|.*\.spring\.?data\b|\?\.).*Repository$/;

function storeNamedBy(key: string): string | undefined {
  return /^org\.springframework\.data\.(?!repository|querydsl)(\w+)\./.exec(key)?.[1];
}

function storeOf(dialect: Dialect, declaration: Declaration): string | undefined {
  return dialect.types.ancestry(typeOf(declaration)).types.flatMap(({ key }) => storeNamedBy(key) ?? [])[0];
}

/** A class named after the repository, or after an interface that it extends, supplies methods and is a bean itself. */
function registerFragments(context: SpringContext, repository: Declaration, scan: RepositoryScan): BeanDefinition[] {
  const { dialect, registry } = context;
  const interfaces = dialect.types.declaredAncestors(typeOf(repository)).map(({ declaration }) => declaration);
  const names = interfaces.map(({ facts }) => facts.name + (scan.implementationSuffix ?? 'Impl'));
  const implementations = interfaces
    .filter((declaration) => declaration !== repository && !isRepositoryBase(dialect, declaration))
    .flatMap((declaration) => dialect.types.subtypesOf(declaration))
    .filter((candidate) => isConcrete(candidate) && names.includes(candidate.facts.name));
  return within(context, scan.packages, [...new Set(implementations)]).flatMap((declaration) => {
    const known = registry.ofClass(declaration);
    if (known) return registry.has(known) ? [known] : [];
    const fragment = classDefinition(dialect, declaration, 'generated');
    fragment.stereotype = 'repository';
    fragment.conditions = [...(scan.doubts ?? []), ...environmentConditions(context, fragment.annotations)];
    fragment.notes.push({
      text: `A fragment of ${repository.facts.name}, found by its name.`,
      place: namePlace(repository),
    });
    if (isRuledOut(fragment.conditions)) registry.retire(fragment);
    else if (!registry.rivalOf(fragment)) registry.register(fragment);
    return registry.has(fragment) ? [fragment] : [];
  });
}

function isRepositoryBase(dialect: Dialect, declaration: Declaration): boolean {
  return dialect.annotations.of(declaration).has('@NoRepositoryBean');
}
