import type { Condition, Stereotype } from '../../../model/graph';
import type { Note, Place } from '../../../model/place';
import type { ClassType, Declaration, Type } from '../../../model/types';
import { Annotations } from '../annotations/annotation';
import type { Executable, Parameter } from '../classes/constructors';
import type { Method } from '../classes/members';
import type { PointSpec } from '../points/point';

/** A bean as Java annotations, TypeScript decorators and XML all describe it. It changes only while loading. */
export interface BeanDefinition {
  /** Given by the registry. */
  id: string;
  name: string;
  aliases: string[];
  origin: 'scanned' | 'given' | 'imported' | 'bean-method' | 'xml' | 'generated' | 'registered';
  stereotype: Stereotype;
  /** What the container knows before it creates the bean. Absent when the source does not tell. */
  type?: Type;
  /** The class of the real object, where the source shows it. */
  actualType?: ClassType;
  /** What a library's `FactoryBean` makes, where its properties tell. */
  product?: Type;
  /** Its class is not known, but is surely none that the workspace declares. */
  isOfNoWorkspaceClass?: boolean;
  /** The class or interface that carries `annotations`, if a class does. */
  declaration?: Declaration;
  factory?: Factory;
  /** Those of the class or of the `@Bean` method. */
  annotations: Annotations;
  place: Place;
  extent: Place;
  group: string;

  scope: string;
  proxyMode?: 'class' | 'interfaces';
  /** Undefined where the annotations tell, which may change while the definition lasts. */
  lazy: boolean | undefined;
  primary: boolean | undefined;
  fallback: boolean | undefined;
  autowireCandidate: boolean;
  defaultCandidate: boolean;
  /** An XML inner bean: reached only through the point that holds it. */
  isInner?: boolean;
  /** Its factory method always returns null. */
  isNull?: boolean;
  /** XML `<qualifier>` elements by annotation type, and `<meta>` entries. */
  qualifiers?: ReadonlyMap<string, ReadonlyMap<string, string>>;
  meta?: ReadonlyMap<string, string>;

  /** `detect`: by annotations, or the sole one. `compete`: as `autowire="constructor"`. `none`: no autowiring. */
  constructorChoice: 'detect' | 'compete' | 'none';
  /** The parameters that explicit arguments leave to be autowired; undefined if those do not fit this constructor. */
  openParameters?(constructor: Executable): readonly Parameter[] | undefined;
  /** Points that no annotation on the class shows: XML references, `depends-on` and the like. */
  points: PointSpec[];
  /** Texts with placeholders that XML gives it. */
  values?: { readonly name: string; readonly place: Place; readonly text: string }[];
  /** Properties set in XML, which silence the annotated setters of the same name. */
  explicitProperties?: ReadonlySet<string>;

  initMethod?: NamedCallback;
  destroyMethod?: NamedCallback | 'inferred' | 'none';
  /** Its own, and the undecided ones of whatever brought it in. */
  conditions: Condition[];
  notes: Note[];
}

export interface Factory {
  /** Several when the method is overloaded. */
  readonly methods: readonly Method[];
  /** The bean whose method it is; absent for a static one. */
  readonly bean?: BeanDefinition;
  /** The class through which the method was found, which may inherit it. */
  readonly configuration?: Declaration;
  /** That class's annotations, of which `@Lazy` holds for its methods too. */
  readonly defaults?: Annotations;
}

export interface NamedCallback {
  readonly name: string;
  readonly place: Place;
  /** A default from `<beans>`, ignored where the class lacks the method. */
  readonly optional?: boolean;
}

type Essentials = 'name' | 'origin' | 'place' | 'group';

export function defineBean(given: Pick<BeanDefinition, Essentials> & Partial<BeanDefinition>): BeanDefinition {
  // Every field is set here, so that all definitions have one shape and are quick to read.
  const definition: BeanDefinition = {
    id: '',
    name: given.name,
    aliases: [],
    origin: given.origin,
    stereotype: 'component',
    type: undefined,
    actualType: undefined,
    declaration: undefined,
    factory: undefined,
    annotations: Annotations.NONE,
    place: given.place,
    extent: given.place,
    group: given.group,
    scope: 'singleton',
    proxyMode: undefined,
    lazy: false,
    primary: false,
    fallback: false,
    autowireCandidate: true,
    defaultCandidate: true,
    constructorChoice: 'none',
    points: [],
    conditions: [],
    notes: [],
  };
  return Object.assign(definition, given);
}

export function isPrimary({ primary, annotations }: BeanDefinition): boolean {
  return primary ?? annotations.has('@Primary');
}

export function isFallback({ fallback, annotations }: BeanDefinition): boolean {
  return fallback ?? annotations.has('@Fallback');
}

export function isMarkedLazy({ lazy, annotations, factory }: BeanDefinition): boolean {
  return lazy ?? (annotations.find('@Lazy') ?? factory?.defaults?.find('@Lazy'))?.flag('value', true) ?? false;
}

export function answersTo(definition: BeanDefinition, name: string | undefined): boolean {
  return name !== undefined && (definition.name === name || definition.aliases.includes(name));
}

/** The conditions that leave it open whether the bean exists. */
export function doubtsOf({ conditions }: { readonly conditions: readonly Condition[] }): Condition[] {
  return conditions.filter(({ holds }) => holds === undefined);
}

export function isCertain({ conditions }: { readonly conditions: readonly Condition[] }): boolean {
  return conditions.every(({ holds }) => holds === true);
}

export function isRuledOut(conditions: readonly Condition[]): boolean {
  return conditions.some(({ holds }) => holds === false);
}

/** The class whose members are injected and whose callbacks run. */
export function objectTypeOf({ actualType, type }: BeanDefinition): ClassType | undefined {
  return actualType ?? (type?.kind === 'class' ? type : undefined);
}

/** A class is known by its name; what a method or XML makes, by the bean's. */
export function labelOf({ declaration, name, origin, type }: BeanDefinition): string {
  if (origin === 'xml' && name.includes('#') && type?.kind === 'class') return type.simpleName;
  return declaration && origin !== 'xml' ? declaration.facts.name : name;
}
