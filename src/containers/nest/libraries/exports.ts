import type { Place } from '../../../model/place';
import type { Evaluator } from '../../../workspace/values/evaluator';
import { literal, type Value } from '../../../workspace/values/value';
import { oneOrMany, propertyOf } from '../reading/values';
import {
  connectionToken,
  dataSourceToken,
  FIXED_EXPORTS,
  libraryValue,
  modelToken,
  queueToken,
  repositoryToken,
} from './tokens';

/** How a library's module is written in `imports`. */
export interface ModuleUse {
  readonly package: string;
  readonly module: string;
  /** Without its `Async`; empty for the bare class. */
  readonly method: string;
  readonly args: readonly Value[];
  readonly place: Place;
}

export interface KnownExports {
  /** Undefined stands for one that is not known. */
  readonly tokens: readonly (Value | undefined)[];
  /** The flag that makes the module global. */
  readonly global?: Value;
}

type Describe = (use: ModuleUse, evaluator: Evaluator) => KnownExports;

/** Their `forRoot` is global unless it is told otherwise. */
const GLOBAL_AT_ROOT = ['CqrsModule', 'EventEmitterModule', 'ScheduleModule'];

const typeOrm: Describe = ({ method, args: [first, second], place }, evaluator) => {
  const sources = second ? [second] : [];
  if (method === 'forFeature') {
    return { tokens: oneOrMany(first).map((entity) => repositoryToken([entity, ...sources], place, evaluator)) };
  }
  const name = second ?? propertyOf(first, 'name');
  const kinds = method ? (['DataSource', 'EntityManager', 'Connection'] as const) : [];
  return {
    tokens: kinds.map((kind) => dataSourceToken(kind)(name ? [name] : [], place, evaluator)),
    global: literal(true, place),
  };
};

const mongoose: Describe = ({ method, args, place }, evaluator) => {
  if (method !== 'forFeature') {
    const names = args.flatMap((options) => propertyOf(options, 'connectionName') ?? []);
    return { tokens: method ? [connectionToken(names, place, evaluator)] : [], global: literal(true, place) };
  }
  const models = oneOrMany(args[0]).flatMap((model) => [model, ...oneOrMany(propertyOf(model, 'discriminators'))]);
  return { tokens: models.map((model) => modelToken([nameOf(model) ?? model, ...args.slice(1)], place, evaluator)) };
};

const bull: Describe = ({ package: from, method, args, place }, evaluator) => {
  const queues = method === 'registerQueue' ? args : [];
  return { tokens: queues.map((queue) => queueToken(from)([nameOf(queue) ?? literal('', place)], place, evaluator)) };
};

const clients: Describe = ({ args: [options] }) => ({
  tokens: oneOrMany(propertyOf(options, 'clients') ?? options).map(nameOf),
  global: propertyOf(options, 'isGlobal'),
});

const DESCRIBED: Readonly<Record<string, Describe>> = {
  '@nestjs/typeorm TypeOrmModule': typeOrm,
  '@nestjs/mongoose MongooseModule': mongoose,
  '@nestjs/bull BullModule': bull,
  '@nestjs/bullmq BullModule': bull,
  '@nestjs/microservices ClientsModule': clients,
};

/** What a well-known module exports. Undefined for any other. */
export function knownExports(use: ModuleUse, evaluator: Evaluator): KnownExports | undefined {
  const described = DESCRIBED[`${use.package} ${use.module}`];
  if (described) return described(use, evaluator);
  const fixed = FIXED_EXPORTS.find((known) => known.package === use.package && known.module === use.module);
  if (!fixed) return undefined;

  const [options] = use.args;
  const loaded =
    use.module === 'ConfigModule' ? oneOrMany(use.method === 'forFeature' ? options : propertyOf(options, 'load')) : [];
  const tokens = [
    ...fixed.tokens.map((name) => libraryValue(use.package, name, use.place)),
    ...loaded.flatMap((config) => (config.kind === 'function' ? [] : [evaluator.member(config, 'KEY')])),
  ];
  const byDefault =
    use.method === 'forRoot' && GLOBAL_AT_ROOT.includes(use.module) ? literal(true, use.place) : undefined;
  return {
    tokens,
    global: propertyOf(options, 'isGlobal') ?? propertyOf(options, 'global') ?? byDefault ?? unread(use),
  };
}

/** The `name` of an options object; options that were not followed stand for their own name. */
function nameOf(options: Value): Value | undefined {
  return options.kind === 'object' ? (propertyOf(options, 'name') ?? options.spreads[0]) : options;
}

/** Options that were not followed may hold the flag. */
function unread({ method, args: [options] }: ModuleUse): Value | undefined {
  if (method === 'forFeature' || options?.kind === 'literal') return undefined;
  return options?.kind === 'object' ? options.spreads[0] : options;
}
