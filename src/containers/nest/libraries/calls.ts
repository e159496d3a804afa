import { getOrCreate } from '../../../model/collections';
import type { Evaluator } from '../../../workspace/values/evaluator';
import {
  type ClassValue,
  type Invocation,
  type LibraryValue,
  literal,
  objectOf,
  textOf,
  unknown,
  type Value,
} from '../../../workspace/values/value';
import { LIST_NAMES, type ListName } from '../definitions';
import { COMMON } from '../reading/values';
import { configurableModuleBuilder } from './builder';
import { listUtility } from './utilities';
import { configToken, tokenMaker } from './tokens';

const redefined = new WeakMap<ClassValue, Map<ListName, Value>>();

/** What a call into Nest or a well-known library gives, where wiring depends on it. */
export function libraryCall(evaluator: Evaluator, call: Invocation): Value | undefined {
  const { callee, args, place } = call;
  if (callee.kind !== 'library') return undefined;
  switch (`${callee.package} ${callee.name}`) {
    case `${COMMON} forwardRef`:
      return args[0] && objectOf([['forwardRef', args[0]]], place);
    case `${COMMON} mixin`:
      return args[0];
    case `${COMMON} ConfigurableModuleBuilder`:
      return configurableModuleBuilder(evaluator, call);
    case 'global Reflect.defineMetadata':
      recordList(evaluator, args);
      return undefined;
    case '@nestjs/config registerAs':
      return namespacedConfig(evaluator, call);
    default:
      return tokenMaker(callee)?.(args, place, evaluator) ?? listUtility(callee, call);
  }
}

/** Decorators that wrap `@Module` pick its keys out by this table. */
export function libraryConstant({ package: from, name, place }: LibraryValue): Value | undefined {
  if (from !== COMMON || name !== 'MODULE_METADATA') return undefined;
  return objectOf(
    LIST_NAMES.map((list) => [list.toUpperCase(), literal(list, place)]),
    place,
  );
}

/** The list that `Reflect.defineMetadata` has put in place of the decorator's. */
export function redefinedList(cls: ClassValue, list: ListName): Value | undefined {
  return redefined.get(cls)?.get(list);
}

function recordList(evaluator: Evaluator, [key, value, target]: readonly Value[]): void {
  const list = LIST_NAMES.find((name) => name === textOf(key));
  if (!list || !value || target?.kind !== 'class') return;
  evaluator.changing(target);
  getOrCreate(redefined, target, () => new Map<ListName, Value>()).set(list, value);
}

function namespacedConfig(evaluator: Evaluator, { args, place }: Invocation): Value | undefined {
  const key = configToken(args, place, evaluator);
  return (
    key && {
      kind: 'native',
      label: 'configuration',
      member: (name) => (name === 'KEY' ? key : undefined),
      call: (read) => unknown('configuration is read at run time', read.place),
      place,
    }
  );
}
