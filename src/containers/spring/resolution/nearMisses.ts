import type { Reason } from '../../../model/graph';
import type { Declaration, Type } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { erasedClass } from '../../../workspace/linking/hierarchy';
import { modulesOf } from '../../../workspace/modules';
import { isConcrete, isIndependent, javaCatalog, namePlace } from '../classes/catalog';
import { beanMethodsIn, declaresBeanMethods } from '../classes/members';
import { MAPSTRUCT_MAPPER } from '../generated/mapStruct';
import { MYBATIS_MAPPER } from '../generated/myBatis';
import { repositoryInterfaces } from '../generated/springData';
import { beanMethodDefinitions } from '../registry/beanMethods';
import { classDefinition, isComponent } from '../registry/components';
import type { SpringContext } from '../registry/context';
import { perContext } from '../registry/memos';
import { fitOfArguments } from './generics';
import type { ClassNearMiss } from './outcome';
import { Pool } from './pool';

const MOST_NEAR_MISSES = 10;

/** Classes and `@Bean` methods of the right type that are not in the container, with what keeps each out. */
export function nearMissesFor(context: SpringContext, wanted: Type): ClassNearMiss[] {
  const classes = fittingClasses(context, wanted).flatMap((declaration) => {
    const reason = isRegistered(context, declaration) ? undefined : whyNoBean(context, declaration);
    return reason ? [{ label: declaration.facts.name, place: namePlace(declaration), declaration, reason }] : [];
  });
  const methods = strayBeanMethods(context)
    .assignableTo(wanted)
    .flatMap(({ definition: { name, place, factory } }) => {
      const declaration = factory?.configuration;
      if (!declaration) return [];
      const why = isComponent(context.dialect, declaration)
        ? 'lies outside the component scan'
        : 'is no @Configuration';
      return [
        {
          label: name,
          place,
          declaration,
          reason: { rule: 'unregistered-configuration', text: `is a @Bean of ${declaration.facts.name}, which ${why}` },
        },
      ];
    });
  return [...classes, ...methods].slice(0, MOST_NEAR_MISSES);
}

/** The type's own declaration and all below it, leaving out tests where the application cannot see them. */
export function fittingClasses({ dialect, application }: SpringContext, wanted: Type): Declaration[] {
  const declaration = erasedClass(wanted)?.declaration;
  if (!declaration) return [];
  const isForeignTest = ({ file, language }: Declaration): boolean =>
    language === 'java' &&
    !application.classpath.includes(file) &&
    modulesOf(dialect.workspace).classpathOf(file).isTest;
  return [declaration, ...dialect.types.subtypesOf(declaration)].filter(
    (candidate) => !isForeignTest(candidate) && fitOfArguments(dialect, typeOf(candidate), wanted) !== 'none',
  );
}

function isRegistered({ registry }: SpringContext, declaration: Declaration): boolean {
  return (registry.ofClass(declaration) ?? registry.parent?.ofClass(declaration)) !== undefined;
}

function whyNoBean({ dialect, application }: SpringContext, declaration: Declaration): Reason | undefined {
  const annotations = dialect.annotations.of(declaration);
  const isJava = declaration.language === 'java';
  const isMarked = isComponent(dialect, declaration);
  if (!isConcrete(declaration)) {
    if (isJava && repositoryInterfaces(dialect).includes(declaration))
      return { rule: 'outside-scan', text: 'is a repository outside the packages that Spring Data scans' };
    if (annotations.has(MYBATIS_MAPPER, '@FeignClient'))
      return { rule: 'outside-scan', text: 'lies outside the packages that its library scans' };
    if (annotations.has(MAPSTRUCT_MAPPER))
      return {
        rule: 'not-a-component',
        text: 'is a MapStruct mapper without componentModel = "spring", or outside the scan',
      };
    return isMarked ? { rule: 'abstract', text: 'is annotated, but cannot be instantiated' } : undefined;
  }
  if (isJava && !application.classpath.includes(declaration.file)) {
    const { name } = modulesOf(dialect.workspace).moduleOf(declaration.file);
    return { rule: 'other-module', text: `is in the module ${name}, which this application does not depend on` };
  }
  if (!isIndependent(declaration))
    return { rule: 'inner-class', text: 'is an inner class; only a static one can be a component' };
  return isMarked
    ? { rule: 'outside-scan', text: 'lies outside the component scan' }
    : { rule: 'not-annotated', text: 'has the type, but no @Component or @Service' };
}

const strayBeanMethods = perContext((context): Pool => {
  const { dialect, application, registry } = context;
  const known = new Set(
    [...registry.definitions, ...registry.inactive].flatMap(
      ({ factory }) => factory?.methods.map(({ facts }) => facts) ?? [],
    ),
  );
  const classes = application.language === 'java' ? javaCatalog(dialect.workspace) : [];
  const strays = classes.flatMap((declaration) => {
    if (
      !declaresBeanMethods(dialect, declaration) ||
      !application.classpath.includes(declaration.file) ||
      isRegistered(context, declaration)
    )
      return [];
    const methods = beanMethodsIn(dialect, { ...typeOf(declaration), declaration });
    const beanMethods = methods.filter(({ facts }) => !known.has(facts));
    if (beanMethods.length === 0) return [];
    return beanMethodDefinitions(dialect, {
      declaration,
      definition: classDefinition(dialect, declaration, 'imported'),
      beanMethods,
    });
  });
  return new Pool(dialect, strays);
});
