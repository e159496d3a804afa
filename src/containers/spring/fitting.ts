import { Annotations } from './annotations/annotation';
import type { SpringContainer } from './container';

/** The verdicts that no name or qualifier can overturn. */
const UNFIT = new Set(['inactive', 'other-type-arguments', 'self-reference', 'interface-proxy', 'null-bean']);

/** The ids of the beans that a point could ask for by name: its candidates, once its own name and qualifiers are gone. */
export function beansFitting({ outcomes, wiring }: SpringContainer, pointId: string): string[] {
  const point = outcomes.find((outcome) => outcome.point.id === pointId)?.point;
  if (!point) return [];
  const { verdicts } = wiring.resolver.resolve({ ...point, beanName: undefined, annotations: Annotations.NONE });
  const asksByName = point.beanName !== undefined;
  return verdicts
    .filter(({ definition, reason }) => !UNFIT.has(reason.rule) && (asksByName || definition.autowireCandidate))
    .map(({ definition }) => definition.id);
}
