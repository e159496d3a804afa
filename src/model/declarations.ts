import type { Expression, Statement } from './code';
import type { Anchor } from './place';

/** A type as written. Java and TypeScript share this form, so one Spring resolver reads both. */
export type TypeRef =
  | { readonly kind: 'named'; /** May be dotted. */ readonly name: string; readonly args: readonly TypeRef[] }
  | { readonly kind: 'array'; readonly element: TypeRef }
  | { readonly kind: 'wildcard'; readonly upper?: TypeRef; readonly lower?: TypeRef }
  /** `int`, `void`, `string`, `undefined`, `null`, `any` and the other keyword types. */
  | { readonly kind: 'primitive'; readonly name: string }
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly TypeRef[] }
  /** Function, literal, mapped and other TypeScript types that name no class. */
  | { readonly kind: 'other'; readonly text: string };

export interface TypeParameterFacts {
  readonly name: string;
  readonly bounds: readonly TypeRef[];
}

/** A Java annotation or a TypeScript decorator. */
export interface AnnotationFacts {
  /** As written after the `@`; may be dotted. */
  readonly name: string;
  /** Java names every argument, a lone one `value`. TypeScript names none. */
  readonly args: readonly { readonly name?: string; readonly value: Expression }[];
  /** A TypeScript decorator written without a call, as in `@Primary`. */
  readonly bare?: boolean;
  /** From the `@` to the closing parenthesis. */
  readonly at: Anchor;
}

/** Written and implied alike: a Java interface's fields are `static`, a TypeScript member is `public` by default. */
export type Modifier =
  'public' | 'protected' | 'private' | 'static' | 'final' | 'abstract' | 'default' | 'readonly' | 'async' | 'export';

export interface Declared {
  readonly name: string;
  readonly nameAt: Anchor;
  /** The whole declaration, annotations included and doc comment left out. */
  readonly at: Anchor;
  readonly modifiers: readonly Modifier[];
  readonly annotations: readonly AnnotationFacts[];
}

/** A field, property or parameter. Java varargs have an array type. */
export interface VariableFacts extends Declared {
  readonly type?: TypeRef;
  readonly typeAt?: Anchor;
  /** TypeScript's `x?: T`. */
  readonly optional?: boolean;
  readonly initializer?: Expression;
}

/** A call of the class's own method, through `this` or with no receiver. */
export interface SelfCall {
  readonly name: string;
  readonly argumentCount: number;
  readonly nameAt: Anchor;
}

/** A method, accessor or constructor. */
export interface MethodFacts extends Declared {
  readonly accessor?: 'get' | 'set';
  readonly typeParameters: readonly TypeParameterFacts[];
  readonly parameters: readonly VariableFacts[];
  readonly returnType?: TypeRef;
  readonly returnTypeAt?: Anchor;
  readonly throws?: readonly TypeRef[];
  /** The `default` of a Java annotation's attribute. */
  readonly defaultValue?: Expression;
  /** Kept only where it can bear on wiring, so that most edits to a body leave the facts equal. */
  readonly body?: readonly Statement[];
  readonly selfCalls: readonly SelfCall[];
}

/** A record's components are its `fields`; enum constants are static fields. Implicit constructors are not listed. */
export interface ClassFacts extends Declared {
  readonly kind: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  readonly typeParameters: readonly TypeParameterFacts[];
  readonly superclass?: TypeRef;
  /** What a class implements, or an interface extends. */
  readonly interfaces: readonly TypeRef[];
  readonly fields: readonly VariableFacts[];
  readonly constructors: readonly MethodFacts[];
  readonly methods: readonly MethodFacts[];
  readonly nested: readonly ClassFacts[];
  /** From the opening brace to the closing one. */
  readonly bodyAt: Anchor;
  /** A syntax error cost this class a member, so what it seems to lack proves nothing. */
  readonly damaged?: boolean;
}
