import { distinctFindings, type Snapshot } from '../../../../src/analysis/snapshot';
import type { Container, Injection } from '../../../../src/model/graph';
import { indexOf } from '../../../../src/model/graphIndex';
import type { Place } from '../../../../src/model/place';
import { analyseFixture } from '../../../support/analyse';
import type { Expectation, Fixture } from '../../../support/fixture';
import { explains } from '../failures';
import { describeOutcome, disagreements } from '../judge';
import { isSameLine } from '../locate';
import type { Application, Failure, Report } from '../report';

/** Words what Beanlens says of a program as a fixture's expectations, and has the oracle judge those. */
export async function differences(program: Fixture, report: Report): Promise<string[]> {
  if (report.error) return [report.error];
  const snapshot = await analyseFixture(program);
  const [container] = snapshot.graph.containers;
  const [{ name, failures, observed }] = report.applications;
  const points = container.injections.map((injection) => pointClaim(snapshot, injection));
  const errors = distinctFindings(snapshot)
    .filter(({ severity }) => severity === 'error')
    .map(({ code, place }) => claim(snapshot, '!', `error ${code}`, place));

  const unseen = observed.points.filter(
    ({ site: { place, name } }) => place && name && !points.some((point) => isSameLine(point, place)),
  );
  return [
    ...disagreements({ ...program, expectations: points }, { applications: [{ name, observed, failures: [] }] }),
    ...startDifferences(errors, failures),
    ...points.filter(({ text }) => /-> (unknown|conditional)/.test(text)).map(({ text }) => `Undecided: ${text}`),
    ...(failures.length === 0 ? orderDifferences(container, observed) : []),
    ...unseen.map(({ site }) => `Beanlens has no point ${site.name} on line ${site.place?.line}`),
  ];
}

/** Only the first failure counts here: which loops remain after it depends on how it is mended. */
function startDifferences(errors: Expectation[], [failure]: Failure[]) {
  if (!failure) return errors.map(({ line, text }) => `Spring runs, but line ${line} has an ${text}`);
  const isExplained = errors.some((error) => explains(error, failure));
  return isExplained ? [] : [`Beanlens has no error for this failure: ${failure.causes.at(-1)}`];
}

/** Shutdown is compared for the singletons that start-up creates and that have something to run. */
function orderDifferences(
  { beans, injections, startupOrder, shutdownOrder }: Container,
  observed: Application['observed'],
) {
  const nameOf = (id: string) => beans.find((bean) => bean.id === id)?.name ?? id;
  const isOwn = (name: string) => observed.beans.some((bean) => bean.name === name);
  const isDestroyed = (name: string) =>
    observed.startup.includes(name) &&
    observed.beans.some((bean) => bean.name === name && bean.scope === 'singleton' && bean.calls.length > 0);
  const orders = [
    ['start-up', startupOrder.map(nameOf), [...new Set(observed.startup)].filter(isOwn)],
    ['shutdown', shutdownOrder.map(nameOf).filter(isDestroyed), observed.shutdown.filter(isDestroyed)],
  ];
  // The harness builds lazy beans and uses lazy points after start-up, and each such use bears on the shutdown.
  const isAllEager =
    observed.beans.every(({ name }) => observed.startup.includes(name)) &&
    injections.every(({ deferred }) => deferred !== 'lazy');
  const compared = isAllEager ? orders : orders.slice(0, 1);
  return compared.flatMap(([phase, ours, real]) =>
    String(ours) === String(real) ? [] : [`At ${phase} Beanlens has ${ours}, and Spring ${real}`],
  );
}

function pointClaim(snapshot: Snapshot, { bean, name, place, resolution }: Injection) {
  const nameOf = (id: string) => indexOf(snapshot.graph).bean(id)?.name ?? id;
  const tied = resolution.candidates.filter(({ kept }) => kept).map((candidate) => candidate.bean);
  const beans = (resolution.status === 'ambiguous' ? tied : resolution.targets).map(nameOf);
  const outcome = describeOutcome({ status: resolution.status, beans });
  return claim(snapshot, '?', `${name} of ${nameOf(bean)} -> ${outcome}`, place);
}

function claim(snapshot: Snapshot, mark: string, text: string, place: Place): Expectation {
  return { mark, text, file: place.file, line: snapshot.workspace.locate(place).range.start.line + 1 };
}
