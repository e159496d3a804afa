import type { GAP } from './fuzzy';

// The part of AspectJ's pointcut language that Spring AOP supports, as written.

export interface Junction<Operand> {
  readonly kind: 'and' | 'or';
  readonly operands: readonly Operand[];
}

interface Negation<Operand> {
  readonly kind: 'not';
  readonly operand: Operand;
}

export type PointcutSyntax =
  | Junction<PointcutSyntax>
  | Negation<PointcutSyntax>
  | { readonly kind: 'execution'; readonly method: MethodPattern }
  | { readonly kind: 'within' | 'this' | 'target'; readonly type: TypePattern }
  | { readonly kind: 'args' | '@args'; readonly items: readonly (TypePattern | typeof GAP)[] }
  /** `name` is an annotation type, or a parameter of the advice that has one. */
  | { readonly kind: '@annotation' | '@within' | '@target'; readonly name: string }
  | { readonly kind: 'bean'; readonly glob: string }
  | { readonly kind: 'reference'; readonly name: string };

export type TypePattern =
  | Junction<TypePattern>
  | Negation<TypePattern>
  | NamePattern
  | { readonly kind: 'annotated'; readonly annotations: readonly AnnotationPattern[]; readonly type: TypePattern }
  | WildcardPattern;

/** `?`, as a type argument. */
export interface WildcardPattern {
  readonly kind: 'wildcard';
  readonly upper?: TypePattern;
  readonly lower?: TypePattern;
}

export interface NamePattern {
  readonly kind: 'name';
  /** Dotted; may hold `*` and `..`. */
  readonly name: string;
  readonly withSubtypes: boolean;
  readonly dimensions: number;
  readonly args: readonly TypePattern[];
}

export interface AnnotationPattern {
  readonly isNegated: boolean;
  readonly type: TypePattern;
  /** It also asks for values of the annotation's attributes. */
  readonly hasValues: boolean;
}

export interface ParameterPattern {
  /** Those on the parameter itself, as opposed to those on its type. */
  readonly annotations: readonly AnnotationPattern[];
  readonly type: TypePattern;
}

export interface MethodPattern {
  readonly annotations: readonly AnnotationPattern[];
  readonly modifiers: readonly { readonly name: string; readonly isNegated: boolean }[];
  readonly returned: TypePattern;
  readonly declaring?: TypePattern;
  readonly name: string;
  readonly parameters: readonly (ParameterPattern | typeof GAP)[];
  readonly thrown: readonly TypePattern[];
}

/** Spring would reject the pointcut. The message completes "The pointcut …". */
export class InvalidPointcut extends Error {}

/** The pointcut may well be valid, but the workspace does not show what it selects. */
export class UnreadablePointcut extends Error {}
