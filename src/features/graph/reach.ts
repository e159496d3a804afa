import { groupBy, memoize } from '../../model/collections';
import type { Bean, BeanGraph, Container, Injection } from '../../model/graph';
import { indexOf } from '../../model/graphIndex';

/** The beans that arrive at a point, may arrive, or tie for it. */
export function wantedBy({ resolution }: Injection): readonly string[] {
  if (resolution.status !== 'ambiguous') return resolution.targets;
  return resolution.candidates.filter((candidate) => candidate.kept).map((candidate) => candidate.bean);
}

/** The given beans and all that they need, directly or not, in parent containers too. */
export function neededBy(
  graph: BeanGraph,
  starts: Iterable<string>,
  alsoNeeds: (bean: string) => readonly string[] = () => [],
): Set<string> {
  const needed = new Set(starts);
  for (const bean of needed) {
    for (const target of [...indexOf(graph).injectionsOf(bean).flatMap(wantedBy), ...alsoNeeds(bean)]) {
      needed.add(target);
    }
  }
  return needed;
}

/** What the entry points lead to, those of child containers too; where there are none, what any bean asks for. */
export function reachedBeans(graph: BeanGraph, container: Container): Set<string> {
  const family = graph.containers.filter(
    (other) => other === container || (!other.isTest && lineageOf(graph, other).includes(container)),
  );
  const beans = family.flatMap((member) => member.beans);
  const entries = beans.filter((bean) => bean.entryPoints.length > 0).map((bean) => bean.id);
  const starts = entries.length > 0 ? entries : family.flatMap(({ injections }) => injections.flatMap(wantedBy));
  const interceptions = groupBy(
    family.flatMap((member) => member.interceptions ?? []),
    ({ bean }) => bean,
  );
  const configurations = groupBy(beans.filter(isConfiguration), (bean) => bean.place.file);
  return neededBy(graph, starts, (id) => [
    ...(interceptions.get(id) ?? []).flatMap(({ advice }) => advice.map(({ aspect }) => aspect)),
    // A factory method's product cannot be made without the class that declares it.
    ...(configurations.get(indexOf(graph).bean(id)?.place.file ?? '') ?? []).map((bean) => bean.id),
  ]);
}

/** The container, then its parents. */
export function lineageOf(graph: BeanGraph, container: Container): Container[] {
  const lineage = new Set([container]);
  for (const { parent } of lineage) {
    const found = containersById(graph).get(parent ?? '');
    if (found) lineage.add(found);
  }
  return [...lineage];
}

const containersById = memoize((graph: BeanGraph) => new Map(graph.containers.map((one) => [one.id, one])));

function isConfiguration(bean: Bean): boolean {
  return bean.stereotype === 'configuration';
}
