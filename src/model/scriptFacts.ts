import type { Binding, Expression, Statement } from './code';
import type { ClassFacts, MethodFacts, TypeRef } from './declarations';
import type { Anchor } from './place';

export interface ImportedName {
  readonly local: string;
  /** The exported name, `default`, or `*` for the whole module. */
  readonly imported: string;
  /** Marked `type`, itself or by its statement. */
  readonly typeOnly: boolean;
  /** Code reads it, and not only types, even if that code is in a body that facts leave out. */
  readonly usedAsValue: boolean;
  /** With its own `type` keyword and its alias. */
  readonly at: Anchor;
}

/** An `import` statement, or `import x = require(…)`. */
export interface ImportFacts {
  readonly from: string;
  /** The specifier with its quotes. */
  readonly fromAt: Anchor;
  /** The whole statement is `import type`. */
  readonly typeOnly: boolean;
  readonly names: readonly ImportedName[];
  /** From the opening brace to the closing one. */
  readonly bracesAt?: Anchor;
  readonly at: Anchor;
}

export interface ExportFacts {
  /** `*` for `export * from`. */
  readonly name: string;
  /** The name in this file or, with `from`, in that module, where `*` is all of it. */
  readonly local: string;
  readonly from?: string;
  readonly typeOnly: boolean;
  readonly at: Anchor;
}

export interface ScriptMethodFacts extends MethodFacts {
  /** The parameters as the body sees them, patterns included. Present where the body is. */
  readonly bindings?: readonly Binding[];
}

/** A class, interface or enum. A class without a name is called `default` or takes its variable's name. */
export interface ScriptClassFacts extends ClassFacts {
  /** The enclosing namespaces, dotted; empty at the top level. A function counts as one, named like `(1)`. */
  readonly scope: string;
  /** What follows `extends`, which may be a call such as a mixin's. */
  readonly heritage?: Expression;
  readonly constructors: readonly ScriptMethodFacts[];
  readonly methods: readonly ScriptMethodFacts[];
}

export interface TypeAliasFacts {
  readonly name: string;
  readonly scope: string;
  readonly typeParameters: readonly string[];
  readonly type: TypeRef;
}

export interface TypeScriptFacts {
  readonly kind: 'typescript';
  readonly imports: readonly ImportFacts[];
  readonly exports: readonly ExportFacts[];
  /** All of them, wherever they are declared; `nested` stays empty. */
  readonly classes: readonly ScriptClassFacts[];
  readonly aliases: readonly TypeAliasFacts[];
  /**
   * What runs when the file loads. Classes, enums and functions appear as variables, functions first since they
   * are hoisted; `export default <expression>` declares the variable `default`.
   */
  readonly statements: readonly Statement[];
  /** A syntax error lies outside the bodies that are left out, so what the file seems to lack proves nothing. */
  readonly damaged: boolean;
}

/** The compiler options that bear on wiring. An option that is not set has no key. */
export interface CompilerOptions {
  readonly baseUrl?: string;
  readonly paths?: Readonly<Record<string, readonly string[]>>;
  readonly rootDir?: string;
  readonly outDir?: string;
  readonly strict?: boolean;
  readonly strictNullChecks?: boolean;
  readonly emitDecoratorMetadata?: boolean;
  readonly experimentalDecorators?: boolean;
  readonly verbatimModuleSyntax?: boolean;
}

/** Paths are as written. */
export interface TsconfigFacts {
  readonly kind: 'tsconfig';
  readonly extends: readonly string[];
  readonly references: readonly string[];
  readonly options: CompilerOptions;
}

export interface PackageFacts {
  readonly kind: 'package';
  readonly name?: string;
  /** Version ranges as written, from every kind of dependency. */
  readonly dependencies: Readonly<Record<string, string>>;
  /** The names of those needed at run time. */
  readonly runtimeDependencies: readonly string[];
  /** The files that each subpath (`.`, `./x/*`) or private import (`#x`) may mean, from `exports`, `main` and kin. */
  readonly entries: Readonly<Record<string, readonly string[]>>;
  /** Set for a Theia application: `browser`, `electron` or `browser-only`. */
  readonly theiaTarget?: string;
  /** Theia's list of container modules: in each entry, a module's path by its target, such as `frontend`. */
  readonly theiaExtensions: readonly Readonly<Record<string, string>>[];
}

export type ScriptFacts = TypeScriptFacts | TsconfigFacts | PackageFacts;
