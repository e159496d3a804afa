import type { ClassFacts } from './declarations';
import type { Anchor } from './place';

export interface JavaImport {
  /** Without the `.*` of a wildcard. */
  readonly name: string;
  readonly isStatic: boolean;
  readonly wildcard: boolean;
  readonly at: Anchor;
}

export interface JavaFacts {
  readonly kind: 'java';
  /** Empty for the default package. */
  readonly packageName: string;
  readonly packageAt?: Anchor;
  readonly imports: readonly JavaImport[];
  readonly classes: readonly ClassFacts[];
}

export type JvmFacts = JavaFacts;
