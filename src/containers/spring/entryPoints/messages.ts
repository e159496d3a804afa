import { sameItems } from '../../../model/alike';
import type { EntryPoint } from '../../../model/graph';
import type { ClassType } from '../../../model/types';
import type { Annotation } from '../annotations/annotation';
import { methodPlace } from '../classes/members';
import { inheritedAnnotations, markedMethodsOfBean, type ObjectMethod } from '../proxies/methods';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { perContext } from '../registry/memos';
import { combinedPaths, displayed, textsOf, UNREADABLE } from './attributes';
import { configuringCalls } from './code';
import { requestDetails } from './requestDetails';

/** For each listener, its broker and the attributes that name what it listens to. */
const BROKERS = new Map([
  ['@KafkaListener', ['Kafka', 'topics', 'topicPattern']],
  ['@RabbitListener', ['RabbitMQ', 'queues']],
  ['@JmsListener', ['JMS', 'destination']],
  ['@PulsarListener', ['Pulsar', 'topics', 'topicPattern']],
  ['@StreamListener', ['stream', 'target', 'value']],
  ['@ServiceActivator', ['channel', 'inputChannel']],
  ['io.awspring.cloud.sqs.annotation.SqsListener', ['SQS', 'queueNames', 'value']],
]);
/** Each of these handles a part of what a listener on its class receives. */
const HANDLERS = new Map([
  ['@KafkaHandler', '@KafkaListener'],
  ['@RabbitHandler', '@RabbitListener'],
]);
const DESTINATIONS = new Map([
  ['@MessageMapping', 'MESSAGE'],
  ['@SubscribeMapping', 'SUBSCRIBE'],
]);
const GRAPHQL = new Map([
  ['@QueryMapping', 'query'],
  ['@MutationMapping', 'mutation'],
  ['@SubscriptionMapping', 'subscription'],
  ['@SchemaMapping', 'field'],
  ['@BatchMapping', 'field'],
]);
const MARKS = new Set([BROKERS, HANDLERS, DESTINATIONS, GRAPHQL].flatMap((table) => [...table.keys()]));

const applicationPrefixes = perContext(
  (context): string[] =>
    configuringCalls(context, 'configureMessageBroker', 'setApplicationDestinationPrefixes').flatMap(
      ({ call, method }) =>
        call.args.map((argument) => displayed(context, context.dialect.constant(argument, method.owner))),
    ),
  sameItems,
);

/** Methods that messages reach: over STOMP or RSocket, from a broker, or as GraphQL operations. */
export function messageHandlersOf(context: SpringContext, bean: BeanDefinition): EntryPoint[] {
  const type = objectTypeOf(bean);
  if (!type) return [];
  return markedMethodsOfBean(context.dialect, bean).flatMap((method) =>
    inheritedAnnotations(method, MARKS).flatMap((mark) => {
      const replies = ['@SendTo', '@SendToUser'].flatMap((name) =>
        textsOf(context, method.annotations.find(name), 'value'),
      );
      const details = [
        ...requestDetails(context, method, false),
        ...replies.map((to) => ({ text: `answers to ${to}` })),
      ];
      const kind = GRAPHQL.has(mark.name) ? 'graphql' : 'message';
      return labelsOf(context, type, method, mark).map((label) => ({
        kind,
        label,
        place: methodPlace(method),
        details,
      }));
    }),
  );
}

function labelsOf(context: SpringContext, type: ClassType, method: ObjectMethod, mark: Annotation): string[] {
  const onClass = (name: string): Annotation | undefined => context.dialect.annotations.findInHierarchy(type, name);
  if (GRAPHQL.has(mark.name)) {
    return [`${GRAPHQL.get(mark.name)} ${mark.string('name', 'field', 'value') ?? method.facts.name}`];
  }
  if (DESTINATIONS.has(mark.name)) {
    const destinations = destinationsOf(context, onClass('@MessageMapping'), mark);
    return destinations.map((destination) => `${DESTINATIONS.get(mark.name)} ${destination}`);
  }
  const listener = HANDLERS.get(mark.name);
  const [broker, ...attributes] = BROKERS.get(listener ?? mark.name) ?? [];
  const sources = textsOf(context, listener ? onClass(listener) : mark, ...attributes);
  return (sources.length > 0 ? sources : [UNREADABLE]).map((source) => `${broker} ${source}`);
}

function destinationsOf(context: SpringContext, onClass: Annotation | undefined, own: Annotation): string[] {
  const [outer, inner] = [textsOf(context, onClass, 'value'), textsOf(context, own, 'value')];
  const prefixes = applicationPrefixes(context);
  // RSocket separates the parts of a route with dots.
  const isDotted = prefixes.length === 0 && ![...outer, ...inner].some((text) => text.includes('/'));
  if (isDotted && inner.length > 0) return inner.map((route) => [...outer.slice(0, 1), route].join('.'));
  return combinedPaths(prefixes, combinedPaths(outer, inner));
}
