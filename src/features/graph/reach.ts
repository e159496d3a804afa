import { groupBy } from '../../model/collections';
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

/** What the entry points lead to; where there are none, what any bean asks for. */
export function reachedBeans(graph: BeanGraph, container: Container): Set<string> {
  const entries = container.beans.filter((bean) => bean.entryPoints.length > 0).map((bean) => bean.id);
  const interceptions = groupBy(container.interceptions ?? [], (interception) => interception.bean);
  const configurations = groupBy(container.beans.filter(isConfiguration), (bean) => bean.place.file);
  return neededBy(graph, entries.length > 0 ? entries : container.injections.flatMap(wantedBy), (id) => [
    ...(interceptions.get(id) ?? []).flatMap(({ advice }) => advice.map(({ aspect }) => aspect)),
    // A factory method's product cannot be made without the class that declares it.
    ...(configurations.get(indexOf(graph).bean(id)?.place.file ?? '') ?? []).map((bean) => bean.id),
  ]);
}

function isConfiguration(bean: Bean): boolean {
  return bean.stereotype === 'configuration';
}
