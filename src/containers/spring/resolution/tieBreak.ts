import type { Reason } from '../../../model/graph';
import { answersTo, type BeanDefinition, isFallback, isPrimary } from '../registry/definition';
import { asKnown } from './knowledge';
import { type Choice, dropped, kept } from './outcome';
import { nameToTry } from './qualifiers';
import { because, verdict } from './reasons';
import type { Search } from './search';

/** A step settles the choice, or passes. */
type Step = (candidates: readonly BeanDefinition[], search: Search) => Choice | undefined;

/** Spring's `determineAutowireCandidate`, for two or more candidates. */
export function breakTie(search: Search, candidates: readonly BeanDefinition[]): Choice {
  for (const step of stepsFor(search)) {
    const choice = step(candidates, search);
    if (choice) return choice;
  }
  return {
    status: 'ambiguous',
    beans: [],
    reason: because.tie(candidates.length),
    verdicts: candidates.map((bean) => kept(bean, verdict.tied)),
  };
}

function stepsFor({ context: { dialect }, point }: Search): Step[] {
  const { version } = dialect;
  if (!version.atLeast(6, 2)) return [byPrimary, byPriority, byName];
  const last = version.atLeast(6, 2, 4) ? [byPriority, byDefaultCandidate] : [byPriority];
  return [
    ...(point.kind === 'lookup' ? [byAutowireFlag] : []),
    byPrimary,
    byFallback,
    byName,
    byQualifierName,
    ...last,
  ];
}

/** One winner, several that fail together, or none and so no decision. */
function among(
  candidates: readonly BeanDefinition[],
  winners: readonly BeanDefinition[],
  reason: Reason,
  verdictOf: (bean: BeanDefinition, wins: boolean) => Reason,
  onTie?: Reason,
): Choice | undefined {
  const failure = winners.length > 1 ? onTie : undefined;
  if (winners.length !== 1 && !failure) return undefined;
  const winning = new Set(winners);
  const verdicts = candidates.map((bean) =>
    (winning.has(bean) ? kept : dropped)(bean, verdictOf(bean, winning.has(bean))),
  );
  return failure
    ? { status: 'ambiguous', beans: [], reason: failure, verdicts }
    : { status: 'resolved', beans: winners, reason, verdicts };
}

const byAutowireFlag: Step = (candidates) =>
  among(
    candidates,
    candidates.filter((bean) => bean.autowireCandidate),
    because.onlyOneLeft,
    (_, wins) => (wins ? verdict.fits : verdict.hidden),
  );

const byPrimary: Step = (candidates, { context }) => {
  const primaries = candidates.filter(isPrimary);
  const local = primaries.filter((bean) => context.registry.has(bean));
  const verdictOf = (bean: BeanDefinition, wins: boolean): Reason =>
    wins ? verdict.primary : isPrimary(bean) ? verdict.inParent : verdict.notPrimary;
  return among(
    candidates,
    local.length > 0 ? local : primaries.slice(0, 1),
    because.primary,
    verdictOf,
    because.severalPrimaries,
  );
};

const byFallback: Step = (candidates) =>
  among(
    candidates,
    candidates.filter((bean) => !isFallback(bean)),
    because.notFallback,
    (_, wins) => (wins ? verdict.notFallback : verdict.fallback),
  );

const byName: Step = (candidates, { point }) =>
  among(
    candidates,
    candidates.filter((bean) => answersTo(bean, point.matchName)),
    because.name(point.matchName ?? ''),
    (_, wins) => (wins ? verdict.named : verdict.otherName),
  );

const byQualifierName: Step = (candidates, { point, request: { qualifiers } }) =>
  among(
    candidates,
    candidates.filter((bean) => answersTo(bean, nameToTry(point, qualifiers))),
    because.qualifier(qualifiers),
    (_, wins) => (wins ? verdict.namedByQualifier : verdict.otherName),
  );

const byPriority: Step = (candidates, { context: { dialect }, knowledge }) => {
  const priorityOf = (bean: BeanDefinition): number | undefined => {
    const { type } = asKnown(dialect, knowledge, bean);
    return type?.kind !== 'class' ? undefined : dialect.annotations.findInHierarchy(type, '@Priority')?.number('value');
  };
  let best: BeanDefinition[] = [];
  let lowest = Infinity;
  for (const bean of candidates) {
    const priority = priorityOf(bean) ?? NaN;
    if (priority < lowest) [best, lowest] = [[bean], priority];
    else if (priority === lowest) {
      best.push(bean);
      // Before 6.1.15 a tie with the best so far fails, even if a better one follows.
      if (!dialect.version.atLeast(6, 1, 15)) break;
    }
  }
  return among(candidates, best, because.priority, (bean) => verdict.priority(priorityOf(bean)), because.samePriority);
};

const byDefaultCandidate: Step = (candidates) =>
  among(
    candidates,
    candidates.filter((bean) => bean.defaultCandidate),
    because.defaultCandidate,
    (_, wins) => (wins ? verdict.defaultCandidate : verdict.notDefault),
  );
