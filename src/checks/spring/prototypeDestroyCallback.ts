import { labelOf } from '../../containers/spring/registry/definition';
import { groupBy } from '../../model/collections';
import { placeKey } from '../../model/place';
import { listed } from '../../model/words';
import { faultsOf, springCheck } from './springCheck';

/** Prototypes that inherit one callback share a finding. */
export const prototypeDestroyCallback = springCheck((container) =>
  [...groupBy(faultsOf(container, 'prototype-destroy-callback'), ({ place }) => placeKey(place)).values()].flatMap(
    (faults) => {
      const beans = faults.map(({ bean }) => bean);
      return faults.slice(0, 1).map(({ method, place }) => ({
        code: 'prototype-destroy-callback',
        message: `${method}() never runs for ${listed(beans.map(labelOf))}: the container does not destroy prototypes.`,
        place,
        beans: beans.map(({ id }) => id),
        related: beans.map((bean) => ({ text: `${bean.name}: has the scope prototype`, place: bean.place })),
      }));
    },
  ),
);
