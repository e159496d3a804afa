import type { AnnotationFacts, TypeRef } from './declarations';
import type { Anchor } from './place';

/** The part of Java and TypeScript that wiring is written in. Casts and parentheses are dropped. */
export type Expression = { readonly at: Anchor } & (
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null | undefined }
  /** An identifier, `this` or `super`. */
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'member'; readonly object: Expression; readonly name: string; readonly nameAt: Anchor }
  | { readonly kind: 'index'; readonly object: Expression; readonly index: Expression }
  | { readonly kind: 'call'; readonly callee: Expression; readonly args: readonly Expression[] }
  | {
      readonly kind: 'new';
      readonly callee: Expression;
      /** The class with its type arguments, where it is written as a name. */
      readonly type?: TypeRef;
      readonly args: readonly Expression[];
      /** Java's `new T() { … }`. */
      readonly anonymous?: boolean;
    }
  | { readonly kind: 'array'; readonly items: readonly Expression[] }
  | { readonly kind: 'object'; readonly properties: readonly ObjectProperty[] }
  | { readonly kind: 'spread'; readonly value: Expression }
  | { readonly kind: 'ternary'; readonly test: Expression; readonly then: Expression; readonly otherwise: Expression }
  /** Assignment too. A template string is a chain of `+`. */
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | {
      readonly kind: 'function';
      readonly parameters: readonly Binding[];
      readonly body: readonly Statement[];
      /** Set for a TypeScript function that is no arrow. */
      readonly ownThis?: boolean;
    }
  /** A TypeScript class, as an index into its file's `classes`. */
  | { readonly kind: 'class'; readonly index: number }
  /** Java's `T.class`. */
  | { readonly kind: 'class-literal'; readonly type: TypeRef }
  | { readonly kind: 'annotation'; readonly annotation: AnnotationFacts }
  /** Anything else; `parts` are the expressions within it. */
  | { readonly kind: 'opaque'; readonly parts: readonly Expression[] }
);

export interface ObjectProperty {
  /** Absent for a spread. A plain key is a string literal. */
  readonly key?: Expression;
  readonly value: Expression;
  /** `value` is the function of a `get` accessor. */
  readonly getter?: boolean;
  readonly at: Anchor;
}

/** What a variable or a function's parameter declares: a name, or a destructuring pattern. */
export interface Binding {
  readonly name?: string;
  readonly pattern?: readonly { readonly key: string | number; readonly binding: Binding }[];
  readonly type?: TypeRef;
  readonly rest?: boolean;
  readonly fallback?: Expression;
  readonly at: Anchor;
}

export type Statement =
  | { readonly kind: 'expression'; readonly value: Expression }
  | { readonly kind: 'variable'; readonly binding: Binding; readonly value?: Expression }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'break' | 'continue' }
  /** A TypeScript namespace. Several of one name merge, also with a class or function of that name. */
  | { readonly kind: 'namespace'; readonly name: string; readonly body: readonly Statement[]; readonly at: Anchor }
  | { readonly kind: 'throw'; readonly value: Expression }
  | {
      readonly kind: 'if';
      readonly test: Expression;
      readonly then: readonly Statement[];
      readonly otherwise: readonly Statement[];
    }
  | {
      readonly kind: 'for-each';
      readonly binding: Binding;
      readonly items: Expression;
      readonly body: readonly Statement[];
    }
  /** Statements that surely run (a block, a `try`) or that may not (a loop, a `case`, a `catch`). */
  | { readonly kind: 'block'; readonly certain: boolean; readonly body: readonly Statement[] };

/** `a.b.c` as text, or undefined for anything but a chain of names. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  if (expression.kind !== 'member') return undefined;
  const owner = dottedName(expression.object);
  return owner && `${owner}.${expression.name}`;
}
