import type { BeanGraph, Container } from '../model/graph';
import type { Note, Place, TextEdit } from '../model/place';
import type { Settings, Severity } from '../model/settings';
import type { Workspace } from '../workspace/workspace';
import type { Code } from './rules';

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** What a check reports. Like the graph it holds no positions, so it outlives edits that only move code. */
export interface Report {
  readonly code: Code;
  /** Defaults to the rule's own. */
  readonly severity?: Severity;
  /** Plain text whose first sentence stands alone. */
  readonly message: string;
  readonly place: Place;
  readonly related?: readonly Note[];
  /** The ids of the beans and points concerned, the one at `place` first. They identify it across edits. */
  readonly beans?: readonly string[];
  readonly points?: readonly string[];
  /** Edits that might mend it, best first, against the text as it is now. Each is tried before it is offered. */
  readonly proposeFixes?: (workspace: Workspace) => readonly Fix[];
}

export interface Finding extends Report {
  readonly severity: Severity;
  /** The container's id; absent for a problem with a file. */
  readonly container?: string;
}

export interface CheckContext {
  readonly graph: BeanGraph;
  readonly workspace: Workspace;
  readonly settings: Settings;
}

export type Check = (container: Container, context: CheckContext) => readonly Report[];
