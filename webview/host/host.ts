import type { HostMessage, PageMessage } from '../../src/features/graph/messages';
import type { Choices } from '../state';

/** What the page runs in: the editor's panel, or an exported file. */
export interface Host {
  /** Only the editor can open sources, fix problems and analyse again. */
  readonly isEditor: boolean;
  post(message: PageMessage): void;
  listen(listener: (message: HostMessage) => void): void;
  savedChoices(): Partial<Choices> | undefined;
  saveChoices(choices: Choices): void;
}
