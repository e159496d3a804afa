import { type Backstage, backstageOf } from '../../containers/bindings/containers';
import type { Node, Point } from '../../containers/bindings/wiring';
import { labelOf } from '../../containers/bindings/beans';
import { memoize } from '../../model/collections';
import type { BeanGraph, Injection } from '../../model/graph';
import { placeKey } from '../../model/place';
import type { Workspace } from '../../workspace/workspace';
import type { Check, Fix, Report } from '../check';

/** A point that is in trouble, with what its fixes need to know. */
export interface Trouble {
  readonly point: Point;
  readonly injection: Injection;
  readonly backstage: Backstage;
}

export type Fixer = (trouble: Trouble, workspace: Workspace) => Fix[];

/** The edits in which the containers differ. */
export interface Fixers {
  readonly missing: Fixer;
  readonly ambiguous?: Fixer;
  readonly cycle?: Fixer;
  /** Puts off reading a token until its file has loaded. */
  readonly early: Fixer;
}

export const MOST_RELATED = 10;

export type BindingCheck = (backstage: Backstage, fixers: Fixers, graph: BeanGraph) => Report[];

export function checksOf(checks: readonly BindingCheck[], fixers: Fixers): Check[] {
  return checks.map((check) => (container, { graph }) => {
    const backstage = backstageOf(container);
    return backstage ? check(backstage, fixers, graph) : [];
  });
}

export function troublesIn(backstage: Backstage, isMeant: (point: Point) => boolean): Trouble[] {
  const troubles: Trouble[] = [];
  backstage.points.forEach((point, index) => {
    const injection = backstage.injections[index];
    if (injection && isMeant(point)) troubles.push({ point, injection, backstage });
  });
  return troubles;
}

/** The container checks a bean only when it builds it. */
export function mayBeBuilt(node: Node | undefined, { mayBuildAnything, wiring }: Backstage): boolean {
  return !node || mayBuildAnything || wiring.reached.has(node);
}

/** The report for a point at which the container would throw: only a warning if nothing is seen to build its bean. */
export function reportAt({ point, injection, backstage }: Trouble, report: Omit<Report, 'place'>): Report {
  const located = { beans: [injection.bean], points: [injection.id], ...report, place: injection.place };
  return mayBeBuilt(point.asker, backstage) ? located : softened(located);
}

/** As `reportAt`, but silent if nothing asks this container for the bean and another one does serve the point. */
export function failureAt(trouble: Trouble, graph: BeanGraph, report: Omit<Report, 'place'>): Report[] {
  const { asker, request } = trouble.point;
  const isIdle = asker && !trouble.backstage.wiring.reached.has(asker);
  return isIdle && servedPlaces(graph).has(placeKey(request.place)) ? [] : [reportAt(trouble, report)];
}

export function softened(report: Report): Report {
  return {
    ...report,
    severity: 'warning',
    message: `${report.message} No code is seen to build this bean.`,
  };
}

export function askerName(node: Node | undefined): string {
  return node ? labelOf(node.binding) : 'This look-up';
}

const servedPlaces = memoize(({ containers }: BeanGraph): ReadonlySet<string> => {
  const served = containers.flatMap(({ injections }) =>
    injections.filter(({ resolution }) => resolution.targets.length > 0),
  );
  return new Set(served.map(({ place }) => placeKey(place)));
});

/** The class that declares a point, so that one inherited by many beans is reported once. */
export function ownerName({ request, asker }: Point): string {
  return request.site?.owner.declaration.facts.name ?? askerName(asker);
}
