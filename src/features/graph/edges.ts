import type { Snapshot } from '../../analysis/snapshot';
import type { Finding } from '../../checks/check';
import { getOrCreate, groupBy, uniqueBy } from '../../model/collections';
import type { Container, Injection } from '../../model/graph';
import { indexOf } from '../../model/graphIndex';
import { listed } from '../../model/words';
import { findingsByBean, markOf } from './problems';
import type { Arrival, BeanNode, EdgeKind, Fault, GhostNode, ViewEdge } from './viewData';

const LIBRARY_GROUP = '(libraries)';

const EDGE_KINDS: Record<Injection['kind'], EdgeKind> = {
  constructor: 'constructor' as const,
  field: 'field',
  setter: 'field',
  factory: 'factory',
  call: 'factory',
  lookup: 'lookup',
  'depends-on': 'lookup',
  alias: 'lookup',
};

const ARRIVALS: Record<Injection['resolution']['status'], Arrival> = {
  resolved: 'one',
  external: 'one',
  collection: 'many',
  conditional: 'maybe',
  unknown: 'maybe',
  ambiguous: 'failed',
  missing: 'failed',
  absent: 'never',
};

/** The edges between the beans, and the ghosts in which some end. Ghosts are numbered on from the beans. */
export function wire(
  snapshot: Snapshot,
  container: Container,
  beans: readonly BeanNode[],
): { ghosts: GhostNode[]; edges: ViewEdge[] } {
  const positions = new Map(beans.map((node, position) => [node.id, position]));
  const ghosts: GhostNode[] = [];
  const place = (ghost: GhostNode): number =>
    getOrCreate(positions, ghost.id, () => beans.length + ghosts.push(ghost) - 1);

  function edgesOf(injection: Injection, asker: BeanNode, from: number): ViewEdge[] {
    const { status, targets, candidates, reason } = injection.resolution;
    const findings = findingsByBean(snapshot).get(asker.id) ?? [];
    const edge = {
      from,
      kind: injection.deferred ? 'deferred' : EDGE_KINDS[injection.kind],
      arrival: ARRIVALS[status],
      point: injection.name,
      reason: reason.text,
    } as const;
    const edges = targets.flatMap((target): ViewEdge[] => {
      const to = positions.get(target);
      return to === undefined ? [] : [{ ...edge, to, fault: faultOf(injection, target, findings) }];
    });
    const ghost = ghostOf(injection, asker, findings);
    const fork = ghost && place(ghost);
    if (fork !== undefined) edges.push({ ...edge, to: fork });
    for (const { bean, kept, reason } of candidates) {
      const to = positions.get(bean);
      if (to === undefined) continue;
      if (kept && status === 'ambiguous') edges.push({ ...edge, from: fork ?? from, to, reason: reason.text });
      else if (!kept && beans[to]?.inactive) edges.push({ ...edge, to, arrival: 'never', reason: reason.text });
    }
    return edges;
  }

  const injected = beans.flatMap((bean, from) =>
    indexOf(snapshot.graph)
      .injectionsOf(bean.id)
      .flatMap((injection) => edgesOf(injection, bean, from)),
  );
  return { ghosts, edges: [...injected, ...adviceEdges(container, positions)] };
}

function ghostOf(injection: Injection, asker: BeanNode, findings: readonly Finding[]): GhostNode | undefined {
  const { id, request: label, resolution } = injection;
  const kind = resolution.status;
  if (kind === 'resolved' || kind === 'collection' || kind === 'conditional') return undefined;
  if (kind === 'external') return { kind, id: `external ${label}`, label, group: LIBRARY_GROUP };
  const mark = markOf(findings.filter((finding) => finding.points?.includes(id)));
  return { kind, id: `point ${id}`, label, group: asker.group, owner: asker.id, mark };
}

/** Of a collection's edges, only those to a bean that the finding names are at fault. */
function faultOf(injection: Injection, target: string, findings: readonly Finding[]): Fault | undefined {
  const concerns = ({ points, beans }: Finding): boolean =>
    (points?.includes(injection.id) ?? false) &&
    (injection.resolution.targets.length === 1 || (beans?.includes(target) ?? true));
  const codes = findings.filter(concerns).map((finding) => finding.code);
  if (codes.includes('circular-dependency')) return 'cycle';
  return codes.includes('scope-mismatch') ? 'scope mismatch' : undefined;
}

/** One edge from each aspect to each bean that it wraps. */
function adviceEdges(container: Container, positions: ReadonlyMap<string, number>): ViewEdge[] {
  const all = (container.interceptions ?? []).flatMap(({ bean, method, advice }) =>
    advice.map((one) => ({ ...one, bean, advised: method })),
  );
  return [...groupBy(all, ({ aspect, bean }) => `${aspect}\n${bean}`).values()].flatMap((pair): ViewEdge[] => {
    const from = positions.get(pair[0]?.aspect ?? '');
    const to = positions.get(pair[0]?.bean ?? '');
    if (from === undefined || to === undefined) return [];
    const names = (key: 'method' | 'advised'): string =>
      listed(uniqueBy(pair, (one) => one[key]).map((one) => one[key]));
    const arrival = pair.some(({ certain }) => certain) ? 'one' : 'maybe';
    const verb = arrival === 'one' ? 'Wraps' : 'May wrap';
    return [{ from, to, kind: 'advice', arrival, point: names('method'), reason: `${verb} ${names('advised')}.` }];
  });
}
