import type { Place } from '../../../model/place';
import type { AppliedDecorator } from '../../../workspace/values/decorators';
import type { Evaluator } from '../../../workspace/values/evaluator';
import { libraryOf } from '../../../workspace/values/tokens';
import { type LibraryValue, literal, textOf, type Value } from '../../../workspace/values/value';
import type { Supplier } from '../definitions';
import { CORE, propertyOf } from '../reading/values';

// The tokens of well-known libraries, as those libraries make them.

type MakeToken = (args: readonly Value[], place: Place, evaluator: Evaluator) => Value | undefined;

/** Exports that are plain strings of their own name. */
const STRING_CONSTANTS: Readonly<Record<string, readonly string[]>> = {
  [CORE]: ['APP_GUARD', 'APP_INTERCEPTOR', 'APP_PIPE', 'APP_FILTER', 'REQUEST', 'INQUIRER'],
  '@nestjs/cache-manager': ['CACHE_MANAGER'],
};

/** Modules that always export the same tokens of their own package, and how each is imported. */
export const FIXED_EXPORTS: readonly (Supplier & { readonly tokens: readonly string[] })[] = [
  { package: CORE, module: 'DiscoveryModule', call: '', tokens: ['DiscoveryService', 'MetadataScanner'] },
  { package: '@nestjs/config', module: 'ConfigModule', call: '', tokens: ['ConfigService'] },
  { package: '@nestjs/jwt', module: 'JwtModule', call: '.register({})', tokens: ['JwtService'] },
  { package: '@nestjs/axios', module: 'HttpModule', call: '', tokens: ['HttpService'] },
  { package: '@nestjs/cache-manager', module: 'CacheModule', call: '.register()', tokens: ['CACHE_MANAGER', 'Cache'] },
  {
    package: '@nestjs/cqrs',
    module: 'CqrsModule',
    call: '',
    tokens: ['CommandBus', 'QueryBus', 'EventBus', 'EventPublisher', 'UnhandledExceptionBus'],
  },
  {
    package: '@nestjs/event-emitter',
    module: 'EventEmitterModule',
    call: '.forRoot()',
    tokens: ['EventEmitter2', 'EventEmitterReadinessWatcher'],
  },
  { package: '@nestjs/schedule', module: 'ScheduleModule', call: '.forRoot()', tokens: ['SchedulerRegistry'] },
];

const TYPEORM = { package: '@nestjs/typeorm', module: 'TypeOrmModule' };
const MONGOOSE = { package: '@nestjs/mongoose', module: 'MongooseModule' };

/** The suppliers of the strings that the functions below have made. */
const suppliers = new WeakMap<Value, Supplier>();

export const repositoryToken: MakeToken = ([entity, source], place, evaluator) => {
  const name = dataSourceName(source);
  if (entity?.kind !== 'class' || name === undefined) return undefined;
  const { end } = evaluator.classes.lineageOf(entity);
  const isRepository = end && libraryOf(end)?.name.endsWith('Repository');
  if (isRepository && !name) return entity;
  const text = `${name && `${name}_`}${entity.declaration.facts.name}${isRepository ? '' : 'Repository'}`;
  const call = `.forFeature([$]${name && `, '${name}'`})`;
  return supplied(text, place, { ...TYPEORM, call, subject: entity });
};

export const dataSourceToken = (kind: 'DataSource' | 'EntityManager' | 'Connection'): MakeToken => {
  return ([source], place) => {
    const name = dataSourceName(source);
    if (name === undefined) return undefined;
    return name ? supplied(name + kind, place, TYPEORM) : libraryValue('typeorm', kind, place);
  };
};

export const connectionToken: MakeToken = ([connection], place) => {
  const name = nameIn(connection);
  if (name === undefined) return undefined;
  return supplied(name && name !== 'DatabaseConnection' ? `${name}Connection` : 'DatabaseConnection', place, MONGOOSE);
};

