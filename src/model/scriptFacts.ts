import type { ClassFacts } from './declarations';

export interface TypeScriptFacts {
  readonly kind: 'typescript';
  readonly classes: readonly ClassFacts[];
}

export type ScriptFacts = TypeScriptFacts;
