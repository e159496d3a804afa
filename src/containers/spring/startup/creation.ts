import { sameItems } from '../../../model/alike';
import { getOrCreate } from '../../../model/collections';
import { type Deep, runDeep } from '../../../model/deep';
import type { Cycle } from '../faults';
import type { LoadedContext } from '../loading';
import { isBeforeConstruction, type Point } from '../points/point';
import type { BeanDefinition } from '../registry/definition';
import type { Outcome } from '../resolution/outcome';
import type { WiredBean } from '../wiring';
import { Discoveries } from './discoveries';
import { eagerOrder } from './eagerOrder';
import { Holdings } from './holdings';
import { Loops } from './loops';

/** The scopes that are active only while something is being served, shortest first. */
export const SERVED_SCOPES = ['step', 'job', 'request', 'websocket', 'session'];

export interface Creation {
  /** The beans that starting the container creates, in the order in which they become ready. */
  readonly order: readonly BeanDefinition[];
  readonly holdings: Holdings;
}

interface Frame {
  readonly bean: BeanDefinition;
  readonly depth: number;
  isConstructed: boolean;
  /** The point that is being served. */
  point?: Point;
}

/**
 * Plays through start-up as the bean factory does it, and then through the first use of every other bean. It gives the
 * beans back with each outcome replaced that depends on which beans exist by then.
 */
export function simulateCreation(
  context: LoadedContext,
  eventual: readonly WiredBean[],
): { beans: readonly WiredBean[]; creation: Creation; cycles: readonly Cycle[] } {
  const simulation = new Simulation(context, eventual);
  simulation.fetchAll(eagerOrder(context));
  const order = [...simulation.order];
  simulation.finishStart();
  simulation.fetchAll(context.registry.definitions);
  const beans = simulation.withSettledOutcomes(eventual);
  return { beans, creation: { order, holdings: simulation.holdings }, cycles: simulation.loops.found };
}

class Simulation {
  readonly order: BeanDefinition[] = [];
  readonly holdings = new Holdings();
  readonly loops: Loops;
  private readonly discoveries: Discoveries;
  private readonly served = new Map<Outcome, Outcome>();
  private readonly stack: Frame[] = [];
  /** By position: the frame of a bean that is in creation, or that it is ready. */
  private readonly states: (Frame | 'ready' | undefined)[];
  private isStarting = true;

  constructor(
    private readonly context: LoadedContext,
    private readonly wired: readonly WiredBean[],
  ) {
    this.states = wired.map(() => undefined);
    this.loops = new Loops(context);
    this.discoveries = new Discoveries(context);
  }

  finishStart(): void {
    this.isStarting = false;
    this.discoveries.noteStarted();
  }

  withSettledOutcomes(beans: readonly WiredBean[]): readonly WiredBean[] {
    if (!this.discoveries.matters) return beans;
    return beans.map((wired) => {
      const outcomes = wired.outcomes.map((outcome) => this.settled(outcome));
      return sameItems(outcomes, wired.outcomes) ? wired : { ...wired, outcomes };
    });
  }

  fetchAll(beans: readonly BeanDefinition[]): void {
    for (const bean of beans) {
      const creation = this.fetch(bean);
      if (creation) runDeep(creation);
    }
  }

  /** The outcome as it was when the point was first served, or as it is now. */
  private settled(outcome: Outcome): Outcome {
    return this.discoveries.matters ? getOrCreate(this.served, outcome, () => this.discoveries.now(outcome)) : outcome;
  }

  /** Spring's `doGetBean`. It gives the work that is left: none for a bean that is ready, a parent's, or in creation. */
  private fetch(bean: BeanDefinition): Deep | undefined {
    const position = this.context.registry.positionOf(bean);
    const state = position < this.states.length ? this.states[position] : 'ready';
    if (!state) return this.create(bean, position);
    if (state !== 'ready') this.reenter(state);
    return undefined;
  }