export const modelToken: MakeToken = ([model, connection], place, evaluator) => {
  const prefix = nameIn(connection) === '' ? '' : textOf(connection && connectionToken([connection], place, evaluator));
  const name = textOf(model);
  if (!name || prefix === undefined) return undefined;
  if (prefix) return supplied(`${prefix}/${name}Model`, place, MONGOOSE);
  return supplied(`${name}Model`, place, { ...MONGOOSE, call: '.forFeature([$])' });
};

export const queueToken = (from: string): MakeToken => {
  return ([queue], place) => {
    const name = nameIn(queue);
    const call = queue ? '.registerQueue({ name: $ })' : '.registerQueue({})';
    const supplier = { package: from, module: 'BullModule', call, subject: queue };
    return name === undefined ? undefined : supplied(`BullQueue_${name || 'default'}`, place, supplier);
  };
};

export const configToken: MakeToken = ([namespace], place) => {
  const name = textOf(namespace);
  return name
    ? supplied(`CONFIGURATION(${name})`, place, { package: '@nestjs/config', module: 'ConfigModule' })
    : undefined;
};

/** Each function that makes a token, with the decorator that injects it. */
const MAKERS: readonly (readonly [from: string, maker: string, decorator: string, make: MakeToken])[] = [
  [TYPEORM.package, 'getRepositoryToken', 'InjectRepository', repositoryToken],
  [TYPEORM.package, 'getDataSourceToken', 'InjectDataSource', dataSourceToken('DataSource')],
  [TYPEORM.package, 'getEntityManagerToken', 'InjectEntityManager', dataSourceToken('EntityManager')],
  [MONGOOSE.package, 'getModelToken', 'InjectModel', modelToken],
  [MONGOOSE.package, 'getConnectionToken', 'InjectConnection', connectionToken],
  ['@nestjs/bull', 'getQueueToken', 'InjectQueue', queueToken('@nestjs/bull')],
  ['@nestjs/bullmq', 'getQueueToken', 'InjectQueue', queueToken('@nestjs/bullmq')],
  ['@nestjs/config', 'getConfigToken', '', configToken],
];

export function tokenMaker({ package: from, name }: LibraryValue): MakeToken | undefined {
  return MAKERS.find(([own, maker]) => own === from && maker === name)?.[3];
}

/** The token that a decorator such as `@InjectRepository` asks for, where that is known. */
export function injectedByLibrary(
  evaluator: Evaluator,
  { package: from, name, args, place }: AppliedDecorator,
): Value | undefined {
  return MAKERS.find(([own, , decorator]) => own === from && decorator === name)?.[3](args, place, evaluator);
}

/** One form for a library's export that can be written in several. */
export function canonical(value: Value): Value {
  if (value.kind !== 'library') return value;
  if (STRING_CONSTANTS[value.package]?.includes(value.name)) return literal(value.name, value.place);
  const isEmitter = value.package === 'eventemitter2' && /^(|default|EventEmitter2)$/.test(value.name);
  return isEmitter ? libraryValue('@nestjs/event-emitter', 'EventEmitter2', value.place) : value;
}

export function supplierOf(value: Value): Supplier | undefined {
  if (value.kind !== 'library') return suppliers.get(value);
  if (value.package === 'typeorm' && ['DataSource', 'EntityManager'].includes(value.name)) return TYPEORM;
  return FIXED_EXPORTS.find((known) => known.package === value.package && known.tokens.includes(value.name));
}

export function libraryValue(from: string, name: string, place: Place): LibraryValue {
  return { kind: 'library', package: from, name, place };
}

function supplied(text: string, place: Place, supplier: Supplier): Value {
  const token = literal(text, place);
  suppliers.set(token, supplier);
  return token;
}

/** Empty where no name is given, and undefined where it is not known. */
function nameIn(value: Value | undefined): string | undefined {
  return !value || value.kind === 'literal' ? (textOf(value) ?? '') : undefined;
}

function dataSourceName(source: Value | undefined): string | undefined {
  const name = nameIn(source?.kind === 'object' ? propertyOf(source, 'name') : source);
  return name === 'default' ? '' : name;
}
