import { sameItems } from '../../model/alike';
import type { Container } from '../../model/graph';
import { lasting } from '../../workspace/memory/lifetimes';
import { Computed } from '../../workspace/memory/memos';
import { whenSuperseded } from '../../workspace/memory/tracking';
import type { Workspace } from '../../workspace/workspace';
import { containersOf } from './containers';
import type { Recording } from './recording';
import type { Wiring } from './wiring';

/** One program under a stand-in for its container library. Its start-up has run. */
export interface Simulation {
  readonly recording: Recording;
  /** Runs what start-up has left. */
  explore(others: readonly Recording[]): void;
  /** Ends the recording, and gives what wires it in each revision for which it holds. */
  finish(others: readonly Recording[]): () => Wiring;
  /** What running code can change in the stand-in, besides the recording. */
  state?(): unknown[];
}

/**
 * Resolves the programs that `start` begins. They are run again only after an edit to something that running them has
 * read, which the parameters and properties of a class seldom are.
 */
export function simulated(start: (workspace: Workspace) => Simulation[]): (workspace: Workspace) => Container[] {
  const latest = lasting((live) => new Computed(() => recordAll(start(live))));
  const wireAll = (programs: readonly Recorded[]): Wiring[] => programs.map((program) => program.wire());
  return (workspace) => {
    const cell = latest(workspace);
    const programs = cell.get();
    if (!programs.some(({ isUsed }) => isUsed)) return containersOf(wireAll(programs));
    // Reading a class may run code that binds or changes something, and that must meet an untouched recording.
    const areIntact = (): boolean => programs.every(({ isIntact }) => isIntact);
    const wirings = areIntact() ? wireAll(programs) : undefined;
    if (wirings && areIntact()) return containersOf(wirings);
    cell.forget();
    return containersOf(wireAll(cell.get()));
  };
}

function recordAll(simulations: readonly Simulation[]): Recorded[] {
  const recordings = simulations.map(({ recording }) => recording);
  const besides = ({ recording }: Simulation): Recording[] => recordings.filter((other) => other !== recording);
  whenSuperseded(() => recordings.forEach(({ keeper }) => keeper.clear()));
  for (const simulation of simulations) simulation.explore(besides(simulation));
  return simulations.map((simulation) => new Recorded(simulation, simulation.finish(besides(simulation))));
}

/** A program whose recording has ended. */
class Recorded {
  isUsed = false;
  private isUnchanged = true;
  private readonly stateAtEnd: readonly unknown[];

  constructor(
    private readonly simulation: Simulation,
    private readonly wirer: () => Wiring,
  ) {
    this.stateAtEnd = this.state();
  }

  /** Whether wiring it has left no trace in the recording. */
  get isIntact(): boolean {
    return this.isUnchanged && this.simulation.recording.keeper.isIntact;
  }

  wire(): Wiring {
    const { keeper, evaluator } = this.simulation.recording;
    this.isUsed = true;
    const wiring = keeper.run(() => {
      evaluator.reset();
      return this.wirer();
    });
    this.isUnchanged &&= sameItems(this.stateAtEnd, this.state());
    return wiring;
  }

  private state(): unknown[] {
    return this.simulation.recording.state().concat(this.simulation.state?.() ?? []);
  }
}
