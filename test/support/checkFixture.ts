import { expect } from 'vitest';
import { distinctFindings, type Snapshot } from '../../src/analysis/snapshot';
import type { Bean } from '../../src/model/graph';
import { callbacksOf, indexOf } from '../../src/model/graphIndex';
import type { Place } from '../../src/model/place';
import { analyseFixture } from './analyse';
import { type Expectation, type Fixture, parseBean, parseFixture, parsePoint, splitList } from './fixture';

function lineOf(snapshot: Snapshot, place: Place) {
  return snapshot.workspace.locate(place).range.start.line + 1;
}

function isAt(snapshot: Snapshot, place: Place, { file, line }: Expectation) {
  return place.file === file && lineOf(snapshot, place) === line;
}

function describe({ file, line, text }: Expectation) {
  return `${file}:${line} ${text}`;
}

function nameOf(snapshot: Snapshot, id: string) {
  const index = indexOf(snapshot.graph);
  // Rival bindings share their token, so they go by the class that they build.
  const hasRivals = ['inversify', 'tsyringe'].includes(index.containerOf(id)?.kind ?? '');
  return hasRivals ? index.bean(id)?.label : index.bean(id)?.name;
}

function checkPoint(snapshot: Snapshot, expectation: Expectation) {
  const { name, owner, status, beans, reason } = parsePoint(expectation.text);
  const index = indexOf(snapshot.graph);
  const ownedBy = (id: string) => [
    index.bean(id)?.name,
    index.bean(id)?.label,
    index.bean(id)?.group,
    index.containerOf(id)?.name,
  ];
  const injections = index
    .injectionsIn(expectation.file)
    .filter((point) => point.name === name && isAt(snapshot, point.place, expectation))
    .filter((point) => !owner || ownedBy(point.bean).includes(owner));
  expect(injections.length, `no such point: ${describe(expectation)}`).toBeGreaterThan(0);

  for (const { resolution } of injections) {
    const tied = resolution.candidates.filter(({ kept }) => kept).map(({ bean }) => bean);
    const prefix = resolution.reason.rule === 'factory-bean' ? '&' : '';
    const names = (resolution.status === 'ambiguous' ? tied : resolution.targets).map(
      (id) => prefix + nameOf(snapshot, id),
    );
    const inOrder = <T>(items: T[]) => (status === 'collection' ? items : items.toSorted());
    expect(
      { status: resolution.status, beans: inOrder(names), reason: reason && resolution.reason.rule },
      describe(expectation),
    ).toEqual({ status, beans: inOrder(beans), reason });
  }
}

const BEAN_TRAITS: Record<string, (bean: Bean, active: boolean) => unknown> = {
  scope: (bean) => bean.scope,
  type: (bean) => bean.type,
  lazy: (bean) => bean.lazy,
  aliases: (bean) => bean.aliases.toSorted(),
  init: (bean) => callbacksOf(bean, 'init'),
  destroy: (bean) => callbacksOf(bean, 'destroy'),
  calls: (bean) => bean.lifecycle.flatMap((step) => step.method ?? []),
  inactive: (_, active) => !active,
};

function checkBean(snapshot: Snapshot, expectation: Expectation) {
  const { name, traits } = parseBean(expectation.text);
  const index = indexOf(snapshot.graph);
  const bean = index.beansIn(expectation.file).find((b) => b.name === name && isAt(snapshot, b.place, expectation));
  if (!bean) throw new Error(`no such bean: ${describe(expectation)}`);
  const active = index.containerOf(bean.id)?.beans.includes(bean) ?? false;
  for (const [trait, value] of new Map([['inactive', 'false'], ...traits])) {
    expect(String(BEAN_TRAITS[trait](bean, active)), `${trait} of ${describe(expectation)}`).toBe(value);
  }
}

/** What each `//~ <word> …` comment is compared with. */
const OBSERVATIONS: Record<string, (snapshot: Snapshot, at: (place: Place) => boolean) => unknown[]> = {
  value: ({ graph }, at) =>
    graph.containers.flatMap(({ values = [] }) => values.filter(({ place }) => at(place)).map(({ value }) => value)),
  entry: ({ graph }, at) =>
    graph.containers
      .flatMap(({ beans }) => beans.flatMap((bean) => bean.entryPoints))
      .filter(({ place }) => at(place))
      .map(({ kind, label }) => `${kind} ${label}`),
  proxy: ({ graph }, at) =>
    graph.containers
      .flatMap(({ interceptions = [] }) => interceptions.filter(({ place }) => at(place)))
      .flatMap(({ behaviours }) => behaviours.map(({ label }) => label)),
  advice: ({ graph }, at) =>
    graph.containers
      .flatMap(({ interceptions = [] }) => interceptions.filter(({ place }) => at(place)))
      .flatMap(({ advice }) => advice.map(({ method, certain }) => (certain ? method : `${method}?`))),
};

function checkObservation(snapshot: Snapshot, expectation: Expectation) {
  const [word, expected] = expectation.text.split(/ (.*)/);
  const observed = OBSERVATIONS[word](snapshot, (place) => isAt(snapshot, place, expectation));
  expect(observed.join(', ') || 'none', describe(expectation)).toBe(expected);
}

/** The listed beans come in this order; others may lie between them. */
function checkOrder(snapshot: Snapshot, fixture: Fixture, option: 'startup' | 'shutdown') {
  for (const expected of (fixture.options.get(option) ?? []).map(splitList)) {
    const names = snapshot.graph.containers.flatMap((container) =>
      container[`${option}Order`].map((id) => nameOf(snapshot, id) ?? id),
    );
    expect(
      names.filter((name) => expected.includes(name)),
      option,
    ).toEqual(expected);
  }
}

/** Checks every expectation. Findings are compared as a whole set, so a fixture without any asserts silence. */
export async function checkFixture(source: Fixture | string) {
  const fixture = typeof source === 'string' ? parseFixture(source) : source;
  const snapshot = await analyseFixture(fixture);
  const checks = { '?': checkPoint, '=': checkBean, '~': checkObservation };
  for (const expectation of fixture.expectations) checks[expectation.mark]?.(snapshot, expectation);
  checkOrder(snapshot, fixture, 'startup');
  checkOrder(snapshot, fixture, 'shutdown');

  const findings = distinctFindings(snapshot);
  expect(
    findings.map(({ place, severity, code }) => `${place.file}:${lineOf(snapshot, place)} ${severity} ${code}`).sort(),
    findings.map(({ message }) => message).join('\n'),
  ).toEqual(
    fixture.expectations
      .filter(({ mark }) => mark === '!')
      .map(describe)
      .sort(),
  );
  return snapshot;
}
