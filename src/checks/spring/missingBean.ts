import type { SpringContainer } from '../../containers/spring/container';
import { labelOf } from '../../containers/spring/registry/definition';
import type { Outcome } from '../../containers/spring/resolution/outcome';
import { qualifiersAmong } from '../../containers/spring/resolution/qualifiers';
import type { Place } from '../../model/place';
import { shortText } from '../../model/typeText';
import { listed } from '../../model/words';
import { didYouMean, similarNames } from '../../sources/config/spelling';
import type { Fix } from '../check';
import { annotateClass, defineInXml, importClass } from './fixes/beanFixes';
import type { FixContext } from './fixes/draft';
import { makeOptional, qualify, removeQualifier, respell } from './fixes/pointFixes';
import { lombokLossAt } from './lombokLoss';
import { isBehindInterfaceProxy } from './scopedProxyInjection';
import { askerOf, atPoint, contendersOf, failingOutcomes, failureOf, MOST_CHOICES, springCheck } from './springCheck';

/** These failures have codes of their own. */
const OTHER_FAILURES = ['wrong-type', 'too-broad'];

export const missingBean = springCheck((container, graph) =>
  failingOutcomes(container, graph, 'missing')
    .filter((outcome) => !OTHER_FAILURES.includes(outcome.reason.rule) && !isBehindInterfaceProxy(outcome))
    .map((outcome) => ({
      code: 'missing-bean',
      ...atPoint(outcome.point),
      ...failureOf(
        container,
        outcome,
        `${askerOf(outcome.point)} needs ${lackOf(outcome)}.`,
        hintFor(container, outcome),
      ),
      related: contendersOf(outcome),
      fixes: (context) => fixesFor(context, container, outcome),
    })),
);

function lackOf({ point, request, reason, verdicts }: Outcome): string {
  if (reason.rule === 'no-such-name') return `the bean "${point.beanName}", but no bean has that name`;
  const type = shortText(request.element ?? request.type);
  const wanted = request.element ? `at least one ${type}` : type;
  if (reason.rule === 'null-bean')
    return `${wanted}, but the @Bean method of ${verdicts[0]?.definition.name} returns null`;
  if (verdicts.some(({ reason }) => reason.rule === 'qualifier-mismatch')) {
    return `${wanted}, but no bean of that type matches ${listed(request.qualifiers.map(String))}`;
  }
  if (verdicts.length === 0) return `${wanted}, but no bean has that type`;
  const isAllOff = verdicts.every(({ reason }) => reason.rule === 'inactive');
  return `${wanted}, but no bean of that type ${isAllOff ? 'is active' : 'can be injected here'}`;
}

/** The likeliest cause, where there is a single one. */
function hintFor(container: SpringContainer, outcome: Outcome): string {
  const loss = lombokLossAt(container, outcome.point);
  if (loss) return loss.sentence;
  const [written, known] = spellingOf(container, outcome);
  const [nearMiss, ...others] = outcome.nearMisses;
  const [verdict, ...rivals] = outcome.verdicts;
  const suggestion = written === undefined ? '' : didYouMean(written, known).trim();
  if (suggestion || others.length + rivals.length > 0) return suggestion;
  if (verdict?.reason.rule === 'inactive') return `${labelOf(verdict.definition)} is ${verdict.reason.text}.`;
  return nearMiss && !verdict ? `${nearMiss.label} ${nearMiss.reason.text}.` : '';
}

/** The name that the point asks for, and those that would have been answered. */
function spellingOf(
  { wiring }: SpringContainer,
  { point, request, reason, verdicts }: Outcome,
): [string | undefined, string[]] {
  if (reason.rule === 'no-such-name') {
    const others = wiring.registry.definitions.filter((bean) => bean !== point.owner);
    return [point.beanName, others.flatMap(({ name, aliases }) => [name, ...aliases])];
  }
  const known = verdicts
    .filter(({ reason }) => reason.rule === 'qualifier-mismatch')
    .flatMap(({ definition: { name, annotations } }) => [
      name,
      ...qualifiersAmong(annotations).flatMap((label) => label.strings('value')),
    ]);
  return [request.qualifiers[0]?.string('value'), [...new Set(known)]];
}

function fixesFor(context: FixContext, container: SpringContainer, outcome: Outcome): Fix[] {
  const { point, nearMisses } = outcome;
  const registrations = nearMisses.slice(0, MOST_CHOICES).flatMap(({ reason, place, declaration }) => {
    if (reason.rule === 'not-annotated')
      return [
        ...defineInXml(context, point, declaration),
        ...annotateClass({ ...context, neighbour: point.owner.place }, place),
      ];
    const isOutOfReach = reason.rule === 'outside-scan' || reason.rule === 'unregistered-configuration';
    return isOutOfReach && container.place && declaration.facts.kind !== 'interface'
      ? importClass(context, container.place, declaration)
      : [];
  });
  const optional =
    point.source && !outcome.request.deferred && outcome.reason.rule !== 'no-such-name'
      ? makeOptional(context, point)
      : [];
  const copied = lombokLossAt(container, point)?.fixes(context) ?? [];
  return [...copied, ...spellingFixes(context, container, outcome), ...registrations, ...optional];
}

function spellingFixes(context: FixContext, container: SpringContainer, outcome: Outcome): Fix[] {
  const { point, reason } = outcome;
  const [written, known] = spellingOf(container, outcome);
  if (written === undefined) return [];
  const similar = similarNames(written, known);
  if (reason.rule === 'no-such-name') {
    const places: Place[] = [...point.annotations.direct.map(({ place }) => place), point.place, point.owner.extent];
    const changed = (name: string): Fix[] =>
      point.source
        ? qualify(context, point, name, `Change "${written}" to "${name}"`)
        : respell(context, places, written, name);
    return similar.flatMap(changed);
  }
  const choices = similar.length > 0 ? similar : known.slice(0, MOST_CHOICES);
  return [
    ...choices.flatMap((name) => qualify(context, point, name, `Change the qualifier to "${name}"`)),
    ...(known.length > 0 ? removeQualifier(context, point) : []),
  ];
}
