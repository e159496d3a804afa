import type { NestWiring } from '../../containers/nest/container';
import type { Member, Wire } from '../../containers/nest/wiring/application';
import { FILE_START } from '../../model/place';
import type { Report } from '../check';
import { type Dependency, loopReport } from './circularDependency';
import { forwardFix } from './fixes/forward';
import { knotsIn } from '../loops';
import { atPoint, consumerOf, failingWires, type NestCheck } from './reports';

/** Where the providers need each other as well as their files, that loop is the cause to report. */
export const undefinedToken: NestCheck = (wiring) => {
  const failing = failingWires(wiring, 'undefined-token');
  if (failing.length === 0) return [];
  const intended = [...wiring.wires.values()].flat().flatMap((wire): Dependency[] => {
    const to = wire.outcome.unloaded ? wire.outcome.shadowed[0]?.member : wire.targets[0];
    return to ? [{ from: wire.member, to, wire }] : [];
  });
  const knots = knotsIn<Member, Dependency>(intended);
  const looping = new Map(knots.flatMap((knot) => knot.map((edge) => [edge.wire, { edge, knot }] as const)));
  return failing.map((wire) => {
    const loop = looping.get(wire);
    return loop && !wire.point.forward
      ? loopReport(wiring, loop.edge, loop.knot, wire.outcome.reason.text)
      : reportOf(wiring, wire);
  });
};

function reportOf(wiring: NestWiring, wire: Wire): Report {
  const { point, outcome } = wire;
  const { name = '', file = '' } = outcome.unloaded ?? {};
  return {
    code: 'undefined-token',
    message: `${consumerOf(wire)} cannot get ${point.name}. ${outcome.reason.text}`,
    ...atPoint(wiring, wire),
    related:
      file === point.place.file
        ? []
        : [{ text: `This file declares ${name}, and finishes loading later.`, place: { file, anchor: FILE_START } }],
    proposeFixes: (workspace) => forwardFix(workspace, [point], `Inject ${name} with forwardRef`),
  };
}
