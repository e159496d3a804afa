import type { EntryPoint } from '../../../model/graph';
import type { Note, Place } from '../../../model/place';
import type { AppliedDecorator } from '../../../workspace/values/decorators';
import type { Evaluator } from '../../../workspace/values/evaluator';
import { type ClassValue, textOf, type Value } from '../../../workspace/values/value';
import { decoratedMethodsOf, type Method, placeOfName } from './classes';
import { classDecoratorsOf, decoratorsOn, findCommon } from './decorators';
import { COMMON, displayText, oneOrMany, propertyOf } from './values';

const VERBS = ['Get', 'Post', 'Put', 'Delete', 'Patch', 'Options', 'Head', 'Search', 'All'];

const PARAMETER_KINDS: Readonly<Record<string, string>> = {
  Param: 'path variable',
  Query: 'query',
  Body: 'body',
  Headers: 'header',
};

/** By package and decorator: the kind, and the word that opens the label. */
const HANDLERS: Readonly<Record<string, readonly [EntryPoint['kind'], string]>> = {
  '@nestjs/schedule Cron': ['scheduled', 'cron'],
  '@nestjs/schedule Interval': ['scheduled', 'interval'],
  '@nestjs/schedule Timeout': ['scheduled', 'timeout'],
  '@nestjs/event-emitter OnEvent': ['event', ''],
  '@nestjs/microservices MessagePattern': ['message', ''],
  '@nestjs/microservices EventPattern': ['event', ''],
  '@nestjs/microservices GrpcMethod': ['message', 'gRPC'],
  '@nestjs/websockets SubscribeMessage': ['websocket', ''],
  '@nestjs/bull Processor': ['message', 'queue'],
  '@nestjs/bull Process': ['message', 'job'],
  '@nestjs/bullmq Processor': ['message', 'queue'],
  '@nestjs/cqrs CommandHandler': ['message', 'command'],
  '@nestjs/cqrs QueryHandler': ['message', 'query'],
  '@nestjs/cqrs EventsHandler': ['event', ''],
  '@nestjs/graphql Query': ['graphql', 'query'],
  '@nestjs/graphql Mutation': ['graphql', 'mutation'],
  '@nestjs/graphql Subscription': ['graphql', 'subscription'],
};

export function entryPointsOf(evaluator: Evaluator, cls: ClassValue): EntryPoint[] {
  const controller = findCommon(classDecoratorsOf(evaluator, cls), 'Controller');
  const onClass = decoratorsOn(evaluator, cls).flatMap((one) => handler(one, cls.declaration.facts.name, one.place));
  const onMethods = decoratedMethodsOf(evaluator, cls).flatMap((method) => {
    const { owner, facts } = method;
    return decoratorsOn(evaluator, owner, facts).flatMap((decorator) =>
      controller && decorator.package === COMMON
        ? routes(evaluator, controller, decorator, method)
        : handler(decorator, facts.name, placeOfName(owner, facts)),
    );
  });
  return [...onClass, ...onMethods];
}

function routes(
  evaluator: Evaluator,
  controller: AppliedDecorator,
  mapping: AppliedDecorator,
  method: Method,
): EntryPoint[] {
  const verb = mapping.name === 'Sse' ? 'Get' : mapping.name;
  if (!VERBS.includes(verb)) return [];
  const [options] = controller.args;
  const details = parametersOf(evaluator, method);
  return pathsIn(options?.kind === 'object' ? propertyOf(options, 'path') : options).flatMap((prefix) =>
    pathsIn(mapping.args[0]).map((path): EntryPoint => {
      const label = `${verb.toUpperCase()} /${`${prefix}/${path}`.split('/').filter(Boolean).join('/')}`;
      return { kind: 'http', label, place: placeOfName(method.owner, method.facts), details };
    }),
  );
}

function pathsIn(value: Value | undefined): string[] {
  const paths = oneOrMany(value).map((path) => textOf(path) ?? '…');
  return paths.length > 0 ? paths : [''];
}

function parametersOf(evaluator: Evaluator, { owner, facts }: Method): Note[] {
  return facts.parameters.flatMap((parameter) =>
    decoratorsOn(evaluator, owner, parameter).flatMap(({ name, args }) => {
      const kind = PARAMETER_KINDS[name];
      const subject = textOf(args[0]) ?? (parameter.type?.kind === 'named' ? parameter.type.name : parameter.name);
      return kind ? [{ text: `${kind} ${subject}`, place: placeOfName(owner, parameter) }] : [];
    }),
  );
}

function handler({ package: from, name, args }: AppliedDecorator, ownName: string, place: Place): EntryPoint[] {
  const [kind, word] = HANDLERS[`${from} ${name}`] ?? [];
  if (!kind) return [];
  const [first] = args;
  const named = args.map((argument) => textOf(propertyOf(argument, 'name'))).find(Boolean);
  const given = first && first.kind !== 'function' ? displayText(first) : undefined;
  const subject = (first?.kind === 'object' || kind === 'graphql' ? named : undefined) ?? given ?? ownName;
  return [{ kind, label: `${word} ${subject}`.trim(), place, details: [] }];
}
