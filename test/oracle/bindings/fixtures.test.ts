import { beforeAll, expect, test } from 'vitest';
import { inversifyFixtures } from '../../support/bindingFixtures';
import { type Expectation, type Fixture, loadFixtures, parseBean, parsePoint, splitList } from '../../support/fixture';
import { compileObserved, COMPLAINTS, labelOf, type Observation, observe } from './observe';

const fixtures = [...inversifyFixtures(), ...loadFixtures('tsyringe')].filter(({ options }) => !options.has('oracle'));
let projects;

beforeAll(() => {
  projects = compileObserved(fixtures.map(({ files }) => files));
});

fixtures.forEach((fixture, index) => {
  test(fixture.title, async () => {
    const observation = await observe(projects[index], fixture.version);
    const error = fixture.expectations.find(({ mark, text }) => mark === '!' && text.startsWith('error'));
    if (error) return expect(observation.thrown?.message).toMatch(COMPLAINTS[error.text.split(' ')[1]]);
    expect(observation.thrown).toBeUndefined();
    for (const expectation of fixture.expectations) {
      if (expectation.mark === '?') confirmPoint(fixture, expectation, observation);
      if (expectation.mark === '=') confirmBean(fixture, expectation, observation);
    }
    for (const order of (fixture.options.get('startup') ?? []).map(splitList)) {
      expect([...new Set(observation.instances.map(labelOf))]).toEqual(order);
    }
  });
});

/** The instances of the class within which a line lies. */
function instancesAt({ files }: Fixture, { file, line }: Expectation, { instances }: Observation) {
  const above = files.get(file).split('\n').slice(0, line).join('\n');
  const name = [...above.matchAll(/\bclass (\w+)/g)].at(-1)?.[1];
  const extendsIt = (prototype) =>
    prototype && (prototype.constructor.name === name || extendsIt(Object.getPrototypeOf(prototype)));
  return instances.filter((instance) => extendsIt(Object.getPrototypeOf(instance)));
}

function confirmPoint(fixture: Fixture, expectation: Expectation, observation: Observation) {
  const { name, owner, status, beans } = parsePoint(expectation.text);
  const code = fixture.files.get(expectation.file).split('\n')[expectation.line - 1];
  // An alias shows only through the points that use it.
  if (code.includes('.toService(')) return;
  const lookups = observation.lookups.filter(
    ({ file, line }) => file === expectation.file && line === expectation.line,
  );
  const holders = instancesAt(fixture, expectation, observation);
  const owned = holders.filter((instance) => labelOf(instance) === owner);
  const values =
    lookups.length > 0
      ? lookups.map(({ value }) => value)
      : (owned.length > 0 ? owned : holders).map((instance) => instance[name]);
  const received = values.map(labelOf);
  const allowed = status === 'collection' ? [beans] : status === 'absent' ? [undefined] : beans;
  expect(received.length, `never built: ${expectation.text}`).toBeGreaterThan(0);
  // An instance does not tell which container built it.
  if (owner && owned.length === 0) expect(received, expectation.text).toContainEqual(allowed[0]);
  else for (const value of received) expect(allowed, expectation.text).toContainEqual(value);
}

/** A fixture that states a scope asks for the bean twice. */
function confirmBean(fixture: Fixture, expectation: Expectation, observation: Observation) {
  const { traits } = parseBean(expectation.text);
  const instances = instancesAt(fixture, expectation, observation);
  if (traits.has('scope'))
    expect(instances.length > 1 ? 'transient' : 'singleton', expectation.text).toBe(traits.get('scope'));
  if (traits.has('lazy')) expect(String(instances.length === 0), expectation.text).toBe(traits.get('lazy'));
  if (traits.has('inactive')) expect(instances, expectation.text).toEqual([]);
  if (traits.has('init') || traits.has('destroy')) {
    const calls = observation.calls.filter(({ instance }) => instance === instances[0]).map(({ method }) => method);
    expect(calls, expectation.text).toEqual([...splitList(traits.get('init')), ...splitList(traits.get('destroy'))]);
  }
}
