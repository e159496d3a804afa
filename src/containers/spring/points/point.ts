import type { VariableFacts } from '../../../model/declarations';
import type { InjectionPoint } from '../../../model/graph';
import type { Place } from '../../../model/place';
import type { Declaration, Type } from '../../../model/types';
import { Annotations } from '../annotations/annotation';
import type { Executable } from '../classes/constructors';
import type { BeanDefinition } from '../registry/definition';

/** A place where a bean asks for another, before it is resolved. */
export interface PointSpec {
  readonly name: string;
  /** Also says when it is resolved: a field or setter after construction, a lookup on use, the rest before. */
  readonly kind: InjectionPoint['kind'];
  readonly place: Place;
  /** As declared, with wrappers and collections. Absent where any type will do. */
  readonly type?: Type;
  /** Those that may qualify the point. */
  readonly annotations: Annotations;
  readonly required: boolean;
  readonly deferred?: InjectionPoint['deferred'];
  /** Asks by name, passing over primaries, qualifiers and candidate flags. */
  readonly beanName?: string;
  /** As `@Resource` without a name: if no bean has `beanName`, the type is searched. */
  readonly fallsBackToType?: boolean;
  /** The name that breaks a tie between candidates. */
  readonly matchName?: string;
  /** Needs no search at all, as an inner bean. */
  readonly target?: BeanDefinition;
  /** The XML collection that lists it; the same object for each of its items. */
  readonly itemOf?: { readonly place: Place; readonly type?: Type };
  /** A collection with no elements is injected empty and does not fail. */
  readonly acceptsEmpty?: boolean;
  /** The code that asks may never run, so the point fails nothing for certain. */
  readonly isUncertain?: boolean;
  readonly source?: PointSource;
}

/** The field or parameter behind a point, for fixes. */
export interface PointSource {
  /** The class that declares it, which may be a superclass of the bean's. */
  readonly declaration: Declaration;
  /** A field where `executable` is absent or generated. */
  readonly variable: VariableFacts;
  readonly executable?: Executable;
}

export interface Point extends PointSpec {
  readonly id: string;
  readonly owner: BeanDefinition;
}

/** Field by field, since spreading specs of many shapes is slow, and leaves points of as many. */
export function pointOf(spec: PointSpec, owner: BeanDefinition, id: string): Point {
  return {
    id,
    owner,
    name: spec.name,
    kind: spec.kind,
    place: spec.place,
    type: spec.type,
    annotations: spec.annotations,
    required: spec.required,
    deferred: spec.deferred,
    beanName: spec.beanName,
    fallsBackToType: spec.fallsBackToType,
    matchName: spec.matchName,
    target: spec.target,
    itemOf: spec.itemOf,
    acceptsEmpty: spec.acceptsEmpty,
    isUncertain: spec.isUncertain,
    source: spec.source,
  } satisfies Record<keyof Point, unknown>;
}

export function namedPoint(kind: PointSpec['kind'], beanName: string, place: Place): PointSpec {
  return { name: beanName, kind, place, annotations: Annotations.NONE, required: true, beanName };
}

export function typedPoint(kind: PointSpec['kind'], name: string, type: Type, place: Place): PointSpec {
  return { name, kind, place, type, annotations: Annotations.NONE, required: true };
}

export function fixedPoint(kind: PointSpec['kind'], target: BeanDefinition, place: Place): PointSpec {
  return { name: target.name, kind, place, annotations: Annotations.NONE, required: true, target };
}

export function isBeforeConstruction({ kind }: PointSpec): boolean {
  return kind !== 'field' && kind !== 'setter' && kind !== 'lookup';
}
