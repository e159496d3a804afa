import { cached, memoize } from '../../../model/collections';
import type { Condition } from '../../../model/graph';
import type { ClassType, Type } from '../../../model/types';
import { shortText } from '../../../model/typeText';
import { listed } from '../../../model/words';
import { OBJECT, sameClass } from '../../../workspace/linking/hierarchy';
import { javaLinker } from '../../../workspace/linking/java';
import type { Annotation } from '../annotations/annotation';
import { canonicalName } from '../annotations/library';
import { fitOfArguments } from '../resolution/generics';
import { offeredTypes } from '../resolution/offeredTypes';
import type { SpringContext } from './context';
import { type BeanDefinition, isCertain, isFallback, isPrimary, labelOf } from './definition';
import type { Registry } from './registry';
import { every, is } from './verdicts';

/** One thing that a condition looks for. */
interface Search {
  readonly text: string;
  readonly found: readonly BeanDefinition[];
  /** A library may have registered a bean that fits. */
  readonly isOpen: boolean;
}

const BEAN_CONDITIONS = ['@ConditionalOnBean', '@ConditionalOnMissingBean', '@ConditionalOnSingleCandidate'];

export function isBeanCondition({ name }: Annotation): boolean {
  return BEAN_CONDITIONS.includes(name);
}

/** Conditions on other beans see only the definitions registered so far. */
export function beanConditions(
  context: SpringContext,
  subject: BeanDefinition,
  isAutoConfigured: boolean,
): Condition[] {
  return subject.annotations.defining.all.filter(isBeanCondition).map((annotation) => {
    // Boot's own beans come after the application's, so only an auto-configuration can meet them.
    const meetsLibraries =
      isAutoConfigured && (annotation.name !== '@ConditionalOnMissingBean' || !precedesBoot(context, subject));
    const searches = searchesOf(context, annotation, subject, meetsLibraries);
    const wanted = listed(searches.map(({ text }) => text));
    const { place } = annotation;
    if (annotation.name === '@ConditionalOnMissingBean') {
      const present = searches.flatMap(({ found }) => found.filter(isCertain).map(labelOf));
      const text = `needs no other bean ${wanted}${present.length > 0 ? `; there is ${listed(present)}` : ''}`;
      return { text, place, holds: every(searches.map((search) => is(false, finds(search)))) };
    }
    const isSingle = annotation.name === '@ConditionalOnSingleCandidate';
    const holds = every(searches.map((search) => (isSingle ? findsOne(context, search) : finds(search))));
    return { text: `needs ${isSingle ? 'a single' : 'a'} bean ${wanted} to be registered before it`, place, holds };
  });
}

/** From 6.2 a class that scans may have no condition on beans, since that is evaluated only after the scan. */
export function rejectBeanCondition({ dialect, registry }: SpringContext, bean: BeanDefinition): void {
  const condition = bean.annotations.defining.all.find(isBeanCondition);
  if (!condition || !dialect.version.atLeast(6, 2)) return;
  const cause = `${labelOf(bean)} has a component scan, so it cannot be @${condition.type.simpleName}.`;
  registry.faults.push({ kind: 'invalid-bean', bean, place: bean.place, cause });
}

function finds({ found, isOpen }: Search): boolean | undefined {
  return found.some(isCertain) || (found.length > 0 || isOpen ? undefined : false);
}

function findsOne({ dialect }: SpringContext, search: Search): boolean | undefined {
  const { found } = search;
  if (found.length === 0) return finds(search);
  if (!found.every(isCertain)) return undefined;
  const primaries = found.filter(isPrimary);
  const ordinary = dialect.version.bootAtLeast(3, 4) ? found.filter((bean) => !isFallback(bean)) : found;
  return found.length === 1 || (primaries.length > 0 ? primaries : ordinary).length === 1;
}

