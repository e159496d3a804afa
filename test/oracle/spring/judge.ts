import { type Expectation, type Fixture, parseBean, parsePoint, splitList } from '../../support/fixture';
import { judgeFailures } from './failures';
import { beansAt, outcomesOf, ownerOf, plainName, pointsAt } from './locate';
import type { Application, Outcome, RealBean, Report } from './report';
import { judgeAdvice, judgeEntry, judgeProxy } from './wrapping';

/** Gives what really happened if that differs from the expectation. */
type Judge = (fixture: Fixture, applications: Application[], expectation: Expectation) => string | undefined;

/** Every way in which a fixture's expectations differ from what real Spring did. */
export function disagreements(fixture: Fixture, { error, applications }: Report): string[] {
  if (error) return [error];
  if (applications.length === 0) return ['The fixture holds nothing that Spring could start.'];
  const judges: Record<string, Judge | undefined> = { '?': judgePoint, '=': judgeBean, '~': judgeObservation };
  return [
    ...fixture.expectations.flatMap((expectation) => {
      const reality = judges[expectation.mark]?.(fixture, applications, expectation);
      return reality ? [`${expectation.file}:${expectation.line} ${expectation.text}: ${reality}`] : [];
    }),
    ...judgeOrder(fixture, applications, 'startup'),
    ...judgeOrder(fixture, applications, 'shutdown'),
    ...judgeFailures(fixture, applications),
  ];
}

export function describeOutcome({ status, beans }: Outcome) {
  if (status === 'collection') return `[${beans.join(', ')}]`;
  return status === 'resolved' ? beans[0] : `${status} ${beans.toSorted().join(', ')}`.trim();
}

const judgePoint: Judge = (fixture, applications, expectation) => {
  const { name, owner, ...expected } = parsePoint(expectation.text);
  const points = applications.flatMap((application) =>
    pointsAt(fixture, application, expectation, name)
      .filter(({ site }) => !owner || !site.bean || [ownerOf(site), site.context, application.name].includes(owner))
      .map((point) => ({ named: point.site.name !== undefined, outcomes: outcomesOf(point, application) })),
  );
  if (points.length === 0) return 'Spring served no such point';
  const agrees = ({ outcomes }: { outcomes: Outcome[] }) => outcomes.some((outcome) => allows(expected, outcome));
  // Nameless points on one line cannot be told apart, so it is enough that one of them agrees.
  if (points[0].named ? points.every(agrees) : points.some(agrees)) return undefined;
  return `Spring gives ${points.flatMap(({ outcomes }) => outcomes.map(describeOutcome)).join(' or ')}`;
};

function allows(expected: Outcome, real: Outcome) {
  if (expected.status === 'unknown') return true;
  if (expected.status === 'conditional') return real.beans.every((bean) => expected.beans.includes(bean));
  return describeOutcome(expected) === describeOutcome(real);
}

const callsIn = (bean: RealBean, phase?: string) =>
  bean.calls.filter((call) => !phase || call.phase === phase).map(({ method }) => method);

/** Each gives the values that are true of the bean. */
const BEAN_TRAITS: Record<string, (bean: RealBean) => unknown[]> = {
  scope: (bean) => [bean.scope],
  type: (bean) => bean.types.flatMap((type) => [type, type.replaceAll('$', '.')]),
  lazy: (bean) => [bean.lazy],
  aliases: (bean) => [bean.aliases],
  init: (bean) => [callsIn(bean, 'init')],
  destroy: (bean) => [callsIn(bean, 'destroy')],
  calls: (bean) => [callsIn(bean)],
};

const judgeBean: Judge = (fixture, applications, expectation) => {
  const { name, traits } = parseBean(expectation.text);
  const here = applications.flatMap((application) => beansAt(fixture, application, expectation));
  const bean = here.find((candidate) => candidate.name === name);
  if (traits.get('inactive') === 'true') return bean && 'Spring registers it';
  if (!bean) return `Spring registers ${here.map((other) => other.name).join(', ') || 'no bean'} here`;
  const wrong = [...traits]
    .filter(([trait, value]) => trait !== 'inactive' && !BEAN_TRAITS[trait](bean).map(String).includes(value))
    .map(([trait]) => `${trait}=${BEAN_TRAITS[trait](bean)[0]}`);
  return wrong.length > 0 ? `Spring has ${wrong.join(' ')}` : undefined;
};

/** For each `//~ <word> …` comment, whether the text after the word is true, and if not, what is. */
const OBSERVATIONS: Record<string, Judge> = {
  advice: (_, applications, expectation) => judgeAdvice(applications, expectation),
  proxy: (_, applications, expectation) => judgeProxy(applications, expectation),
  entry: (_, applications, expectation) => judgeEntry(applications, expectation),
  value(fixture, applications, expectation) {
    const points = applications.flatMap((application) => pointsAt(fixture, application, expectation));
    const values = points.map((point) => point.values).filter((forms) => forms.length > 0);
    const expected = expectation.text.replace(/^value ?/, '');
    // Beanlens masks a secret, and shows nothing for a value that is computed at run time.
    if (/^(none|[•*]+)$/.test(expected) && points.length > 0) return undefined;
    const readings = [...values.flat(), ...[0, 1].map((form) => values.map((forms) => forms[form]).join(', '))];
    return readings.includes(expected)
      ? undefined
      : `Spring gives ${values.map(([text]) => text).join(', ') || 'none'}`;
  },
};

const judgeObservation: Judge = (fixture, applications, expectation) => {
  const [word] = expectation.text.split(' ');
  return word in OBSERVATIONS ? OBSERVATIONS[word](fixture, applications, expectation) : `no probe observes "${word}"`;
};

function judgeOrder(fixture: Fixture, applications: Application[], option: 'startup' | 'shutdown') {
  const all = applications.flatMap(({ observed }) => [...new Set(observed[option].map(plainName))]);
  return (fixture.options.get(option) ?? []).map(splitList).flatMap((expected) => {
    const real = all.filter((name) => expected.includes(name));
    return real.join() === expected.join() ? [] : [`${option}: ${expected.join(', ')}: Spring has ${real.join(', ')}`];
  });
}
