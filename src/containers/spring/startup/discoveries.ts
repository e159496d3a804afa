import { getOrCreate } from '../../../model/collections';
import type { Type } from '../../../model/types';
import { erasedClass } from '../../../workspace/linking/hierarchy';
import type { LoadedContext } from '../loading';
import { answersTo, type BeanDefinition, objectTypeOf } from '../registry/definition';
import { perContext } from '../registry/memos';
import { isDeclaredBroadly, type Knowledge } from '../resolution/knowledge';
import { dropped, type Outcome } from '../resolution/outcome';
import { nameToTry } from '../resolution/qualifiers';
import { because, verdict } from '../resolution/reasons';

const hasBroadBeans = perContext(({ registry }) => registry.definitions.some(isDeclaredBroadly));

/** The real classes that the container comes to know as it creates beans, and what that does to points. */
export class Discoveries implements Knowledge {
  /** Each constructed bean with its number in the sequence. */
  private readonly constructed = new Map<BeanDefinition, number>();
  /** The container remembers the result of its first search for a class. This is how many beans existed then. */
  private readonly searched = new Map<string | undefined, number>();
  /** Where it first read a bean's type arguments. It never reads them again. */
  private readonly argumentsFrom = new Map<BeanDefinition, 'method' | 'class'>();
  /** False where no bean is declared more broadly than its class. */
  readonly matters: boolean;

  constructor(private readonly context: LoadedContext) {
    this.matters = hasBroadBeans(context);
  }

  /** A parent container has started already. */
  knowsClassOf(bean: BeanDefinition): boolean {
    return this.constructed.has(bean) || !this.context.registry.has(bean);
  }

  finds(bean: BeanDefinition, type: Type): boolean {
    const wanted = erasedClass(type);
    if (wanted?.args.length && this.argumentsFrom.get(bean) === 'method') return false;
    const known = this.searched.get(wanted?.key) ?? Infinity;
    return this.knowsClassOf(bean) && (this.constructed.get(bean) ?? -1) < known;
  }

  readsArgumentsFromClass(bean: BeanDefinition): boolean {
    return this.argumentsFrom.get(bean) === 'class';
  }

  noteConstructed(bean: BeanDefinition): void {
    if (this.matters && !this.constructed.has(bean)) this.constructed.set(bean, this.constructed.size);
  }

  /** From 6.2 a finished singleton makes the container forget its searches for the types that it has. */
  noteReady(bean: BeanDefinition): void {
    const { dialect } = this.context;
    const type = objectTypeOf(bean);
    if (!this.matters || !type || bean.scope !== 'singleton' || !dialect.version.atLeast(6, 2)) return;
    for (const { key } of dialect.types.ancestry(type).types) this.searched.delete(key);
  }

  /** Up to 6.1 the container forgets every search as it adds its lifecycle processor, unless Boot has defined one. */
  noteStarted(): void {
    const { dialect, application } = this.context;
    if (!dialect.version.atLeast(6, 2) && !application.isBoot) this.searched.clear();
  }

  /** Takes a point's outcome with every class known, and gives the one that it has at this moment. */
  now(eventual: Outcome): Outcome {
    const isAffected = eventual.verdicts.some(({ definition }) => isDeclaredBroadly(definition));
    const outcome = isAffected
      ? withLateBeans(this.context.resolver.resolve(eventual.point, this), eventual)
      : eventual;
    if (outcome.reason !== because.direct && !this.isAskedByName(outcome)) this.noteSearch(outcome);
    return outcome;
  }

  private isAskedByName({ point }: Outcome): boolean {
    return point.beanName !== undefined && this.context.registry.lookUp(point.beanName).length > 0;
  }

  private noteSearch(outcome: Outcome): void {
    const { types, version } = this.context.dialect;
    const { point, request, status, beans, verdicts } = outcome;
    const wanted = erasedClass(request.element ?? request.type);
    if (!wanted) return;
    // From 6.2 the bean that has the point's name is taken without a look at the others.
    const names = [point.matchName, nameToTry(point, request.qualifiers)];
    const isShortcut =
      version.atLeast(6, 2) &&
      status === 'resolved' &&
      beans.some((bean) => names.some((name) => answersTo(bean, name)));
    if (!isShortcut) getOrCreate(this.searched, wanted.key, () => this.constructed.size);
    if (wanted.args.length === 0) return;
    for (const bean of isShortcut ? beans : verdicts.map(({ definition }) => definition)) {
      if (!isDeclaredBroadly(bean) || !bean.type || !bean.autowireCandidate) continue;
      const isDeclared = types.isSubtype(bean.type, wanted);
      if (isDeclared || this.finds(bean, wanted))
        getOrCreate(this.argumentsFrom, bean, () => (isDeclared ? 'method' : 'class'));
    }
  }
}

/** Names the beans that would have arrived, had they been created earlier. */
function withLateBeans(outcome: Outcome, eventual: Outcome): Outcome {
  const seen = new Set(outcome.verdicts.map(({ definition }) => definition));
  const late = eventual.beans.filter((bean) => isDeclaredBroadly(bean) && !seen.has(bean));
  const verdicts = [...late.map((bean) => dropped(bean, verdict.tooBroad(bean.type))), ...outcome.verdicts];
  const [first] = late;
  const isUnmet = outcome.status === 'missing' || outcome.status === 'absent';
  return first && isUnmet
    ? { ...outcome, verdicts, reason: because.tooBroad(first), nearMisses: [] }
    : { ...outcome, verdicts };
}
