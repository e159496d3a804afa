import type { Host } from './host/host';
import { buildScene, type Scene, type SceneInputs } from './scene/scene';
import { NO_FILTERS, OVERVIEW, type State } from './state';

/** Holds the state, and the scene that follows from it. */
export class Store {
  state: State;
  scene: Scene | undefined;
  private inputs: SceneInputs | undefined;
  private readonly listeners = new Set<() => void>();

  constructor(private readonly host: Host) {
    const saved = host.savedChoices();
    const filters = { ...NO_FILTERS, ...saved?.filters };
    this.state = { tab: 'graph', subject: OVERVIEW, expanded: [], follow: false, ...saved, filters, fixes: new Map() };
  }

  /** Returns a function that unsubscribes. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  update(patch: Partial<State>): void {
    this.remember(patch);
    this.refreshScene();
    for (const listener of this.listeners) listener();
  }

  /** Changes the state without drawing anything again. */
  remember(patch: Partial<State>): void {
    this.state = { ...this.state, ...patch };
    const { application, tab, subject, filters, expanded, selected, follow, viewpoint } = this.state;
    this.host.saveChoices({ application, tab, subject, filters, expanded, selected, follow, viewpoint });
  }

  private refreshScene(): void {
    const { model, subject, filters, expanded, changes } = this.state;
    const inputs = model && { model, subject, filters, expanded, changes };
    const isSame =
      inputs && Object.entries(inputs).every(([key, value]) => this.inputs?.[key as keyof SceneInputs] === value);
    if (!isSame) this.scene = inputs && buildScene(inputs);
    this.inputs = inputs;
  }
}
