import type { Declaration, Type } from '../../../model/types';
import { fullText, shortText, typeOf } from '../../../model/typeText';
import type { Annotation } from '../annotations/annotation';
import type { Dialect } from '../dialect';
import type { LoadedContext } from '../loading';
import { fixedPoint, type PointSpec, typedPoint } from '../points/point';
import { fieldSlot, isValue } from '../points/variables';
import { type BeanDefinition, defineBean, isPrimary, labelOf } from '../registry/definition';
import type { Registry } from '../registry/registry';

/** A test's wish to replace or wrap a bean. */
export interface Override {
  readonly annotation: Annotation;
  readonly holder: Declaration;
  /** Finds the bean that is meant. It has a `source` where a field receives the mock. */
  readonly point: PointSpec & { readonly type: Type };
}

const SPIES = ['@SpyBean', '@MockitoSpyBean'];
const OVERRIDES = ['@MockBean', '@MockitoBean', '@TestBean', ...SPIES];

/** Those on the fields of a class, and on the class itself. */
export function overridesIn(dialect: Dialect, holder: Declaration): Override[] {
  const onClass = dialect.annotations
    .of(holder)
    .all.flatMap((each) =>
      OVERRIDES.includes(each.name.slice(0, -1)) ? dialect.annotations.nestedIn(each, 'value') : [each],
    )
    .filter(({ name }) => OVERRIDES.includes(name))
    .flatMap((annotation) =>
      annotation.classes('types', 'classes', 'value').map((type) => ({
        annotation,
        point: { ...typedPoint('field', type.simpleName, type, annotation.place), type },
      })),
    );
  const onFields = holder.facts.fields.flatMap((field) => {
    const annotation = dialect.annotations.of(holder, field).all.find(({ name }) => OVERRIDES.includes(name));
    const slot = annotation && fieldSlot(dialect, { ...typeOf(holder), declaration: holder }, field);
    return slot && !isValue(slot) && slot.type ? [{ annotation, point: { ...slot, type: slot.type } }] : [];
  });
  return [...onClass, ...onFields].map(({ annotation, point }) => ({
    annotation,
    holder,
    point: { ...point, beanName: annotation.string('name', 'value') },
  }));
}

/** Equal for overrides that change a context in the same way. */
export function overrideKey({ annotation, point }: Override): string {
  return `${annotation.name} ${fullText(point.type)} ${point.beanName} ${point.name}`;
}

/**
 * Registers a mock under the name of the bean that it replaces, or under a name of its own. Gives the point through
 * which the field is filled.
 */
export function applyOverride(
  base: LoadedContext,
  registry: Registry,
  test: BeanDefinition,
  override: Override,
): PointSpec {
  const { annotation, point } = override;
  const { status, beans } = base.resolver.resolve({ ...point, id: '', owner: test });
  const isSpy = SPIES.includes(annotation.name);
  // A spy is the bean itself, and only Boot's older annotation makes one where there is none.
  if (status === 'ambiguous' || (isSpy && (status !== 'missing' || annotation.name !== '@SpyBean'))) return point;

  const replaced = status === 'collection' ? undefined : beans[0];
  const mock = mockDefinition(override, replaced);
  const [earlier] = registry.named(mock.name);
  if (earlier && (replaced || point.beanName || point.annotations.direct.length < 2)) return pointTo(point, earlier);
  // Mocks of one type that differ in their qualifiers are numbered.
  for (let number = 1; registry.named(mock.name).length > 0; number++) mock.name = generatedName(point.type, number);
  registry.register(mock);
  return pointTo(point, mock);
}

function mockDefinition({ annotation, holder, point }: Override, replaced: BeanDefinition | undefined): BeanDefinition {
  const { place } = point;
  const role = SPIES.includes(annotation.name) ? 'spy' : annotation.name === '@TestBean' ? 'stand-in' : 'mock';
  return defineBean({
    name: replaced?.name ?? point.beanName ?? generatedName(point.type, 0),
    aliases: [...(replaced?.aliases ?? [])],
    origin: 'registered',
    stereotype: 'mock',
    type: point.type,
    annotations: replaced?.annotations ?? point.annotations,
    primary: replaced !== undefined && isPrimary(replaced),
    place,
    extent: point.source ? { file: holder.file, anchor: point.source.variable.at } : place,
    group: holder.packageName,
    notes: [
      replaced
        ? { text: `A ${role} that takes the place of ${labelOf(replaced)} in this test.`, place: replaced.place }
        : { text: `A ${role} of ${shortText(point.type)}, added for this test.` },
    ],
  });
}

function generatedName(type: Type, number: number): string {
  return `${type.kind === 'class' ? (type.declaration?.binaryName ?? type.key) : fullText(type)}#${number}`;
}

function pointTo({ name, type, place, source }: PointSpec, mock: BeanDefinition): PointSpec {
  return { ...fixedPoint('field', mock, place), name, type, source };
}
