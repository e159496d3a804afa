import { isInterface } from '../../../containers/spring/aspects/runtimeTests';
import { namePlace } from '../../../containers/spring/classes/catalog';
import type { SpringContainer } from '../../../containers/spring/container';
import { type BeanProxy, reasonForProxy } from '../../../containers/spring/proxies/beanProxy';
import { type Feature, switchOf } from '../../../containers/spring/proxies/switches';
import { labelOf } from '../../../containers/spring/registry/definition';
import type { ClassType } from '../../../model/types';
import { listed } from '../../../model/words';
import { OBJECT } from '../../../workspace/linking/hierarchy';
import type { Fix } from '../../check';
import { type FixContext, fixAt } from '../fixes/draft';
import { askerOf, atPoint, failureOf, springCheck, type SpringReport } from '../springCheck';

export const jdkProxyInjection = springCheck((container) =>
  (hasJdkProxy(container) ? container.outcomes : []).flatMap((outcome): SpringReport[] => {
    const {
      point,
      request,
      status,
      beans: [bean],
    } = outcome;
    const proxy = bean && container.proxies.byBean.get(bean);
    if (status !== 'resolved' || proxy?.kind !== 'jdk' || !request.required) return [];
    const { type } = request;
    const wrapper = reasonForProxy(proxy);
    if (!wrapper || type.kind !== 'class' || type.key === OBJECT.key || isInterface(type) !== false) return [];

    const interfaces = interfacesOf(container, proxy).map(({ simpleName }) => simpleName);
    const problem = `${askerOf(point)} needs the class ${type.simpleName}, but for ${wrapper.text} the bean ${proxy.bean.name} is a JDK proxy, which implements only ${listed(interfaces)}.`;
    return [
      {
        code: 'jdk-proxy-injection',
        ...atPoint(point, [proxy.bean]),
        ...failureOf(container, outcome, problem),
        related: [{ text: `${labelOf(proxy.bean)} is proxied for ${wrapper.text}`, place: wrapper.place }],
        fixes: (context) => proxyClasses(context, container, wrapper.feature),
      },
    ];
  }),
);

function hasJdkProxy({ proxies }: SpringContainer): boolean {
  return [...proxies.byBean.values()].some(({ kind }) => kind === 'jdk');
}

function interfacesOf({ wiring }: SpringContainer, { type }: BeanProxy): ClassType[] {
  return wiring.dialect.types.ancestry(type).types.filter((supertype) => isInterface(supertype));
}

/** Unlike a change of the point's type, this cannot break the code that uses the bean. */
function proxyClasses(context: FixContext, { wiring }: SpringContainer, feature: Feature): Fix[] {
  const enabling = switchOf(wiring, feature)?.annotation;
  if (!enabling) return [];
  return fixAt(context, namePlace(enabling.scope.declaration), (draft) => {
    const annotation = draft.find(draft.site.declared, enabling.type.simpleName);
    if (annotation) draft.setAttribute(annotation, ['proxyTargetClass'], 'true');
    return annotation && `Set proxyTargetClass = true on ${enabling.name}`;
  });
}
