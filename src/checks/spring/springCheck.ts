import { isSpring, type SpringContainer } from '../../containers/spring/container';
import type { Fault } from '../../containers/spring/faults';
import type { Point } from '../../containers/spring/points/point';
import { type BeanDefinition, isCertain, labelOf } from '../../containers/spring/registry/definition';
import type { Outcome } from '../../containers/spring/resolution/outcome';
import { memoize, uniqueBy } from '../../model/collections';
import type { BeanGraph } from '../../model/graph';
import { indexOf } from '../../model/graphIndex';
import { type Note, placeKey } from '../../model/place';
import type { Severity } from '../../model/settings';
import { count, listed } from '../../model/words';
import type { Check, Fix, Report } from '../check';
import type { FixContext } from './fixes/draft';

/** A report whose fixes are composed with more than the workspace at hand. */
export interface SpringReport extends Omit<Report, 'proposeFixes'> {
  readonly fixes?: (context: FixContext) => readonly Fix[];
}

/** Each fix is tried on a copy of the workspace, so only so many candidates get one. */
export const MOST_CHOICES = 8;
const MOST_RELATED = 10;

// Checks run after every edit, so one that goes through all points first filters them on a field or two.

export function springCheck(check: (container: SpringContainer, graph: BeanGraph) => readonly SpringReport[]): Check {
  return (container, { settings, graph }) => {
    const reports = isSpring(container) ? check(container, graph) : [];
    // Beans that share a superclass each have its faults.
    const distinct = uniqueBy(reports, ({ place, message, points }) => `${placeKey(place)} ${message} ${points?.[0]}`);
    return distinct.map(({ fixes, related, ...report }) => ({
      ...report,
      related: related && capped(related),
      proposeFixes: fixes && ((workspace) => fixes({ workspace, settings })),
    }));
  };
}

/** Leaves out shared code that this application never builds and that works in another. */
export function failingOutcomes(
  container: SpringContainer,
  graph: BeanGraph,
  status: 'missing' | 'ambiguous',
): Outcome[] {
  const index = indexOf(graph);
  const isUnusedHere = ({ owner, place }: Point): boolean =>
    !builtAtStart(container).has(owner) &&
    index.usesOf(owner.id).length === 0 &&
    index
      .injectionsIn(place.file)
      .some(
        (other) =>
          other.place.anchor === place.anchor &&
          other.resolution.status === 'resolved' &&
          index.containerOf(other.bean) !== container,
      );
  return container.outcomes.filter((outcome) => outcome.status === status && !isUnusedHere(outcome.point));
}

export const builtAtStart = memoize(({ wiring }: SpringContainer) => new Set(wiring.creation.order));

export function faultsOf<Kind extends Fault['kind']>(
  { wiring }: SpringContainer,
  kind: Kind,
): Extract<Fault, { kind: Kind }>[] {
  return wiring.faults.filter((fault): fault is Extract<Fault, { kind: Kind }> => fault.kind === kind);
}

export function atPoint(
  { id, owner, place }: Point,
  others: readonly BeanDefinition[] = [],
): Pick<Report, 'place' | 'points' | 'beans'> {
  return { place, points: [id], beans: [owner.id, ...others.map((bean) => bean.id)] };
}

/** The class that declares the point, so that the beans which inherit it share one finding. */
export function askerOf({ owner, source, kind }: Point): string {
  return source && kind !== 'factory' ? source.declaration.facts.name : labelOf(owner);
}

/** What is wrong with a bean that may not exist may fail nothing. */
export function severityFor(bean: BeanDefinition | undefined): Severity {
  return !bean || isCertain(bean) ? 'error' : 'warning';
}

/** A point that fails is an error, unless the container may yet run; the message then says why. */
export function failureOf(
  container: SpringContainer,
  { point, request }: Outcome,
  ...sentences: (string | undefined)[]
): Pick<Report, 'severity' | 'message'> {
  const profiles = container.profilesThatMend(point).map((profile) => `"${profile}"`);
  const excuse = [
    profiles.length > 0 && `No profile is chosen; it works under ${listed(profiles, 'or')}.`,
    request.deferred && 'Start-up succeeds, but the first use fails.',
    container.wiring.application.completedElsewhere &&
      'It fails unless the code that completes this container settles it.',
    point.isUncertain && 'It fails if this code runs.',
    !isCertain(point.owner) && `It fails if the conditions of ${labelOf(point.owner)} hold.`,
  ].find((sentence) => typeof sentence === 'string');
  return { severity: excuse ? 'warning' : 'error', message: [...sentences, excuse].filter(Boolean).join(' ') };
}

/** Each candidate and near miss, with what became of it. */
export function contendersOf({ verdicts, nearMisses }: Outcome): Note[] {
  return [
    ...verdicts.map(({ definition: { name, place }, reason }) => ({ text: `${name}: ${reason.text}`, place })),
    ...nearMisses.map(({ label, place, reason }) => ({ text: `${label}: ${reason.text}`, place })),
  ];
}

function capped(notes: readonly Note[]): readonly Note[] {
  const next = notes[MOST_RELATED];
  if (!next || notes.length === MOST_RELATED + 1) return notes;
  return [...notes.slice(0, MOST_RELATED), { ...next, text: `and ${count(notes.length - MOST_RELATED, 'other')}` }];
}
