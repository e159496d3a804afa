import { isFinal } from '../../../containers/spring/aspects/runtimeTests';
import { reasonForProxy } from '../../../containers/spring/proxies/beanProxy';
import { severityFor, springCheck, type SpringReport } from '../springCheck';

export const unproxyableClass = springCheck(({ proxies }) =>
  [...proxies.byBean.values()].flatMap((proxy): SpringReport[] => {
    const { bean, type, kind } = proxy;
    const reason = kind === 'class' && isFinal(type) ? reasonForProxy(proxy) : undefined;
    if (!reason) return [];
    return [
      {
        code: 'invalid-bean',
        severity: severityFor(bean),
        message: `${type.simpleName} is final, but ${reason.text} needs a proxy that is a subclass of it.`,
        place: bean.place,
        beans: [bean.id],
        related: [{ text: reason.text, place: reason.place }],
      },
    ];
  }),
);
