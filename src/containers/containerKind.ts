import type { Container } from '../model/graph';
import type { Settings } from '../model/settings';
import type { Workspace } from '../workspace/workspace';

export interface ContainerKind {
  readonly name: string;
  /** Pure, and a function of facts alone. It gives nothing, quickly, where the workspace does not use this kind. */
  resolve(workspace: Workspace, settings: Settings): readonly Container[];
}
