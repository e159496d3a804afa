import { faultsOf, severityFor, springCheck } from './springCheck';

export const invalidBean = springCheck((container) =>
  faultsOf(container, 'invalid-bean').map(({ bean, place, cause }) => ({
    code: 'invalid-bean',
    severity: severityFor(bean),
    message: cause,
    place,
    beans: bean && [bean.id],
  })),
);