  private *create(bean: BeanDefinition, position: number): Deep {
    const frame: Frame = { bean, depth: this.stack.length, isConstructed: false, point: undefined };
    const needs = (this.wired[position]?.outcomes ?? []).filter(isEager);
    this.stack.push(frame);
    // While it waits for these the bean is not yet in creation, so one of them may well create it.
    for (const need of needs) if (need.point.kind === 'depends-on') yield* this.awaitPrerequisite(frame, need);
    const isOutOfScope = this.isStarting && SERVED_SCOPES.includes(bean.scope);
    if (!isOutOfScope && this.states[position] !== 'ready') {
      this.states[position] = frame;
      if (bean.factory?.bean) yield* this.awaitConfiguration(frame, bean.factory.bean);
      yield* this.serve(frame, needs.filter(isParameter));
      frame.isConstructed = true;
      this.discoveries.noteConstructed(bean);
      for (const need of needs) if (!isBeforeConstruction(need.point)) yield* this.serve(frame, [need]);
      this.states[position] = 'ready';
      this.order.push(bean);
      this.discoveries.noteReady(bean);
    }
    this.stack.pop();
  }

  /** A bean counts as holding its arguments only once it has them all. */
  private *serve(frame: Frame, needs: readonly Outcome[]): Deep {
    const taken: BeanDefinition[] = [];
    for (const need of needs) {
      frame.point = need.point;
      for (const target of this.targetsOf(this.settled(need))) {
        const creation = this.fetch(target);
        if (creation) yield creation;
        taken.push(target);
      }
    }
    for (const target of taken) this.holdings.add(frame.bean, target);
  }

  private *awaitConfiguration(frame: Frame, configuration: BeanDefinition): Deep {
    frame.point = undefined;
    const creation = this.fetch(configuration);
    if (creation) yield creation;
    this.holdings.add(frame.bean, configuration);
  }

  private *awaitPrerequisite(frame: Frame, need: Outcome): Deep {
    frame.point = need.point;
    const [prerequisite] = this.targetsOf(need);
    if (!prerequisite) return;
    if (prerequisite !== frame.bean && !this.holdings.isHeldBy(frame.bean, prerequisite)) {
      this.holdings.add(frame.bean, prerequisite);
      const creation = this.fetch(prerequisite);
      if (creation) yield creation;
    } else {
      this.report(this.stack.findLast(({ bean }) => bean === prerequisite) ?? frame, 'depends-on');
    }
  }

  /** What serving a point creates. Elements found by type come in registration order, and a scoped proxy needs nothing. */
  private targetsOf({ point, status, beans, reason, verdicts }: Outcome): readonly BeanDefinition[] {
    if (status === 'resolved' && !beans[0]?.proxyMode) return beans;
    const { registry } = this.context;
    // A bean asked for by name is created before its type is looked at.
    const refused = reason.rule === 'wrong-type' ? verdicts.slice(0, 1).map(({ definition }) => definition) : [];
    const targets = (status === 'resolved' || status === 'collection' ? beans : refused).filter(
      (bean) => !bean.proxyMode,
    );
    return point.itemOf ? targets : targets.sort((a, b) => registry.positionOf(a) - registry.positionOf(b));
  }

  private reenter(frame: Frame): void {
    const cause = this.loops.onReentry(frame.bean, frame.isConstructed);
    // A bean may be given itself on purpose, to call its own methods through the proxy.
    if (cause !== 'survives' || frame !== this.stack.at(-1)) this.report(frame, cause);
  }

  private report(first: Frame, cause: Cycle['cause']): void {
    const members = (): Cycle['loop'] => this.stack.slice(first.depth).map(({ bean, point }) => ({ bean, point }));
    this.loops.report(first.point ?? first.bean, cause, members);
  }
}

function isEager({ point, request }: Outcome): boolean {
  return !request.deferred && !point.isUncertain;
}

function isParameter({ point }: Outcome): boolean {
  return point.kind !== 'depends-on' && isBeforeConstruction(point);
}
