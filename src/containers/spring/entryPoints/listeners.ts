import type { EntryPoint } from '../../../model/graph';
import type { Note } from '../../../model/place';
import { shortText } from '../../../model/typeText';
import type { Annotation } from '../annotations/annotation';
import { methodPlace, typeOfVariable } from '../classes/members';
import { inheritedAnnotations, markedMethodsOfBean, methodsOfBean, type ObjectMethod } from '../proxies/methods';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { UNREADABLE } from './attributes';

const LISTENERS = new Set(['@EventListener', '@TransactionalEventListener', '@ApplicationModuleListener']);

/** Methods that listen for application events, by annotation or as an `ApplicationListener`. */
export function eventListenersOf(context: SpringContext, bean: BeanDefinition): EntryPoint[] {
  const annotated = markedMethodsOfBean(context.dialect, bean).flatMap((method) => {
    const [listener] = inheritedAnnotations(method, LISTENERS);
    if (!listener) return [];
    const [place, details] = [methodPlace(method), detailsOf(listener, method)];
    return eventsOf(context, listener, method).map((event): EntryPoint => ({
      kind: 'event',
      label: `on ${event}`,
      place,
      details,
    }));
  });
  return [...annotated, ...asApplicationListener(context, bean)];
}

function eventsOf({ dialect }: SpringContext, listener: Annotation, { owner, facts }: ObjectMethod): string[] {
  const named = [...listener.classes('classes', 'value').map(shortText), ...listener.strings('value')];
  const [parameter] = facts.parameters;
  if (named.length > 0) return named;
  return [parameter ? shortText(typeOfVariable(dialect, owner, parameter, facts)) : UNREADABLE];
}

function detailsOf(listener: Annotation, { annotations }: ObjectMethod): Note[] {
  const condition = listener.string('condition');
  const order = annotations.find('@Order')?.number('value');
  const phase = listener.name === '@EventListener' ? undefined : (listener.symbol('phase') ?? 'AFTER_COMMIT');
  return [
    ...(phase ? [{ text: `in the transaction's phase ${phase}` }] : []),
    ...(condition ? [{ text: `only if ${condition}` }] : []),
    ...(order === undefined ? [] : [{ text: `order ${order}` }]),
  ];
}

function asApplicationListener({ dialect }: SpringContext, bean: BeanDefinition): EntryPoint[] {
  const type = objectTypeOf(bean);
  const view = type && dialect.types.viewAs(type, 'org.springframework.context.ApplicationListener');
  // Many of a library's beans listen for reasons of their own.
  if (!view || !(type.declaration || type.key === view.key)) return [];
  const [event] = view.args;
  const method = methodsOfBean(dialect, bean).find(({ facts }) => facts.name === 'onApplicationEvent');
  const label = `on ${event ? shortText(event) : 'ApplicationEvent'}`;
  return [{ kind: 'event', label, place: method ? methodPlace(method) : bean.place, details: [] }];
}
