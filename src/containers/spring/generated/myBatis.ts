import { memoize } from '../../../model/collections';
import type { Condition } from '../../../model/graph';
import type { Declaration } from '../../../model/types';
import { callsIn } from '../../../model/walk';
import { type Annotation, textOf } from '../annotations/annotation';
import { javaCatalog } from '../classes/catalog';
import type { SpringContext } from '../registry/context';
import { doubtsOf } from '../registry/definition';
import { everythingWithin, packagesOf, splitPackages, within } from '../registry/packages';
import { annotationFilter, assignableFilter, type TypeFilter } from '../registry/typeFilters';
import { registerGenerated } from './generatedBean';

export const MYBATIS_MAPPER = 'org.apache.ibatis.annotations.Mapper';

/** Boot looks for `@Mapper` interfaces only while the application scans for none itself. */
const scanning = memoize<SpringContext, { isExplicit: boolean }>(() => ({ isExplicit: false }));

export function registerMapperScans(context: SpringContext, carrier: Declaration, doubts: readonly Condition[]): void {
  const { dialect } = context;
  const scans = dialect.annotations.of(carrier).defining.all.flatMap((annotation): Annotation[] => {
    if (annotation.type.simpleName === 'MapperScans') return dialect.annotations.nestedIn(annotation, 'value');
    return annotation.type.simpleName === 'MapperScan' ? [annotation] : [];
  });
  for (const scan of scans) {
    const filters = [
      ...scan.classes('annotationClass').map((type) => annotationFilter(dialect, type)),
      ...scan.classes('markerInterface').map((type) => assignableFilter(dialect, type)),
    ];
    registerMappers(context, packagesOf(context, scan, carrier), filters, doubts);
  }
}

/** A `MapperScannerConfigurer` made by a `@Bean` method. */
export function registerConfiguredMappers(context: SpringContext): void {
  for (const definition of context.registry.definitions) {
    const method = definition.factory?.methods[0];
    if (!method || definition.type?.kind !== 'class' || definition.type.simpleName !== 'MapperScannerConfigurer')
      continue;
    const packages = callsIn(method.facts.body ?? [])
      .flatMap(({ name, args }) => (name === 'setBasePackage' ? args : []))
      .flatMap((arg) => textOf(context.dialect.constant(arg, method.owner)) ?? []);
    registerMappers(
      context,
      packages.length > 0 ? splitPackages(context, packages) : [definition.group],
      [],
      doubtsOf(definition),
    );
  }
}

export function registerDefaultMappers(context: SpringContext, packages: readonly string[]): void {
  if (!scanning(context).isExplicit) registerAnnotatedMappers(context, packages);
}

export function registerAnnotatedMappers(context: SpringContext, packages: readonly string[]): void {
  const { dialect } = context;
  for (const declaration of within(context, packages, javaCatalog(dialect.workspace))) {
    if (dialect.annotations.of(declaration).has(MYBATIS_MAPPER)) registerMapper(context, declaration, []);
  }
}

/** Every interface in the packages is a mapper, unless filters narrow them. */
export function registerMappers(
  context: SpringContext,
  packages: readonly string[],
  filters: readonly TypeFilter[],
  doubts: readonly Condition[],
): void {
  scanning(context).isExplicit = true;
  for (const declaration of everythingWithin(context, packages)) {
    if (filters.length === 0 || filters.some((filter) => filter(declaration)))
      registerMapper(context, declaration, doubts);
  }
}

function registerMapper(context: SpringContext, declaration: Declaration, doubts: readonly Condition[]): void {
  if (declaration.facts.kind === 'interface')
    registerGenerated(context, declaration, 'MyBatis', doubts, { stereotype: 'repository' });
}
