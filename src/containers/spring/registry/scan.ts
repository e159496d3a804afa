import { sameItems } from '../../../model/alike';
import type { Condition } from '../../../model/graph';
import type { Note } from '../../../model/place';
import type { Declaration, Type } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import type { Annotation } from '../annotations/annotation';
import { isConcrete, isIndependent, javaCatalog } from '../classes/catalog';
import { perClass, perDialect } from '../dialect';
import { isAutoConfiguration } from './autoConfiguration';
import { classDefinition, explicitNames, isComponent, proxyModeNamed } from './components';
import { environmentConditions } from './conditions';
import type { SpringContext } from './context';
import { type BeanDefinition, isCertain, isRuledOut } from './definition';
import { everythingWithin, packagesOf, within } from './packages';
import { filtersIn, hasBootFilters, type TypeFilter } from './typeFilters';

export interface Scan {
  readonly packages: readonly string[];
  readonly withoutDefaultFilters?: boolean;
  readonly includes?: readonly TypeFilter[];
  readonly excludes?: readonly TypeFilter[];
  readonly lazy?: boolean;
  readonly proxyMode?: BeanDefinition['proxyMode'];
  /** `qualified`: by the full class name. A note: by a generator of the project's own. */
  readonly naming?: 'qualified' | Note;
  /** Undecided conditions of whatever asks for the scan. */
  readonly doubts?: readonly Condition[];
}

export function scanOf(context: SpringContext, annotation: Annotation, carrier: Declaration): Scan {
  const { dialect, application } = context;
  const excludes = [...filtersIn(dialect, annotation, 'excludeFilters'), (other: Declaration) => other === carrier];
  if (hasBootFilters(dialect, annotation)) {
    excludes.push((other) => isAutoConfiguration(context, other) || application.admits?.(other) === false);
  }
  const [generator] = annotation.classes('nameGenerator');
  const ownNaming = generator?.declaration && {
    text: `${generator.simpleName} names the beans`,
    place: annotation.place,
  };
  return {
    packages: packagesOf(context, annotation, carrier),
    withoutDefaultFilters: !annotation.flag('useDefaultFilters', true),
    includes: filtersIn(dialect, annotation, 'includeFilters'),
    excludes,
    lazy: annotation.flag('lazyInit', false),
    proxyMode: proxyModeNamed(annotation.symbol('scopedProxy')),
    naming: generator?.simpleName.startsWith('FullyQualified') ? 'qualified' : ownNaming,
  };
}

/** Registers the components that a scan finds, and gives those that are new. */
export function runScan(context: SpringContext, scan: Scan): BeanDefinition[] {
  const classes = scan.includes?.length
    ? everythingWithin(context, scan.packages)
    : within(context, scan.packages, componentsOf(context.dialect));
  return registerComponents(context, classes, scan);
}

/** All that a scan without include filters can take. */
const componentsOf = perDialect(
  (dialect) => javaCatalog(dialect.workspace).filter((declaration) => isComponent(dialect, declaration)),
  sameItems,
);

export function registerComponents(
  context: SpringContext,
  classes: readonly Declaration[],
  scan: Omit<Scan, 'packages'> = {},
): BeanDefinition[] {
  if (typeof scan.naming === 'object') context.registry.namingDoubt = scan.naming;
  const undecided: { declaration: Declaration; filter: Note }[] = [];
  const found = classes.flatMap((declaration) => {
    const known = context.registry.ofClass(declaration);
    // Scans overlap, and the usual outcome of meeting a class again is nothing.
    if (known?.origin === 'scanned' && (isCertain(known) || !context.registry.has(known))) return [];
    const doubts = isInstantiable(context, declaration) ? filterDoubts(context, declaration, scan) : undefined;
    if (!doubts) return [];
    const filter = doubts.find((doubt) => !scan.doubts?.includes(doubt));
    if (
      filter &&
      !isComponent(context.dialect, declaration) &&
      scan.includes?.every((test) => test(declaration) !== true)
    ) {
      undecided.push({ declaration, filter });
      return [];
    }
    if (known && known.origin !== 'imported' && known.origin !== 'xml') {
      // Found again, this time for certain.
      if (doubts.length === 0 && !isCertain(known) && context.registry.has(known)) {
        known.conditions = environmentConditions(context, known.annotations);
      }
      return [];
    }
    const definition = scannedDefinition(context, declaration, scan);
    definition.conditions = [...doubts, ...environmentConditions(context, definition.annotations)];
    return registerScanned(context, definition) ? [definition] : [];
  });
  // A custom filter may take any plain class of the packages, but most likely takes few.
  const note = undecided[0]?.filter;
  const maySupply = (type: Type): boolean =>
    undecided.some(({ declaration }) => context.dialect.types.isSubtype(typeOf(declaration), type));
  if (note) context.registry.opaqueSuppliers.push({ note, maySupply });
  return found;
}

