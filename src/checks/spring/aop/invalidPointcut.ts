import { usesWeaver } from '../../../containers/spring/proxies/switches';
import { springCheck } from '../springCheck';

/** AspectJ's own weaver knows a larger language, so its pointcuts are left alone. */
export const invalidPointcut = springCheck(({ proxies, wiring }) =>
  proxies.aspects.pointcuts.flatMap(({ problem, place }) =>
    problem && !usesWeaver(wiring) ? [{ code: 'invalid-pointcut', message: `The pointcut ${problem}.`, place }] : [],
  ),
);
