import type { Expression } from '../../model/code';
import type { AnnotationFacts, MethodFacts, TypeRef } from '../../model/declarations';
import type { Anchor } from '../../model/place';
import type { ClassType, Declaration, Type } from '../../model/types';

/** Where a name is written. */
export interface NameScope {
  readonly declaration: Declaration;
  /** Brings the method's type parameters into scope. */
  readonly method?: MethodFacts;
}

/** The value of an annotation's argument, with constants followed. */
export type Constant = { readonly at: Anchor } & (
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null | undefined }
  | { readonly kind: 'class'; readonly type: Type }
  /** A Java enum constant, or a library's constant whose value is not known: `ScopedProxyMode`, `TARGET_CLASS`. */
  | { readonly kind: 'symbol'; readonly owner: string; readonly name: string }
  | { readonly kind: 'array'; readonly items: readonly Constant[] }
  | { readonly kind: 'object'; readonly properties: ReadonlyMap<string, Constant> }
  | { readonly kind: 'annotation'; readonly annotation: AnnotationFacts }
  | { readonly kind: 'unknown' }
);

/** Links the names of one language to what they mean. It answers for the revision that the memory is turned to. */
export interface Linker {
  /** Nested ones included, each after its outer class. */
  declarationsIn(file: string): readonly Declaration[];
  /** Type aliases are followed. */
  resolveType(type: TypeRef, scope: NameScope): Type;
  /** The annotation or decorator that a name means. `simpleName` is its declared name, not an import's alias. */
  resolveAnnotation(annotation: AnnotationFacts, scope: NameScope): ClassType;
  constant(expression: Expression, scope: NameScope): Constant;
  /** Declarations that name this type, or an alias of it, after `extends` or `implements`. */
  directSubtypesOf(declaration: Declaration): readonly Declaration[];
}