/** Whether an auto-configuration is sorted ahead of Boot's own, by asking for it or by its name. */
function precedesBoot({ dialect }: SpringContext, { factory, declaration }: BeanDefinition): boolean {
  let top = factory?.configuration ?? declaration;
  while (top?.outer) top = top.outer;
  if (!top) return false;
  const annotations = dialect.annotations.of(top);
  const namesLibrary = (constraint: string): boolean =>
    annotations
      .findAll(constraint)
      .some((a) => a.strings('name').length > 0 || a.classes('value').some((type) => !type.declaration));
  return (
    namesLibrary('@AutoConfigureBefore') ||
    (!namesLibrary('@AutoConfigureAfter') && top.binaryName < 'org.springframework.boot')
  );
}

function searchesOf(
  context: SpringContext,
  annotation: Annotation,
  subject: BeanDefinition,
  meetsLibraries: boolean,
): Search[] {
  const { dialect, registry } = context;
  const typesIn = (classes: string, names: string): Type[] => [
    ...annotation.classes(classes),
    ...annotation.strings(names).map((name) => javaLinker(dialect.workspace).findType(name, annotation.place.file)),
  ];
  const supertypesOf = supertypesWhileLoading(context);
  const isOf = (definition: BeanDefinition, type: Type): boolean =>
    mayFit(supertypesOf(definition), type) &&
    offeredTypes(dialect, definition).some(
      (offered) =>
        dialect.types.isSubtype(offered, type) &&
        (!dialect.version.bootAtLeast(3, 5) || fitOfArguments(dialect, offered, type) === 'strict'),
    );
  const ignored = typesIn('ignored', 'ignoredType');
  const counts = (definition: BeanDefinition): boolean =>
    (!dialect.version.bootAtLeast(3, 4) || (definition.autowireCandidate && definition.defaultCandidate)) &&
    !ignored.some((type) => isOf(definition, type));
  const visible = visibleDefinitions(registry, annotation.symbol('search'));

  const names = annotation.strings('name');
  const markers = annotation.classes('annotation');
  const types = typesIn('value', 'type');
  if (types.length + names.length + markers.length === 0 && subject.factory && subject.type) types.push(subject.type);
  const isOpenFor = (type?: Type): boolean => meetsLibraries && !(type?.kind === 'class' && type.declaration);
  return [
    ...types.map((type) => ({
      text: `of type ${shortText(type)}`,
      found: visible.filter((definition) => isOf(definition, type)).filter(counts),
      isOpen: isOpenFor(type) || registry.opaqueSuppliers.some((supplier) => supplier.maySupply(type)),
    })),
    ...names.map((name) => ({ text: `named ${name}`, found: registry.lookUp(name), isOpen: isOpenFor() })),
    ...markers.map((marker) => ({
      text: `marked @${marker.simpleName}`,
      found: visible
        .filter(({ annotations }) => annotations.has(canonicalName(marker, dialect.version)))
        .filter(counts),
      isOpen: isOpenFor(marker),
    })),
  ];
}

/** Each condition goes through all definitions so far, and nearly all are ruled out by their supertypes' names. */
const supertypesWhileLoading = memoize(({ dialect }: SpringContext) =>
  cached((definition: BeanDefinition): readonly ClassType[] | 'unsettled' => {
    const [type, ...more] = offeredTypes(dialect, definition);
    const isSettled = definition.origin !== 'xml' && type?.kind === 'class' && more.length === 0;
    return isSettled ? dialect.types.ancestry(type).types : 'unsettled';
  }),
);

function mayFit(supertypes: readonly ClassType[] | 'unsettled', wanted: Type): boolean {
  if (supertypes === 'unsettled' || wanted.kind !== 'class' || wanted.key === OBJECT.key) return true;
  return supertypes.some((supertype) => sameClass(supertype, wanted));
}

function visibleDefinitions(registry: Registry, search = 'ALL'): readonly BeanDefinition[] {
  const inherited = registry.parent && search !== 'CURRENT' ? visibleDefinitions(registry.parent) : [];
  return search === 'ANCESTORS' ? inherited : registry.definitions.concat(inherited);
}
