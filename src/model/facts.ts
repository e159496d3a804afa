import type { JvmFacts } from './jvmFacts';
import type { Anchor } from './place';
import type { ScriptFacts } from './scriptFacts';

/** What one file says: plain data, with its names not yet linked. */
export type FileFacts = JvmFacts | ScriptFacts;

export type FactsOf<Kind extends FileFacts['kind']> = Extract<FileFacts, { kind: Kind }>;

/** Why a file, or a part of it, could not be read. */
export interface SourceProblem {
  readonly code: 'syntax-error' | 'unreadable-file';
  /** The cause alone; the file's name is added when it is reported. */
  readonly message: string;
  readonly at: Anchor;
}
