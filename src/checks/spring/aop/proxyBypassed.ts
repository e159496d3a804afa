import type { Advisor } from '../../../containers/spring/aspects/advisors';
import { methodPlace } from '../../../containers/spring/classes/members';
import type { Behaviour } from '../../../containers/spring/proxies/behaviours';
import type { Bypass } from '../../../containers/spring/proxies/bypasses';
import { usesWeaver } from '../../../containers/spring/proxies/switches';
import { labelOf } from '../../../containers/spring/registry/definition';
import { listed } from '../../../model/words';
import { springCheck, type SpringReport } from '../springCheck';

const MOST_NAMED = 3;

export const proxyBypassed = springCheck(({ proxies, wiring }) =>
  [...proxies.byBean.values()].flatMap((proxy) =>
    proxy.bypasses
      .map((bypass) => (bypass.advisors.length > 0 && usesWeaver(wiring) ? { ...bypass, advisors: [] } : bypass))
      .filter(({ behaviours, advisors }) => behaviours.length + advisors.length > 0)
      .map((bypass): SpringReport => ({
        code: 'proxy-bypassed',
        severity: bypass.isCovered ? 'hint' : 'warning',
        message: messageFor(bypass),
        place: bypass.place,
        beans: [proxy.bean.id],
        related: [
          ...(bypass.cause === 'self-call'
            ? [{ text: `${bypass.method.facts.name}() is declared here`, place: methodPlace(bypass.method) }]
            : []),
          ...bypass.behaviours.map(({ label, place }) => ({ text: label, place })),
          ...bypass.advisors.map((advisor) => ({
            text: `${adviceName(advisor)} (${advisor.kind})`,
            place: advisor.place,
          })),
        ],
      })),
  ),
);

function messageFor({ cause, method, behaviours, advisors }: Bypass): string {
  const name = `${method.facts.name}()`;
  const names = [...behaviours.map(behaviourName), ...advisors.map((advisor) => `the advice ${adviceName(advisor)}`)];
  const lost = listed([...new Set(names)], 'and', MOST_NAMED);
  switch (cause) {
    case 'self-call':
      return `This call of ${name} is made on this and not through the proxy, so it skips ${lost}.`;
    case 'init-callback':
      return `${name} runs before the proxy exists, so the container's call skips ${lost}.`;
    case 'final':
      return `${name} is final, so the proxy cannot override it and every call skips ${lost}. It also runs on the proxy object, whose fields are null.`;
    case 'not-public':
      return `${name} is not public, so every call skips ${lost}. Only from Spring 6, and with annotation-based set-up, are other methods wrapped.`;
    default:
      return `${name} is ${cause}, so the proxy cannot wrap it and every call skips ${lost}.`;
  }
}

function behaviourName({ name, transaction }: Behaviour): string {
  return transaction && transaction.propagation !== 'REQUIRED' ? `${name}(${transaction.propagation})` : name;
}

function adviceName({ aspect, method }: Advisor): string {
  return `${labelOf(aspect)}.${method}`;
}
