import type { Backstage } from '../../containers/bindings/containers';
import { builtFor } from '../../containers/bindings/startup';
import type { Node, Point } from '../../containers/bindings/wiring';
import { memoize } from '../../model/collections';
import { describeLoop, type Edge, knotsIn, loopThrough } from '../loops';
import { askerName, type BindingCheck, MOST_RELATED, reportAt, type Trouble, troublesIn } from './check';

interface Dependency extends Edge<Node> {
  readonly trouble: Trouble;
}

const knotsOf = memoize((backstage: Backstage): Dependency[][] => {
  const dependencies: Dependency[] = [];
  // A value is ready before it is bound, so nothing waits for what went into it.
  for (const trouble of troublesIn(backstage, ({ asker }) => asker?.binding.kind !== 'value')) {
    const from = trouble.point.asker;
    if (from) for (const to of builtFor(trouble.point)) dependencies.push({ from, to, trouble });
  }
  return knotsIn<Node, Dependency>(dependencies);
});

export const pointsInLoops = memoize(
  (backstage: Backstage): ReadonlySet<Point> =>
    new Set(knotsOf(backstage).flatMap((knot) => knot.map(({ trouble }) => trouble.point))),
);

export const circularDependency: BindingCheck = (backstage, fixers) =>
  knotsOf(backstage).flatMap((knot) => {
    const [first] = knot;
    if (!first) return [];
    const loop = loopThrough<Node, Dependency>(first, knot);
    return reportAt(first.trouble, {
      code: 'circular-dependency',
      message: `These beans need each other, so none can be built: ${describeLoop(loop.map(({ from }) => askerName(from)))}.`,
      beans: loop.map(({ from }) => backstage.idOf(from)),
      points: loop.map(({ trouble }) => trouble.injection.id),
      related: loop.slice(0, MOST_RELATED).map(({ from, to, trouble }) => ({
        text: `${askerName(from)} needs ${askerName(to)}.`,
        place: trouble.injection.place,
      })),
      proposeFixes: (workspace) =>
        loop.slice(0, MOST_RELATED).flatMap(({ trouble }) => fixers.cycle?.(trouble, workspace) ?? []),
    });
  });
