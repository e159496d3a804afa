import type { Expression } from '../../../model/code';
import type { EntryPoint } from '../../../model/graph';
import type { Note, Place } from '../../../model/place';
import { withPlaceholders } from '../registry/context';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { implementsSpring } from '../resolution/order';
import type { Wiring } from '../wiring';
import { namespaceTags } from '../proxies/xmlTags';
import { displayed, joinPaths, textsOf, UNREADABLE } from './attributes';
import { beanGivenBy, type CodeSite, configuringCalls, localValue } from './code';

type Entry = [BeanDefinition, EntryPoint];

const SERVER_ENDPOINT = /^(javax|jakarta)\.websocket\.server\.ServerEndpoint$/;

/** WebSocket handlers with the paths at which they are registered, and STOMP endpoints. */
export function webSocketsOf(wiring: Wiring): Entry[] {
  const registered = [...registeredInCode(wiring), ...registeredInXml(wiring), ...standardEndpoints(wiring)];
  const known = new Set(registered.map(([bean]) => bean));
  const others = wiring.registry.definitions.filter(
    (bean) =>
      !known.has(bean) && objectTypeOf(bean)?.declaration && implementsSpring(wiring.dialect, bean, 'WebSocketHandler'),
  );
  return [
    ...registered,
    ...others.map((bean) => entry(bean, `WS ${UNREADABLE}`, bean.place)),
    ...stompEndpoints(wiring),
  ];
}

function entry(bean: BeanDefinition, label: string, place: Place, ...details: Note[]): Entry {
  return [bean, { kind: 'websocket', label, place, details }];
}

function registeredInCode(wiring: Wiring): Entry[] {
  return configuringCalls(wiring, 'registerWebSocketHandlers', 'addHandler').flatMap((site) => {
    const [handler, ...paths] = site.call.args;
    const bean = handler && beanGivenBy(wiring, site, localValue(site, handler));
    const place = { file: site.method.owner.declaration.file, anchor: site.call.nameAt };
    // A handler that is no bean is reached through the configuration that makes it.
    return pathsIn(wiring, site, paths).map((path) =>
      bean
        ? entry(bean, `WS ${path}`, bean.place, { text: 'registered in code', place })
        : entry(site.bean, `WS ${path}`, place),
    );
  });
}

function stompEndpoints(wiring: Wiring): Entry[] {
  return configuringCalls(wiring, 'registerStompEndpoints', 'addEndpoint').flatMap((site) => {
    const place = { file: site.method.owner.declaration.file, anchor: site.call.nameAt };
    return pathsIn(wiring, site, site.call.args).map((path) => entry(site.bean, `STOMP ${path}`, place));
  });
}

function pathsIn(wiring: Wiring, site: CodeSite, args: readonly Expression[]): string[] {
  return args
    .map((argument) => wiring.dialect.constant(localValue(site, argument), site.method.owner))
    .flatMap((value) => (value.kind === 'array' ? value.items : [value]))
    .map((value) => joinPaths('', displayed(wiring, value)));
}

function registeredInXml(wiring: Wiring): Entry[] {
  return namespaceTags(wiring.registry, 'websocket:handlers')
    .flatMap((handlers) => handlers.children('mapping'))
    .flatMap((mapping) => {
      const paths = withPlaceholders(wiring, mapping.get('path') ?? '').split(/\s*,\s*/);
      const source = { text: 'registered in XML', place: mapping.place };
      return wiring.registry
        .named(mapping.get('handler') ?? '')
        .flatMap((bean) => paths.map((path) => entry(bean, `WS ${joinPaths('', path)}`, bean.place, source)));
    });
}

function standardEndpoints(wiring: Wiring): Entry[] {
  return wiring.registry.definitions.flatMap((bean) => {
    const declaration = objectTypeOf(bean)?.declaration;
    const endpoint =
      declaration && wiring.dialect.annotations.of(declaration).direct.find(({ name }) => SERVER_ENDPOINT.test(name));
    return textsOf(wiring, endpoint, 'value').map((path) => entry(bean, `WS ${path}`, bean.place));
  });
}
