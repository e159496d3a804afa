import { allMethodsOf } from '../classes/members';
import type { Cycle } from '../faults';
import type { Point } from '../points/point';
import { isSwitchedOn, type SpringContext } from '../registry/context';
import { type BeanDefinition, isCertain, objectTypeOf } from '../registry/definition';

/** Judges the loops that start-up runs into, and reports each once. */
export class Loops {
  private readonly reported = new Map<Point | BeanDefinition, Cycle>();
  private readonly allowsEarlyReferences: boolean;

  constructor(private readonly context: SpringContext) {
    const { application, dialect, environment } = context;
    const setting = isSwitchedOn(environment, 'spring.main.allow-circular-references');
    this.allowsEarlyReferences = setting ?? !(application.isBoot && dialect.version.bootAtLeast(2, 6));
  }

  get found(): Cycle[] {
    // Members that may never exist together prove no loop.
    const doubtsIn = ({ loop }: Cycle): Set<string> =>
      new Set(loop.flatMap(({ bean }) => (isCertain(bean) ? [] : [bean.conditions.map(({ text }) => text).join()])));
    return [...this.reported.values()].filter((cycle) => doubtsIn(cycle).size < 2);
  }

  /** What happens when a bean is asked for while it is being created. */
  onReentry(bean: BeanDefinition, isConstructed: boolean): Cycle['cause'] {
    if (bean.scope !== 'singleton') return 'not-singleton';
    if (!isConstructed) return 'unconstructed';
    if (!this.allowsEarlyReferences) return 'not-allowed';
    return this.isWrappedLater(bean) ? 'wrapped-later' : 'survives';
  }

  /** Loops that leave their first member through one point count as one; a fatal one replaces one that survives. */
  report(start: Point | BeanDefinition, cause: Cycle['cause'], members: () => Cycle['loop']): void {
    const earlier = this.reported.get(start);
    if (earlier && (earlier.cause !== 'survives' || cause === 'survives')) return;
    this.reported.set(start, { kind: 'cycle', loop: members(), cause });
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
