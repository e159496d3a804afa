import type { Note } from '../../../model/place';
import type { Declaration, Type } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { erasedClass } from '../../../workspace/linking/hierarchy';
import { isInertLibraryType } from '../annotations/library';
import { isConcrete, namePlace } from '../classes/catalog';
import type { SpringContext } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import { perContext } from '../registry/memos';
import type { Registry } from '../registry/registry';
import { suppliersInBrokenFiles } from './brokenFiles';
import { fittingClasses } from './nearMisses';
import { productTypeOf } from './offeredTypes';
import type { Search } from './search';

/** These become beans only through a mapper scan, which is followed. */
const MYBATIS_BASE = /^(com\.baomidou|tk\.mybatis|com\.mybatisflex)\./;

/** Whatever may supply a bean that the search did not find. With any of these, "missing" is not proven. */
export function unseenSuppliers(search: Search): Note[] {
  const { context, point, request } = search;
  const wanted = request.element ?? request.type;
  const asksByName = point.beanName !== undefined || request.qualifiers.length > 0;
  const unreadable = request.qualifiers.find((qualifier) =>
    [...qualifier.attributes.values()].some(({ kind }) => kind === 'unknown'),
  );
  const classes = fittingClasses(context, wanted);
  return [
    ...(unreadable ? [{ text: "the qualifier's value is no constant", place: unreadable.place }] : []),
    ...registriesOf(context).flatMap((registry) => [
      ...(asksByName && registry.namingDoubt ? [registry.namingDoubt] : []),
      ...registry.opaqueSuppliers
        .filter((supplier) => !point.type || supplier.maySupply(wanted))
        .map(({ note }) => note),
    ]),
    ...(point.beanName === undefined
      ? vagueProducts(context).flatMap((product) => mayYield(context, product, wanted, classes))
      : []),
    ...classes.flatMap((declaration) => claimedByLibrary(context, declaration, classes)),
    ...inOtherLanguages(context, wanted, point.beanName),
    ...suppliersInBrokenFiles(search, classes),
    ...(context.application.completedElsewhere ? [context.application.completedElsewhere] : []),
  ];
}

function registriesOf({ registry }: SpringContext): Registry[] {
  const registries = [registry];
  for (const { parent } of registries) if (parent) registries.push(parent);
  return registries;
}

/** Factories whose real product the source does not show. */
const vagueProducts = perContext((context): BeanDefinition[] =>
  registriesOf(context)
    .flatMap(({ definitions }) => definitions)
    .filter((bean) => !bean.isInner && !bean.isNull && !bean.isOfNoWorkspaceClass)
    .filter(
      (bean) => !bean.type || productTypeOf(context.dialect, bean) !== undefined || (bean.factory && !bean.actualType),
    ),
);

function mayYield(
  { dialect }: SpringContext,
  bean: BeanDefinition,
  wanted: Type,
  classes: readonly Declaration[],
): Note[] {
  const product = productTypeOf(dialect, bean) ?? bean.type ?? 'unknown';
  const note = [{ text: `the class of the object that ${bean.name} makes is not declared`, place: bean.place }];
  const factory = bean.type && erasedClass(bean.type);
  // A library's factory makes the library's objects, unless it is there to make proxies.
  if (product === 'unknown')
    return !factory ||
      factory.declaration ||
      /Proxy|Mapper|Invoker|Locator|Reference|Client|Jndi/.test(factory.simpleName)
      ? note
      : [];
  if (dialect.types.isSubtype(product, wanted)) return [];
  const mayBeNarrower =
    erasedClass(product)?.declaration !== undefined || erasedClass(product)?.key === 'java.lang.Object';
  return mayBeNarrower && classes.some((declaration) => dialect.types.isSubtype(typeOf(declaration), product))
    ? note
    : [];
}

/** Libraries make beans of the classes that carry their annotations, and of the interfaces that extend theirs. */
function claimedByLibrary(
  { dialect, application, registry }: SpringContext,
  declaration: Declaration,
  classes: readonly Declaration[],
): Note[] {
  if (
    declaration.language !== 'java' ||
    !application.classpath.includes(declaration.file) ||
    registry.ofClass(declaration)
  )
    return [];
  const { name, kind, methods } = declaration.facts;
  const annotations = dialect.annotations.of(declaration);
  const isUnimplemented = kind === 'interface' && !classes.some(isConcrete);
  const marks = [
    annotations,
    ...(isUnimplemented ? methods.map((method) => dialect.annotations.of(declaration, method)) : []),
  ];
  const foreign = marks.flatMap(({ all }) => all).find(({ type }) => !type.declaration && !isInertLibraryType(type));
  const place = namePlace(declaration);
  if (foreign && !annotations.has('@Component'))
    return [{ text: `a library may make a bean of ${name} for its @${foreign.type.simpleName}`, place }];
  const base =
    isUnimplemented &&
    dialect.types.ancestry(typeOf(declaration)).types.find((type) => !type.declaration && !isInertLibraryType(type));
  if (base && !MYBATIS_BASE.test(base.key)) {
    return [{ text: `a library may implement ${name}, which extends its ${base.simpleName}`, place }];
  }
  return isUnimplemented &&
    application.classpath.generatesSources &&
    classes.length === 1 &&
    annotations.direct.length > 0
    ? [{ text: `the build generates sources, which may implement ${name}`, place }]
    : [];
}

function inOtherLanguages({ dialect, application }: SpringContext, wanted: Type, beanName: string | undefined): Note[] {
  const { workspace } = dialect;
  const target = erasedClass(wanted);
  const subtypes = target?.declaration
    ? dialect.types.subtypesOf(target.declaration).map(({ facts }) => facts.name)
    : [];
  const names = new Set([target?.simpleName, ...subtypes]);
  const fits = (written: string | undefined): boolean => names.has(written?.replace(/[<(?].*/, '').replace(/.*\./, ''));
  const isNamed = (name: string): boolean => name.toLowerCase() === beanName?.toLowerCase();
  return workspace.files('kotlin').flatMap(({ path }) => {
    const facts =
      application.language === 'java' && application.classpath.includes(path)
        ? workspace.facts(path, 'kotlin')
        : undefined;
    // A Kotlin class in between may pass the type on.
    for (const { name, supertypes } of facts?.classes ?? []) if (supertypes.some(fits)) names.add(name);
    const suppliers = [
      ...(facts?.classes.filter(
        ({ name, annotations }) => annotations.length > 0 && (names.has(name) || isNamed(name)),
      ) ?? []),
      ...(facts?.beanFunctions.filter(({ name, type }) => type === undefined || fits(type) || isNamed(name)) ?? []),
    ];
    return suppliers.map(({ name, nameAt }) => ({
      text: `${name} in ${path} may be such a bean, but only Java is analysed`,
      place: { file: path, anchor: nameAt },
    }));
  });
}