function isInstantiable({ dialect }: SpringContext, declaration: Declaration): boolean {
  if (!isIndependent(declaration)) return false;
  return isConcrete(declaration) || (declaration.facts.kind !== 'annotation' && hasLookupMethod(dialect, declaration));
}

const hasLookupMethod = perClass((dialect, declaration) =>
  declaration.facts.methods.some((method) => dialect.annotations.of(declaration, method).has('@Lookup')),
);

/** Undefined if the filters reject the class; else whatever leaves it open whether they take it. */
function filterDoubts(
  { dialect }: SpringContext,
  declaration: Declaration,
  scan: Omit<Scan, 'packages'>,
): Condition[] | undefined {
  const verdicts = (filters: readonly TypeFilter[] = []): (boolean | Note)[] =>
    filters.map((filter) => filter(declaration));
  const open = (all: (boolean | Note)[]): Condition[] =>
    all.flatMap((verdict) => (typeof verdict === 'object' ? [{ ...verdict, holds: undefined }] : []));

  const includes = !scan.withoutDefaultFilters && isComponent(dialect, declaration) ? [true] : verdicts(scan.includes);
  if (includes.every((verdict) => verdict === false)) return undefined;
  const excludes = verdicts(scan.excludes);
  if (excludes.includes(true)) return undefined;
  return [...(scan.doubts ?? []), ...open(excludes), ...(includes.includes(true) ? [] : open(includes))];
}

function scannedDefinition(
  { dialect, registry }: SpringContext,
  declaration: Declaration,
  scan: Omit<Scan, 'packages'>,
): BeanDefinition {
  const definition = classDefinition(dialect, declaration, 'scanned');
  const { annotations } = definition;
  const names = explicitNames(annotations);
  if (names.length > 1) {
    const cause = `The stereotypes of ${declaration.facts.name} give it different names: ${names.join(' and ')}.`;
    registry.faults.push({ kind: 'invalid-bean', bean: definition, place: definition.place, cause });
  }
  const needsFullName = scan.naming === 'qualified' || (scan.naming && registry.named(definition.name).length > 0);
  if (needsFullName && names.length === 0) definition.name = declaration.binaryName;
  if (scan.lazy && !annotations.has('@Lazy')) definition.lazy = true;
  if (annotations.has('@Scope') && annotations.find('@Scope')?.symbol('proxyMode') !== 'NO')
    definition.proxyMode ??= scan.proxyMode;
  return definition;
}

function registerScanned({ registry, dialect }: SpringContext, definition: BeanDefinition): boolean {
  if (isRuledOut(definition.conditions)) {
    registry.retire(definition);
    return false;
  }
  const rival = registry.rivalOf(definition);
  const isSameClass = rival?.type?.kind === 'class' && rival.type.declaration === definition.declaration;
  if (!rival) registry.register(definition);
  else if (rival.origin === 'scanned') registry.clash(rival, definition, 'both-scanned');
  else if (!isSameClass && !registry.allowsOverriding && dialect.version.atLeast(6, 1))
    registry.clash(rival, definition, 'overriding-off');
  else
    registry.retire(definition, {
      text: `an explicit definition already has the name ${rival.name}`,
      place: rival.place,
    });
  return !rival;
}
