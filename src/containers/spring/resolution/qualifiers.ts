import { type Annotation, Annotations, identityOf, textOf } from '../annotations/annotation';
import type { Dialect } from '../dialect';
import type { Point } from '../points/point';
import { answersTo, type BeanDefinition } from '../registry/definition';

/** The annotations of a point that are qualifiers, or pass one on. */
export function qualifiersAmong({ direct }: Annotations): Annotation[] {
  return direct.filter((annotation) => isQualifier(annotation) || annotation.meta.some(isQualifier));
}

/** The string that a qualifier suggests as a bean name. */
export function suggestedName(qualifiers: readonly Annotation[]): string | undefined {
  return qualifiers.find(({ name }) => name === '@Qualifier' || name === '@Named')?.string('value');
}

/** The name that Spring tries from 6.2: the value of any qualifier, but not of one that is written on the method. */
export function nameToTry({ source }: Point, qualifiers: readonly Annotation[]): string | undefined {
  const onMethod = source?.declaration.language === 'java' ? source.executable?.annotations.direct : undefined;
  return qualifiers
    .filter((qualifier) => isQualifier(qualifier) && !onMethod?.includes(qualifier))
    .flatMap((qualifier) => qualifier.string('value') ?? [])[0];
}

export function satisfies(dialect: Dialect, definition: BeanDefinition, annotation: Annotation): boolean {
  const carried = annotation.meta.filter(isQualifier);
  if (!isQualifier(annotation)) return carried.every((qualifier) => matches(dialect, definition, qualifier));
  if (matches(dialect, definition, annotation)) return true;
  // A custom qualifier that is itself annotated with a named one is tried under that name.
  return (
    carried.length > 0 &&
    carried.every((qualifier) => qualifier.string('value') && matches(dialect, definition, qualifier))
  );
}

/** Whether a bean carries the qualifier as a label, as opposed to having its value as a name. */
export function isLabelled(dialect: Dialect, definition: BeanDefinition, qualifier: Annotation): boolean {
  const label = labelOn(dialect, definition, qualifier.name);
  if (!label) return false;
  const names = new Set([...label.attributes.keys(), ...qualifier.attributes.keys()]);
  const valueIn = (annotation: Annotation, name: string): string => annotation.items(name).map(identityOf).join('\n');
  return [...names].every((name) => valueIn(label, name) === valueIn(qualifier, name));
}

function isQualifier({ name, meta }: Annotation): boolean {
  return (
    name === '@Qualifier' || meta.some((above) => above.name === '@Qualifier' || above.name === '@StandardQualifier')
  );
}

function matches(dialect: Dialect, definition: BeanDefinition, qualifier: Annotation): boolean {
  const xml = definition.qualifiers?.get(qualifier.type.key) ?? definition.qualifiers?.get(qualifier.type.simpleName);
  if (!xml && isLabelled(dialect, definition, qualifier)) return true;
  if (qualifier.attributes.size === 0) return xml !== undefined;
  return [...qualifier.attributes].every(([name, value]) => {
    const wanted = value.kind === 'symbol' && xml ? value.name : textOf(value);
    const given = xml?.get(name) ?? definition.meta?.get(name);
    if (given !== undefined) return given === wanted;
    if (name === 'value' && answersTo(definition, wanted?.replace(/^&/, ''))) return true;
    return xml !== undefined && isDefault(dialect, qualifier, name);
  });
}

/** On the `@Bean` method, else on the class; written there or one level up. */
function labelOn(
  dialect: Dialect,
  { annotations, factory, type }: BeanDefinition,
  name: string,
): Annotation | undefined {
  const onClass =
    type?.kind === 'class' && type.declaration ? dialect.annotations.withInherited(type.declaration) : Annotations.NONE;
  for (const { direct } of factory ? [annotations, onClass] : [onClass, annotations]) {
    const label =
      direct.find((own) => own.name === name) ??
      direct.flatMap(({ meta }) => meta).find((above) => above.name === name);
    if (label) return label;
  }
  return undefined;
}

function isDefault(dialect: Dialect, qualifier: Annotation, attribute: string): boolean {
  const { declaration } = qualifier.type;
  const fallback = declaration?.facts.methods.find(({ name }) => name === attribute)?.defaultValue;
  const value = qualifier.attributes.get(attribute);
  return declaration && fallback && value
    ? identityOf(dialect.constant(fallback, { declaration })) === identityOf(value)
    : !qualifier.string(attribute);
}
