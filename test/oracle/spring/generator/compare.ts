import { distinctFindings, type Snapshot } from '../../../../src/analysis/snapshot';
import type { Injection } from '../../../../src/model/graph';
import { indexOf } from '../../../../src/model/graphIndex';
import type { Place } from '../../../../src/model/place';
import { analyseFixture } from '../../../support/analyse';
import type { Expectation, Fixture } from '../../../support/fixture';
import { describeOutcome, disagreements } from '../judge';
import { isSameLine } from '../locate';
import type { Report } from '../report';

/** Words what Beanlens says of a program as a fixture's expectations, and has the oracle judge those. */
export async function differences(program: Fixture, report: Report): Promise<string[]> {
  if (report.error) return [report.error];
  const snapshot = await analyseFixture(program);
  const [container] = snapshot.graph.containers;
  const [{ failures, observed }] = report.applications;
  const points = container.injections.map((injection) => pointClaim(snapshot, injection));
  const errors = distinctFindings(snapshot)
    .filter(({ severity }) => severity === 'error')
    .map(({ code, place }) => claim(snapshot, '!', `error ${code}`, place));

  const startup = container.startupOrder.map((id) => indexOf(snapshot.graph).bean(id)?.name).join();
  const realStartup = [...new Set(observed.startup)].filter((name) =>
    observed.beans.some((bean) => bean.name === name),
  );
  const isOutOfOrder = failures.length === 0 && startup !== realStartup.join();

  const unseen = observed.points.filter(
    ({ site: { place, name } }) => place && name && !points.some((point) => isSameLine(point, place)),
  );
  return [
    ...disagreements({ ...program, expectations: [...points, ...errors] }, report),
    ...points.filter(({ text }) => /-> (unknown|conditional)/.test(text)).map(({ text }) => `Undecided: ${text}`),
    ...(isOutOfOrder ? [`Beanlens starts ${startup}, and Spring ${realStartup}`] : []),
    ...unseen.map(({ site }) => `Beanlens has no point ${site.name} on line ${site.place?.line}`),
  ];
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
