import type { ClassType } from '../../../../model/types';
import { registerMappers } from '../../generated/myBatis';
import { splitPackages } from '../../registry/packages';
import type { BeanDefinition } from '../../registry/definition';
import { doubtsOf } from '../../registry/definition';
import type { SpringContext } from '../../registry/context';
import { annotationFilter, assignableFilter, type TypeFilter } from '../../registry/typeFilters';
import { addPlaceholderSources, propertiesOfBean } from '../placeholders';
import { classNamed } from './declare';
import { withParents } from './inheritance';
import type { BeanSpec } from './spec';
import { textsOf } from './values';

// Library classes that change the container when they are declared as beans.

const CONFIGURER = /PlaceholderConfigurer$/;
const ADDS_BEANS =
  /(?:Config|Configuration|ConfigurationSupport|Registrar|RegistryPostProcessor|Scanner|AnnotationBean)$/;

export function applyPlaceholderConfigurer(own: BeanSpec): void {
  const spec = withParents(own);
  const { context } = spec.block.loader;
  if (extendsClass(context, spec, CONFIGURER)) addPlaceholderSources(context, propertiesOfBean(spec));
}

export function applyScanner(definition: BeanDefinition, own: BeanSpec): void {
  const spec = withParents(own);
  const { loader } = spec.block;
  const { context } = loader;
  const textOf = (property: string): string[] => textsOf(spec.properties.get(property)?.value);
  if (extendsClass(context, spec, /^MapperScannerConfigurer$/)) {
    const filters = mapperFilters(context, textOf('annotationClass')[0], textOf('markerInterface')[0]);
    registerMappers(context, splitPackages(context, textOf('basePackage')), filters, doubtsOf(definition));
    // MyBatis scans with Spring's own scanner, which switches annotations on.
    loader.readsAnnotations = true;
  } else if (
    definition.actualType &&
    !definition.declaration &&
    ADDS_BEANS.test(definition.actualType.simpleName) &&
    loader.readsAnnotations
  ) {
    context.registry.hasLibraryBeans ||= !/Pool|Hikari/.test(definition.actualType.simpleName);
  }
}

export function mapperFilters(
  context: SpringContext,
  annotation: string | undefined,
  marker: string | undefined,
): TypeFilter[] {
  const typeNamed = (name: string | undefined): ClassType[] => [name ? (classNamed(context, name) ?? []) : []].flat();
  return [
    ...typeNamed(annotation).map((type) => annotationFilter(context.dialect, type)),
    ...typeNamed(marker).map((type) => assignableFilter(context.dialect, type)),
  ];
}

function extendsClass(context: SpringContext, { className }: BeanSpec, pattern: RegExp): boolean {
  const type = className && classNamed(context, className.text);
  return (
    type !== undefined &&
    context.dialect.types
      .ancestry(type)
      .types.some(({ declaration, simpleName }) => !declaration && pattern.test(simpleName))
  );
}
