import { mayMatchUnlisted } from '../../../containers/spring/aspects/coverage';
import { quoted, type WrittenPointcut } from '../../../containers/spring/aspects/pointcuts';
import { isSpring, type SpringContainer } from '../../../containers/spring/container';
import { switchOf, usesWeaver } from '../../../containers/spring/proxies/switches';
import { labelOf } from '../../../containers/spring/registry/definition';
import { memoize, uniqueBy } from '../../../model/collections';
import type { BeanGraph } from '../../../model/graph';
import { placeKey } from '../../../model/place';
import { springCheck, type SpringReport } from '../springCheck';

export const unmatchedPointcut = springCheck((container, graph): SpringReport[] => {
  const { wiring, proxies } = container;
  const { declared, annotated } = proxies.aspects;
  if (declared.length + annotated.length === 0 || wiring.application.completedElsewhere || usesWeaver(wiring))
    return [];
  const isOn = switchOf(wiring, 'aspects') !== undefined;
  const unmatched = [...declared, ...(isOn ? annotated : [])]
    .filter(({ pointcut }) => !matchesSomewhere(graph, pointcut))
    .map(({ pointcut: { text, place }, aspect }): SpringReport => ({
      code: 'unmatched-pointcut',
      message: `The pointcut ${quoted(text)} matches no method of any bean, so its advice never runs.`,
      place,
      beans: [aspect.id],
    }));
  return [...unmatched, ...(isOn ? [] : switchedOff(container, graph))];
});

/** An aspect of a shared module may have its use in only one of the applications. */
function matchesSomewhere(graph: BeanGraph, pointcut: WrittenPointcut): boolean {
  return (
    matchedPointcuts(graph).has(placeKey(pointcut.place)) ||
    applicationsOf(graph).some(({ wiring }) => mayMatchUnlisted(wiring, pointcut))
  );
}

/** A pointcut that picks out a method which no proxy can wrap is reported at that method. */
const matchedPointcuts = memoize((graph: BeanGraph): Set<string> => {
  const advisors = applicationsOf(graph).flatMap(({ proxies }) =>
    [...proxies.byBean.values()].flatMap((proxy) => [
      ...proxy.methods.flatMap(({ advice, barrier }) => (barrier ? [] : advice.map(({ advisor }) => advisor))),
      ...proxy.bypasses.flatMap((bypass) => bypass.advisors),
    ]),
  );
  return new Set(advisors.map(({ pointcut }) => placeKey(pointcut.place)));
});

function switchedOff({ proxies: { aspects } }: SpringContainer, graph: BeanGraph): SpringReport[] {
  const inUse = applicationsOf(graph).flatMap(({ wiring, proxies }) =>
    switchOf(wiring, 'aspects') ? proxies.aspects.annotated : proxies.aspects.declared,
  );
  const places = new Set(inUse.map(({ aspect }) => placeKey(aspect.place)));
  return uniqueBy(aspects.annotated, ({ aspect }) => aspect)
    .filter(({ aspect }) => !places.has(placeKey(aspect.place)))
    .map(({ aspect }) => ({
      code: 'unmatched-pointcut',
      message: `${labelOf(aspect)} advises nothing, because neither @EnableAspectJAutoProxy nor <aop:aspectj-autoproxy/> switches aspects on.`,
      place: aspect.place,
      beans: [aspect.id],
    }));
}

function applicationsOf({ containers }: BeanGraph): SpringContainer[] {
  return containers.filter(isSpring);
}
