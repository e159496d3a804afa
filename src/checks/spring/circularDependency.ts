import type { Cycle } from '../../containers/spring/faults';
import { labelOf } from '../../containers/spring/registry/definition';
import type { Note } from '../../model/place';
import { describeLoop } from '../loops';
import { canBeProxied } from './fixes/beanFixes';
import { injectLazily } from './fixes/pointFixes';
import { faultsOf, MOST_CHOICES, severityFor, springCheck } from './springCheck';

const CAUSES: Readonly<Record<Cycle['cause'], (first: string) => string>> = {
  unconstructed: (first) => `${first} is needed again before it has been constructed.`,
  'not-allowed': () => 'Spring Boot allows no loop unless spring.main.allow-circular-references is true.',
  'not-singleton': (first) => `${first} is no singleton, so each one would need another.`,
  'depends-on': () => 'Each must be ready before the one that depends on it.',
  'wrapped-later': (first) => `${first} is handed out early, and only afterwards wrapped in its @Async proxy.`,
  survives: (first) => `It starts only because ${first} is handed out before it is ready.`,
};

export const circularDependency = springCheck((container) =>
  faultsOf(container, 'cycle').flatMap(({ loop, cause }) => {
    const [first] = loop;
    // The application that completes a container decides whether it allows early references.
    const isOpen = container.wiring.application.completedElsewhere !== undefined;
    if (!first || (isOpen && (cause === 'survives' || cause === 'not-allowed'))) return [];
    const points = loop.flatMap(({ point }) => point ?? []);
    const isCertain = !isOpen && loop.every(({ bean }) => severityFor(bean) === 'error');
    return {
      code: 'circular-dependency',
      severity: cause === 'survives' || !isCertain ? 'warning' : 'error',
      message: `Circular dependency: ${describeLoop(loop.map(({ bean }) => labelOf(bean)))}. ${CAUSES[cause](labelOf(first.bean))}`,
      place: points[0]?.place ?? first.bean.place,
      points: points.map(({ id }) => id),
      beans: loop.map(({ bean }) => bean.id),
      related: stepsOf(loop),
      fixes: (context) =>
        points
          .filter(({ source, type }) => source && canBeProxied(type))
          .slice(0, MOST_CHOICES)
          .flatMap((point) => injectLazily(context, point)),
    };
  }),
);

function stepsOf(loop: Cycle['loop']): Note[] {
  return loop.map(({ bean, point }, index) => {
    const next = labelOf(loop[(index + 1) % loop.length]?.bean ?? bean);
    const link = !point ? 'is made by' : point.kind === 'depends-on' ? 'depends on' : 'needs';
    return { text: `${labelOf(bean)} ${link} ${next}`, place: point?.place ?? bean.place };
  });
}
