import { OBJECT } from '../../../workspace/linking/hierarchy';
import type { Dialect } from '../dialect';
import type { ObjectMethod } from '../proxies/methods';
import type { SpringContext } from '../registry/context';
import { isCertain } from '../registry/definition';
import { type Advisor, annotatedAdvisors } from './advisors';
import { both, type Fuzzy, MAYBE, NO, YES } from './fuzzy';
import { compiled, type Target } from './joinPoint';
import { PointcutReader, type WrittenPointcut } from './pointcuts';
import { isInstance } from './runtimeTests';
import { type TransactionAdvisor, XmlAdvisors } from './xmlAdvisors';

/** The advice that one container declares. */
export interface Aspects {
  /** From `<aop:config>`, which needs no switch. */
  readonly declared: readonly Advisor[];
  /** From `@Aspect` beans, its parents' too. These apply only while auto-proxying is on. */
  readonly annotated: readonly Advisor[];
  readonly transactions: readonly TransactionAdvisor[];
  readonly pointcuts: readonly WrittenPointcut[];
}

const ANY_EXCEPTION = /^java\.lang\.(Throwable|Exception)$/;

export function aspectsOf(context: SpringContext): Aspects {
  const { dialect } = context;
  const reader = new PointcutReader(dialect);
  const { advisors: declared, transactions } = new XmlAdvisors(context, reader);
  const registries = [context.registry];
  for (const { parent } of registries) if (parent) registries.push(parent);
  const annotated = registries
    .flatMap(({ definitions }) => definitions)
    .flatMap((bean) => annotatedAdvisors(dialect, reader, bean));
  return { declared, annotated, transactions, pointcuts: [...new Set(reader.all)] };
}

export function admits({ linked }: WrittenPointcut, target: Target): boolean {
  return linked !== undefined && linked.fitsClass(target) !== NO;
}

/** Whether the advice runs for a method of a bean that its pointcut admits. */
export function adviceRuns(dialect: Dialect, advisor: Advisor, target: Target, method: ObjectMethod): Fuzzy {
  const matches = advisor.pointcut.linked?.fitsMethod(target, method) ?? NO;
  if (matches === NO) return NO;
  return both(both(matches, fitsOutcome(dialect, advisor, method)), isCertain(advisor.aspect) ? YES : MAYBE);
}

function fitsOutcome(dialect: Dialect, { kind, outcome = OBJECT }: Advisor, method: ObjectMethod): Fuzzy {
  if (kind === 'after-returning')
    return isInstance(dialect, compiled(dialect, method, method.facts.returnType), outcome);
  return outcome === OBJECT || (outcome.kind === 'class' && ANY_EXCEPTION.test(outcome.key)) ? YES : MAYBE;
}
