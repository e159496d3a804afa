import { labelOf } from '../../containers/spring/registry/definition';
import { faultsOf, springCheck } from './springCheck';

export const prototypeDestroyCallback = springCheck((container) =>
  faultsOf(container, 'prototype-destroy-callback').map(({ bean, method, place }) => ({
    code: 'prototype-destroy-callback',
    message: `${method}() never runs: ${labelOf(bean)} is a prototype, and the container does not destroy prototypes.`,
    place,
    beans: [bean.id],
    related: [{ text: `${bean.name}: has the scope prototype`, place: bean.place }],
  })),
);
