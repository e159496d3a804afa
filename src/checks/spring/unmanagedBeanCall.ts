import { faultsOf, springCheck } from './springCheck';

const CAUSES = {
  static: 'Calls to a static @Bean method are not intercepted.',
  'not-proxied': 'Calls are intercepted only in a @Configuration with proxyBeanMethods on.',
};

export const unmanagedBeanCall = springCheck((container) =>
  faultsOf(container, 'unmanaged-bean-call').map(({ bean, target, place, cause }) => ({
    code: 'unmanaged-bean-call',
    message: `This call builds a second ${target.name}, which the container does not manage. ${CAUSES[cause]} Take the bean as a parameter instead.`,
    place,
    beans: [bean.id, target.id],
    related: [{ text: `${target.name}: the managed bean`, place: target.place }],
  })),
);
