import type { SpringContainer } from '../../containers/spring/container';
import { fails, type Outcome } from '../../containers/spring/resolution/outcome';
import { lombokLossAt } from './lombokLoss';
import { atPoint, faultsOf, springCheck, type SpringReport } from './springCheck';

export const ignoredInjection = springCheck((container) => [
  ...faultsOf(container, 'ignored-injection').map(({ bean, member, place, cause }): SpringReport => {
    const why =
      cause === 'static'
        ? 'Spring skips static members'
        : `${container.framework} does not know its annotation's package; see whether it needs javax or jakarta`;
    return { code: 'ignored-injection', message: `${member} is never injected: ${why}.`, place, beans: [bean.id] };
  }),
  ...container.outcomes.flatMap((outcome) => lostByLombok(container, outcome)),
]);

/** A point that fails for want of the annotation has a finding of its own, which names this cause. */
function lostByLombok(container: SpringContainer, outcome: Outcome): SpringReport[] {
  const { point, status, beans } = outcome;
  const loss = fails(outcome) ? undefined : lombokLossAt(container, point);
  if (!loss) return [];
  const arrival = status === 'resolved' && beans[0] ? ` ${point.name} receives ${beans[0].name}.` : '';
  return [{ code: 'ignored-injection', message: loss.sentence + arrival, ...atPoint(point), fixes: loss.fixes }];
}
