import type { Place } from '../../model/place';
import { type ClassValue, type Guard, type Invocation, type Option, type Value } from './value';

/** One run of a function's body. */
export interface Frame {
  readonly self?: Value;
  /** The class whose method is running, which gives `super` its meaning. */
  readonly home?: ClassValue;
  readonly callSuper?: (invocation: Invocation) => void;
  /** What it may return so far. */
  readonly results: Option[];
}

/** The variables of a file, namespace, function or block. */
export class Scope {
  private readonly variables = new Map<string, Value | (() => Value)>();

  constructor(
    readonly file: string,
    /** Those in force when it was entered. An assignment under these alone is certain. */
    readonly guards: readonly Guard[] = [],
    readonly parent?: Scope,
    readonly frame: Frame | undefined = parent?.frame,
  ) {}

  child(guards: readonly Guard[], frame = this.frame): Scope {
    return new Scope(this.file, guards, this, frame);
  }

  placeOf(anchor: number): Place {
    return { file: this.file, anchor };
  }

  set(name: string, value: Value): void {
    this.variables.set(name, value);
  }

  /** The value is asked for whenever it is read, until something is assigned. */
  defer(name: string, read: () => Value): void {
    this.variables.set(name, read);
  }

  has(name: string): boolean {
    return this.variables.has(name);
  }

  names(): string[] {
    return [...this.variables.keys()];
  }

  /** One of its own variables. */
  get(name: string): Value | undefined {
    const variable = this.variables.get(name);
    return typeof variable === 'function' ? variable() : variable;
  }

  /** The nearest scope that declares a name. */
  ownerOf(name: string): Scope | undefined {
    return this.variables.has(name) ? this : this.parent?.ownerOf(name);
  }
}
