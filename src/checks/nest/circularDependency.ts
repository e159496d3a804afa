import { labelOf } from '../../containers/nest/beans';
import type { NestWiring } from '../../containers/nest/container';
import type { Member, ModuleNode, Wire } from '../../containers/nest/wiring/application';
import type { ModuleWires } from '../../containers/nest/wiring/carryOver';
import { memoize } from '../../model/collections';
import type { Report } from '../check';
import { forwardFix } from './fixes/forward';
import { describeLoop, type Edge, knotsIn, loopThrough } from '../loops';
import { atPoint, type NestCheck } from './reports';

export interface Dependency extends Edge<Member> {
  readonly wire: Wire;
}

const MOST_RELATED = 10;
const BY_LUCK = 'It starts only if it happens to notice the loop at the optional point, which then gets nothing.';

export const circularDependency: NestCheck = (wiring) => {
  const reportOn = (knot: Dependency[], cause?: string): Report[] =>
    knot[0] ? [loopReport(wiring, knot[0], knot, cause)] : [];
  return knotsIn<Member, Dependency>(suspectsIn(wiring)).flatMap((knot) => {
    const required = knotsIn<Member, Dependency>(knot.filter(({ wire }) => !wire.point.optional));
    if (required.length > 0) return required.flatMap((inner) => reportOn(inner));
    return reportOn(knot, BY_LUCK).map((report): Report => ({ ...report, severity: 'warning' }));
  });
};

/** A loop lies within one module, or runs through modules that wait for each other. */
function suspectsIn({ modules }: NestWiring): Dependency[] {
  const between = [...modules].flatMap(([from, wires]) => waitsIn(wires).elsewhere.map((to) => ({ from, to })));
  const knotted = new Set(
    knotsIn<ModuleNode, Edge<ModuleNode>>(between)
      .flat()
      .map(({ from }) => from),
  );
  return [...modules].flatMap(([module, wires]) => waitsIn(wires)[knotted.has(module) ? 'all' : 'looping']);
}

/** Nest hands out a provider that has a `forwardRef`, on any parameter, before it is built. Nothing waits for that one. */
const waitsIn = memoize(({ byMember }: ModuleWires) => {
  const all: Dependency[] = [];
  for (const wire of [...byMember.values()].flat()) {
    const to = wire.outcome.status === 'resolved' ? wire.targets[0] : undefined;
    if (to && !to.provider.points.some(({ forward }) => forward)) all.push({ from: wire.member, to, wire });
  }
  const isWithin = ({ from, to }: Dependency): boolean => from.module === to.module;
  const elsewhere = new Set(all.filter((wait) => !isWithin(wait)).map(({ to }) => to.module));
  return { all, elsewhere: [...elsewhere], looping: knotsIn<Member, Dependency>(all.filter(isWithin)).flat() };
});

export function loopReport(wiring: NestWiring, first: Dependency, knot: readonly Dependency[], cause = ''): Report {
  const loop = loopThrough<Member, Dependency>(first, knot);
  const path = describeLoop(loop.map(({ from }) => labelOf(from.provider)));
  return {
    code: 'circular-dependency',
    message: `These providers need each other, and Nest cannot build them without forwardRef: ${path}. ${cause}`.trim(),
    ...atPoint(wiring, first.wire),
    beans: loop.map(({ from }) => wiring.ids.ofBean(from)),
    points: loop.map(({ wire }) => wiring.ids.ofPoint(wire)),
    related: loop.slice(0, MOST_RELATED).map(({ from, to, wire }) => ({
      text: `${labelOf(from.provider)} needs ${labelOf(to.provider)}.`,
      place: wire.point.place,
    })),
    proposeFixes: (workspace) =>
      forwardFix(
        workspace,
        knot.map(({ wire }) => wire.point),
        'Break the cycle with forwardRef',
      ),
  };
}
