import { sameItems } from '../../../model/alike';
import { getOrCreate } from '../../../model/collections';
import { type Deep, runDeep } from '../../../model/deep';
import type { Cycle } from '../faults';
import { isBeforeConstruction, type Point } from '../points/point';
import type { BeanDefinition } from '../registry/definition';
import type { Outcome } from '../resolution/outcome';
import type { LoadedContext, WiredBean } from '../wiring';
import { Discoveries } from './discoveries';
import { eagerOrder } from './eagerOrder';
import { Loops } from './loops';

/** The scopes that are active only while something is being served, shortest first. */
export const SERVED_SCOPES = ['step', 'job', 'request', 'websocket', 'session'];

export interface Creation {
  /** The beans that starting the container creates, in the order in which they become ready. */
  readonly order: readonly BeanDefinition[];
  /** For each bean, those that hold it, in the order in which they took it. */
  readonly dependants: ReadonlyMap<BeanDefinition, ReadonlySet<BeanDefinition>>;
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
  for (const bean of eagerOrder(context)) runDeep(simulation.fetch(bean));
  const order = [...simulation.ready];
  simulation.finishStart();
  for (const bean of context.registry.definitions) if (!simulation.ready.has(bean)) runDeep(simulation.fetch(bean));
  const beans = simulation.withSettledOutcomes(eventual);
  return { beans, creation: { order, dependants: simulation.dependants }, cycles: simulation.loops.found };
}

class Simulation {
  readonly ready = new Set<BeanDefinition>();
  readonly dependants = new Map<BeanDefinition, Set<BeanDefinition>>();
  readonly loops: Loops;
  private readonly discoveries: Discoveries;
  private readonly served = new Map<Outcome, Outcome>();
  private readonly holders = new Set<BeanDefinition>();
  private readonly stack: Frame[] = [];
  private readonly inCreation = new Map<BeanDefinition, Frame>();
  private isStarting = true;

  constructor(
    private readonly context: LoadedContext,
    private readonly wired: readonly WiredBean[],
  ) {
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

  /** The outcome as it was when the point was first served, or as it is now. */
  settled(outcome: Outcome): Outcome {
    return this.discoveries.matters ? getOrCreate(this.served, outcome, () => this.discoveries.now(outcome)) : outcome;
  }

  /** Spring's `doGetBean`. */
  *fetch(bean: BeanDefinition): Deep {
    if (this.ready.has(bean) || !this.context.registry.has(bean)) return;
    const earlier = this.inCreation.get(bean);
    if (earlier) return this.reenter(earlier);

    const frame: Frame = { bean, depth: this.stack.length, isConstructed: false };
    const needs = (this.wired[this.context.registry.positionOf(bean)]?.outcomes ?? []).filter(
      ({ point, request }) => !request.deferred && !point.isUncertain,
    );
    this.stack.push(frame);
    // While it waits for these the bean is not yet in creation, so one of them may well create it.
    for (const need of needs) if (need.point.kind === 'depends-on') yield* this.awaitPrerequisite(frame, need);
    const isOutOfScope = this.isStarting && SERVED_SCOPES.includes(bean.scope);
    if (!isOutOfScope && !this.ready.has(bean)) yield* this.create(frame, needs);
    this.stack.pop();
  }

  private *create(frame: Frame, needs: readonly Outcome[]): Deep {
    const { bean } = frame;
    this.inCreation.set(bean, frame);
    if (bean.factory?.bean) {
      frame.point = undefined;
      yield this.fetch(bean.factory.bean);
      this.hold(bean, bean.factory.bean);
    }
    const parameters = needs.filter(({ point }) => point.kind !== 'depends-on' && isBeforeConstruction(point));
    yield* this.serve(frame, parameters);
    frame.isConstructed = true;
    this.discoveries.noteConstructed(bean);
    for (const need of needs) if (!isBeforeConstruction(need.point)) yield* this.serve(frame, [need]);

    this.inCreation.delete(bean);
    this.ready.add(bean);
    this.discoveries.noteReady(bean);
  }

  /** A bean counts as holding its arguments only once it has them all. */
  private *serve(frame: Frame, needs: readonly Outcome[]): Deep {
    for (const need of needs) {
      frame.point = need.point;
      for (const target of this.targetsOf(this.settled(need))) if (!this.ready.has(target)) yield this.fetch(target);
    }
    for (const need of needs) for (const target of this.targetsOf(this.settled(need))) this.hold(frame.bean, target);
  }

  private *awaitPrerequisite(frame: Frame, need: Outcome): Deep {
    frame.point = need.point;
    const [prerequisite] = this.targetsOf(need);
    if (!prerequisite) return;
    if (prerequisite !== frame.bean && !this.isHeldBy(frame.bean, prerequisite)) {
      this.hold(frame.bean, prerequisite);
      yield this.fetch(prerequisite);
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

  private hold(holder: BeanDefinition, held: BeanDefinition): void {
    getOrCreate(this.dependants, held, () => new Set()).add(holder);
    this.holders.add(holder);
  }

  /** Directly, or through other beans. */
  private isHeldBy(held: BeanDefinition, holder: BeanDefinition): boolean {
    // In a long chain the next bean holds nothing yet, which spares the search.
    if (!this.holders.has(holder)) return false;
    const above = new Set(this.dependants.get(held));
    for (const bean of above) for (const next of this.dependants.get(bean) ?? []) above.add(next);
    return above.has(holder);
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
