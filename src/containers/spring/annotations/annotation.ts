import type { Place } from '../../../model/place';
import type { ClassType, Type } from '../../../model/types';
import { fullText } from '../../../model/typeText';
import type { Constant, NameScope } from '../../../workspace/linking/linker';

export type Attributes = ReadonlyMap<string, Constant>;

/** An annotation or decorator with its names linked, its defaults filled in and its aliases forwarded. */
export class Annotation {
  constructor(
    /** `@Simple` for Spring's own and the standard ones that it honours, whatever the package; else the type's key. */
    readonly name: string,
    readonly type: ClassType,
    readonly attributes: Attributes,
    /** The annotations on this one's own declaration. */
    readonly meta: readonly Annotation[],
    /** For a meta-annotation, the annotation written on the element that carries it. */
    readonly place: Place,
    readonly scope: NameScope,
  ) {}

  /** The items of the first of these attributes that holds any, since aliases such as `name` and `value` mirror each other. */
  items(...names: string[]): Constant[] {
    for (const name of names) {
      const value = this.attributes.get(name);
      const items = value?.kind === 'array' ? value.items : value ? [value] : [];
      const given = items.filter((item) => item.kind !== 'literal' || item.value !== '');
      if (given.length > 0) return given;
    }
    return [];
  }

  strings(...names: string[]): string[] {
    return this.items(...names).flatMap((item) => textOf(item) ?? []);
  }

  string(...names: string[]): string | undefined {
    return this.strings(...names)[0];
  }

  classes(...names: string[]): ClassType[] {
    return this.items(...names).flatMap((item) => classOf(item) ?? []);
  }

  flag(name: string, fallback: boolean): boolean {
    const value = this.attributes.get(name);
    return value?.kind === 'literal' && typeof value.value === 'boolean' ? value.value : fallback;
  }

  number(name: string): number | undefined {
    const value = this.attributes.get(name);
    return value?.kind === 'literal' && typeof value.value === 'number' ? value.value : undefined;
  }

  /** The name of an enum constant. */
  symbol(...names: string[]): string | undefined {
    const [value] = this.items(...names);
    return value?.kind === 'symbol' ? value.name : value && textOf(value);
  }

  /** False when an attribute holds something that the source does not settle, such as a library's constant. */
  isKnown(...names: string[]): boolean {
    return this.items(...names).every((item) => item.kind !== 'unknown' && item.kind !== 'symbol');
  }

  /** `@Qualifier("sms")`, for messages. */
  toString(): string {
    const args = [...this.attributes]
      .filter(([name]) => this.items(name).length > 0)
      .map(([name, value]) => `${name === 'value' ? '' : `${name} = `}${sourceText(value)}`);
    return `@${this.type.simpleName}${args.length > 0 ? `(${args.join(', ')})` : ''}`;
  }
}

/** The annotations of one class, member or parameter. */
export class Annotations {
  static readonly NONE = new Annotations([]);

  private readonly merged: readonly Annotation[];

  constructor(private readonly written: readonly Annotation[]) {
    const merged = [...written];
    for (const annotation of merged) merged.push(...annotation.meta);
    this.merged = merged;
  }

  get direct(): readonly Annotation[] {
    return this.written;
  }

  /** Direct ones, then meta-annotations, nearest first. */
  get all(): readonly Annotation[] {
    return this.merged;
  }

  /** At least all but the traits, such as `@Primary`. Loading goes through these, and so outlives more edits. */
  get defining(): Annotations {
    return this;
  }

  // Plain loops, since every bean is asked some dozens of these questions.
  find(name: string): Annotation | undefined {
    for (const annotation of this.merged) if (annotation.name === name) return annotation;
    return undefined;
  }

  findAll(name: string): Annotation[] {
    return this.find(name) ? this.merged.filter((annotation) => annotation.name === name) : [];
  }

  has(...names: string[]): boolean {
    for (const name of names) if (this.find(name)) return true;
    return false;
  }
}

/** A constant as text. A library's constant stands for itself, so that two uses of it still meet. */
export function textOf(constant: Constant): string | undefined {
  if (constant.kind === 'symbol') return `${constant.owner.replace(/.*[.#]/, '')}.${constant.name}`;
  return constant.kind === 'literal' && constant.value !== undefined ? String(constant.value) : undefined;
}

export function classOf(constant: Constant): ClassType | undefined {
  return constant.kind === 'class' && constant.type.kind === 'class' ? constant.type : undefined;
}

export function literal(value: string | number | boolean): Constant {
  return { kind: 'literal', value, at: 0 };
}

/** Equal for equal values; a lone value equals an array of it, as in Java's annotations. */
export function identityOf(constant: Constant): string {
  if (constant.kind === 'array') return constant.items.map(identityOf).join('\n');
  return constant.kind === 'class' ? fullText(constant.type) : (textOf(constant) ?? constant.kind);
}

function sourceText(constant: Constant): string {
  switch (constant.kind) {
    case 'literal':
      return JSON.stringify(constant.value) ?? 'undefined';
    case 'symbol':
      return constant.name;
    case 'class':
      return simpleNameOf(constant.type);
    case 'array': {
      const items = constant.items.map(sourceText).join(', ');
      return constant.items.length === 1 ? items : `{${items}}`;
    }
    default:
      return '…';
  }
}

function simpleNameOf(type: Type): string {
  return type.kind === 'class' ? type.simpleName : fullText(type);
}
