import type { Expectation } from '../../support/fixture';
import { isSameLine } from './locate';
import type { Application, Line } from './report';

// Judges what fixtures say of advice, proxies and entry points. Each judge gives what really happened if it differs.

export function judgeAdvice(applications: Application[], expectation: Expectation) {
  const expected = itemsOf(expectation);
  const chain = at(applications, 'wrapped', expectation).flatMap(({ advice }) => advice);
  // Spring also keeps advice in the chain that its test at run time will always turn away.
  const live = chain.filter(
    ({ method, ran, kind }) => ran || kind.includes('Throwing') || expected.includes(`${method}?`),
  );
  const agrees = live.map(({ method }) => method).join() === expected.join().replaceAll('?', '');
  return agrees
    ? undefined
    : `Spring runs ${chain.map(({ method, ran }) => (ran ? method : `(${method})`)).join(', ') || 'none'}`;
}

export function judgeProxy(applications: Application[], expectation: Expectation) {
  const real = at(applications, 'wrapped', expectation).flatMap(({ behaviours }) => behaviours);
  return differences(
    itemsOf(expectation).filter((label) => !label.includes('has no effect')),
    real,
  );
}

export function judgeEntry(applications: Application[], expectation: Expectation) {
  return differences(
    itemsOf(expectation),
    at(applications, 'entries', expectation).map(({ text }) => text),
  );
}

function at<Key extends 'wrapped' | 'entries'>(applications: Application[], key: Key, line: Line) {
  return applications
    .flatMap(({ observed }): Application['observed'][Key][number][] => observed[key])
    .filter(({ place }) => place && isSameLine(place, line));
}

function itemsOf({ text }: Expectation) {
  const list = text.replace(/^\S+ /, '');
  return list === 'none' ? [] : list.split(', ');
}

function differences(expected: string[], real: string[]) {
  return expected.toSorted().join() === real.toSorted().join() ? undefined : `Spring has ${real.join(', ') || 'none'}`;
}
