import { getOrCreate } from '../../../model/collections';
import { type Deep, runDeep } from '../../../model/deep';
import { allMethodsOf } from '../classes/members';
import type { Cycle } from '../faults';
import { isBeforeConstruction, type Point } from '../points/point';
import { isSwitchedOn, type SpringContext } from '../registry/context';
import { type BeanDefinition, isCertain, objectTypeOf } from '../registry/definition';
import type { Outcome } from '../resolution/outcome';
import { eagerOrder } from './eagerOrder';

export interface Creation {
  /** The beans that starting the container creates, in the order in which they become ready. */
  readonly order: readonly BeanDefinition[];
  /** For each bean, those that hold it, in the order in which they took it. */
  readonly dependants: ReadonlyMap<BeanDefinition, ReadonlySet<BeanDefinition>>;
  /** Points that match a bean by its real class before that bean exists. */
  readonly tooEarly: ReadonlySet<Point>;
}

interface Frame {
  readonly bean: BeanDefinition;
  readonly depth: number;
  isConstructed: boolean;
  /** The point that is being served. */
  point?: Point;
}

/** Plays through start-up as the bean factory does it, and then through the first use of every other bean. */
export function simulateCreation(
  context: SpringContext,
  outcomes: ReadonlyMap<BeanDefinition, readonly Outcome[]>,
): Creation {
  const simulation = new Simulation(context, outcomes);
  for (const bean of eagerOrder(context)) runDeep(simulation.create(bean));
  const order = [...simulation.ready];
  for (const bean of context.registry.definitions) runDeep(simulation.create(bean));
  return { order, dependants: simulation.dependants, tooEarly: simulation.tooEarly };
}

class Simulation {
  readonly ready = new Set<BeanDefinition>();
  readonly dependants = new Map<BeanDefinition, Set<BeanDefinition>>();
  readonly tooEarly = new Set<Point>();
  private readonly stack: Frame[] = [];
  private readonly inCreation = new Map<BeanDefinition, Frame>();
  private readonly reported = new Set<Point | BeanDefinition>();
  private readonly allowsEarlyReferences: boolean;

  constructor(
    private readonly context: SpringContext,
    private readonly outcomes: ReadonlyMap<BeanDefinition, readonly Outcome[]>,
  ) {
    const { application, dialect, environment } = context;
    const setting = isSwitchedOn(environment, 'spring.main.allow-circular-references');
    this.allowsEarlyReferences = setting ?? !(application.isBoot && dialect.version.bootAtLeast(2, 6));
  }

  *create(bean: BeanDefinition): Deep {
    if (this.ready.has(bean) || !this.context.registry.has(bean)) return;
    const earlier = this.inCreation.get(bean);
    if (earlier) return this.reenter(earlier);

    const frame: Frame = { bean, depth: this.stack.length, isConstructed: false };
    this.stack.push(frame);
    this.inCreation.set(bean, frame);
    const served = (this.outcomes.get(bean) ?? []).filter(
      ({ point, request }) => !request.deferred && !point.isUncertain,
    );
    const dependsOn = served.filter(({ point }) => point.kind === 'depends-on');
    const construction = served.filter(({ point }) => point.kind !== 'depends-on' && isBeforeConstruction(point));

    for (const outcome of dependsOn) yield* this.serve(frame, [outcome]);
    if (bean.factory?.bean) {
      frame.point = undefined;
      yield this.create(bean.factory.bean);
      this.hold(bean, bean.factory.bean);
    }
    yield* this.serve(frame, construction);
    frame.isConstructed = true;
    for (const outcome of served) if (!isBeforeConstruction(outcome.point)) yield* this.serve(frame, [outcome]);

    this.stack.pop();
    this.inCreation.delete(bean);
    this.ready.add(bean);
  }

  private *serve(frame: Frame, outcomes: readonly Outcome[]): Deep {
    for (const outcome of outcomes) {
      frame.point = outcome.point;
      if (outcome.reason.rule === 'real-class') this.checkRealClass(outcome);
      else for (const target of this.targetsOf(outcome)) if (!target.proxyMode) yield this.create(target);
    }
    for (const outcome of outcomes) for (const target of outcome.beans) this.hold(frame.bean, target);
  }

  /** Elements are created in registration order, and sorted afterwards. */
  private targetsOf({ status, beans }: Outcome): readonly BeanDefinition[] {
    if (status === 'resolved') return beans;
    if (status !== 'collection') return [];
    return beans.toSorted((a, b) => this.context.registry.positionOf(a) - this.context.registry.positionOf(b));
  }

  private checkRealClass({ point, beans: [bean] }: Outcome): void {
    if (bean && !(bean.scope === 'singleton' && this.ready.has(bean))) this.tooEarly.add(point);
  }

  private hold(holder: BeanDefinition, held: BeanDefinition): void {
    getOrCreate(this.dependants, held, () => new Set()).add(holder);
  }

  private reenter(frame: Frame): void {
    const cause = this.whyNotEarly(frame);
    const start = frame.point ?? frame.bean;
    // A bean may be given itself on purpose, to call its own methods through the proxy.
    const isSelfInjection = cause === 'survives' && frame === this.stack.at(-1);
    if (isSelfInjection || this.reported.has(start)) return;
    this.reported.add(start);
    const loop = this.stack.slice(frame.depth).map(({ bean, point }) => ({ bean, point }));
    // Members that may never exist together prove no loop.
    const doubts = new Set(
      loop.flatMap(({ bean }) => (isCertain(bean) ? [] : [bean.conditions.map(({ text }) => text).join()])),
    );
    if (doubts.size < 2) this.context.registry.faults.push({ kind: 'cycle', loop, cause });
  }

  private whyNotEarly({ bean, isConstructed, point }: Frame): Cycle['cause'] {
    if (bean.scope !== 'singleton') return 'not-singleton';
    if (!isConstructed) return point?.kind === 'depends-on' ? 'depends-on' : 'unconstructed';
    if (!this.allowsEarlyReferences) return 'not-allowed';
    return this.isWrappedLater(bean) ? 'wrapped-later' : 'survives';
  }

  /** The proxy for `@Async` is made only after initialisation, when others already hold the bare bean. */
  private isWrappedLater(bean: BeanDefinition): boolean {
    const { dialect, registry } = this.context;
    const type = objectTypeOf(bean);
    if (!type) return false;
    const methods = allMethodsOf(dialect, type);
    const isAsync =
      dialect.annotations.findInHierarchy(type, '@Async') ??
      methods.some(({ annotations }) => annotations.has('@Async'));
    // A bean that another proxy already wraps gets the advice added to that one.
    const isProxiedEarly =
      dialect.annotations.findInHierarchy(type, '@Transactional') ??
      methods.some(({ annotations }) => annotations.has('@Transactional', '@Cacheable'));
    return (
      Boolean(isAsync) &&
      !isProxiedEarly &&
      registry.definitions.some(({ annotations }) => annotations.has('@EnableAsync'))
    );
  }
}
