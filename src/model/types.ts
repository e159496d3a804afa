import type { ClassFacts } from './declarations';

export type Language = 'java' | 'typescript';

/** A class, interface, enum, record or annotation declared in the workspace. One object stands for each. */
export interface Declaration {
  /** Java: the dotted name, `shop.Outer.Inner`. TypeScript: `path/to/file.ts#Name`. */
  readonly key: string;
  /** Java: `shop.Outer$Inner`. TypeScript: the plain name. */
  readonly binaryName: string;
  /** Java: the package. TypeScript: the folder. */
  readonly packageName: string;
  readonly language: Language;
  readonly file: string;
  readonly facts: ClassFacts;
  readonly outer?: Declaration;
}

export interface ClassType {
  readonly kind: 'class';
  /**
   * A declaration's key, or a library type's name: dotted in Java, `package#Name` or `global#Name` in TypeScript.
   * A Java name that could come from any of several wildcard imports is `?.Name`.
   */
  readonly key: string;
  readonly simpleName: string;
  /** Empty for a raw type. */
  readonly args: readonly Type[];
  /** Absent for a library type. */
  readonly declaration?: Declaration;
}

/** A type with its names linked. */
export type Type =
  | ClassType
  | { readonly kind: 'array'; readonly element: Type }
  | { readonly kind: 'wildcard'; readonly upper?: Type; readonly lower?: Type }
  /** `bound` has no type arguments, which keeps `T extends Comparable<T>` finite. */
  | { readonly kind: 'variable'; readonly name: string; readonly bound?: Type }
  | { readonly kind: 'primitive'; readonly name: string }
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly Type[] }
  | { readonly kind: 'other'; readonly text: string };
