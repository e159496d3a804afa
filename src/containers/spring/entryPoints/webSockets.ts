import type { Expression } from '../../../model/code';
import type { EntryPoint } from '../../../model/graph';
import type { Note, Place } from '../../../model/place';
import type { LoadedContext } from '../loading';
import { withPlaceholders } from '../registry/context';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { implementsSpring } from '../resolution/order';
import { namespaceTags } from '../proxies/xmlTags';
import { displayed, joinPaths, textsOf, UNREADABLE } from './attributes';
import { beanGivenBy, type CodeSite, configuringCalls, localValue } from './code';

type Entry = [BeanDefinition, EntryPoint];

const SERVER_ENDPOINT = /^(javax|jakarta)\.websocket\.server\.ServerEndpoint$/;

/** WebSocket handlers with the paths at which they are registered, and STOMP endpoints. */
export function webSocketsOf(context: LoadedContext): Entry[] {
  const registered = [...registeredInCode(context), ...registeredInXml(context), ...standardEndpoints(context)];
  const known = new Set(registered.map(([bean]) => bean));
  const others = context.registry.definitions.filter(
    (bean) =>
      !known.has(bean) &&
      objectTypeOf(bean)?.declaration &&
      implementsSpring(context.dialect, bean, 'WebSocketHandler'),
  );
  return [
    ...registered,
    ...others.map((bean) => entry(bean, `WS ${UNREADABLE}`, bean.place)),
    ...stompEndpoints(context),
  ];
}

function entry(bean: BeanDefinition, label: string, place: Place, ...details: Note[]): Entry {
  return [bean, { kind: 'websocket', label, place, details }];
}

function registeredInCode(context: LoadedContext): Entry[] {
  return configuringCalls(context, 'registerWebSocketHandlers', 'addHandler').flatMap((site) => {
    const [handler, ...paths] = site.call.args;
    const bean = handler && beanGivenBy(context, site, localValue(site, handler));
    const place = { file: site.method.owner.declaration.file, anchor: site.call.nameAt };
    // A handler that is no bean is reached through the configuration that makes it.
    return pathsIn(context, site, paths).map((path) =>
      bean
        ? entry(bean, `WS ${path}`, bean.place, { text: 'registered in code', place })
        : entry(site.bean, `WS ${path}`, place),
    );
  });
}

function stompEndpoints(context: LoadedContext): Entry[] {
  return configuringCalls(context, 'registerStompEndpoints', 'addEndpoint').flatMap((site) => {
    const place = { file: site.method.owner.declaration.file, anchor: site.call.nameAt };
    return pathsIn(context, site, site.call.args).map((path) => entry(site.bean, `STOMP ${path}`, place));
  });
}

function pathsIn(context: LoadedContext, site: CodeSite, args: readonly Expression[]): string[] {
  return args
    .map((argument) => context.dialect.constant(localValue(site, argument), site.method.owner))
    .flatMap((value) => (value.kind === 'array' ? value.items : [value]))
    .map((value) => joinPaths('', displayed(context, value)));
}

function registeredInXml(context: LoadedContext): Entry[] {
  return namespaceTags(context.registry, 'websocket:handlers')
    .flatMap((handlers) => handlers.children('mapping'))
    .flatMap((mapping) => {
      const paths = withPlaceholders(context, mapping.get('path') ?? '').split(/\s*,\s*/);
      const source = { text: 'registered in XML', place: mapping.place };
      return context.registry
        .named(mapping.get('handler') ?? '')
        .flatMap((bean) => paths.map((path) => entry(bean, `WS ${joinPaths('', path)}`, bean.place, source)));
    });
}

function standardEndpoints(context: LoadedContext): Entry[] {
  return context.registry.definitions.flatMap((bean) => {
    const declaration = objectTypeOf(bean)?.declaration;
    const endpoint =
      declaration &&
      context.dialect.annotations.of(declaration).defining.direct.find(({ name }) => SERVER_ENDPOINT.test(name));
    return textsOf(context, endpoint, 'value').map((path) => entry(bean, `WS ${path}`, bean.place));
  });
}
