import type { Snapshot } from '../../analysis/snapshot';
import type { Finding } from '../../checks/check';
import { getOrCreate, memoize } from '../../model/collections';
import type { Container } from '../../model/graph';
import { indexOf } from '../../model/graphIndex';
import type { Place } from '../../model/place';
import type { GraphView, Mark } from './viewData';

/** The findings that mark each bean, by its id. */
export const findingsByBean = memoize((snapshot: Snapshot): ReadonlyMap<string, readonly Finding[]> => {
  const byBean = new Map<string, Finding[]>();
  for (const finding of snapshot.findings) {
    for (const bean of new Set(blamedBeans(snapshot, finding))) getOrCreate(byBean, bean, () => []).push(finding);
  }
  return byBean;
});

export function markOf(findings: readonly Finding[] = []): Mark | undefined {
  return (['error', 'warning'] as const).find((mark) => findings.some((finding) => finding.severity === mark));
}

export function otherProblemsOf(snapshot: Snapshot, container: Container): GraphView['otherProblems'] {
  const marking = new Set(container.beans.flatMap(({ id }) => findingsByBean(snapshot).get(id) ?? []));
  return snapshot.findings.flatMap((finding) => {
    const mark = finding.container === container.id && !marking.has(finding) && markOf([finding]);
    return mark ? [{ mark, message: finding.message, place: placeLabel(snapshot, finding.place) }] : [];
  });
}

export function placeLabel(snapshot: Snapshot, place: Place): string {
  const fileName = place.file.slice(place.file.lastIndexOf('/') + 1);
  return `${fileName}:${snapshot.workspace.locate(place).range.start.line + 1}`;
}

/** A point's problem lies with the bean that asks, not with its candidates; a cycle lies with all its members. */
function blamedBeans(snapshot: Snapshot, { code, points = [], beans = [] }: Finding): readonly string[] {
  const askers = points.flatMap((point) => indexOf(snapshot.graph).injection(point)?.bean ?? []);
  return askers.length === 0 || code === 'circular-dependency' ? [...askers, ...beans] : askers;
}
