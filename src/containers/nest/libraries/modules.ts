import { optionsOf } from '../../../workspace/values/choices';
import { libraryOf } from '../../../workspace/values/tokens';
import { type Guard, type ObjectValue, textOf, type Value } from '../../../workspace/values/value';
import { LIST_NAMES, type ModuleDefinition, type Token } from '../definitions';
import { ModuleLists } from '../reading/lists';
import { customProviders } from '../reading/providers';
import type { Reading } from '../reading/reading';
import { privateToken, tokenOf } from '../reading/tokens';
import { guardsOfFlag, isFromPackage, oneOrMany, placeOfProperty, propertyOf } from '../reading/values';
import { knownExports, type ModuleUse } from './exports';
import { foreignCode } from './foreign';
import { libraryValue } from './tokens';

/** The library's class or call behind an entry of `imports`, also where an object adds to it. */
export function libraryModuleCall(value: Value): Value | undefined {
  const candidates = value.kind === 'object' ? [propertyOf(value, 'module'), ...value.spreads] : [value];
  return candidates.find((candidate) => candidate && isFromPackage(candidate));
}

/** The key of the module's class. */
export function libraryModuleKey(call: Value): string {
  const use = useOf(call);
  return tokenOf(libraryValue(use.package, use.module, call.place))?.key ?? '';
}

export function readLibraryModule(reading: Reading, module: Value): ModuleDefinition {
  const call = libraryModuleCall(module) ?? module;
  const use = useOf(call);
  const lists = new ModuleLists(reading);
  const known = knownExports(use, reading.evaluator);
  const tokens = known?.tokens.map((value) => value && tokenOf(value));
  for (const token of tokens ?? []) if (token) addExported(lists, token, use);
  if (!tokens) lists.foreign.push(foreignCode(call, call.place));
  else if (tokens.includes(undefined)) lists.foreign.push({ ...foreignCode(call, call.place), unreadOf: use.package });

  if (use.module === 'ConditionalModule') readConditional(lists, use);
  for (const options of optionObjects(use)) readAsyncOptions(reading, lists, options, use);
  for (const list of LIST_NAMES) lists.read(list, propertyOf(module, list), true);

  const { imports, providers, exports, gaps, foreign } = lists;
  const global = guardsOfFlag(propertyOf(module, 'global') ?? known?.global);
  const identity = { name: use.module, classKey: libraryModuleKey(call), place: call.place };
  return {
    ...identity,
    options: optionObjects(use).find(isAsync),
    global,
    imports,
    providers,
    exports,
    gaps,
    foreign,
    invalid: [],
    reads: [],
  };
}

function useOf(call: Value): ModuleUse {
  const { package: from = '', name = '' } = libraryOf(call) ?? {};
  const [module = '', method = ''] = name.split('.');
  const args = call.kind === 'call' ? call.args : [];
  return { package: from, module: module || from, method: method.replace(/Async$/, ''), args, place: call.place };
}

function addExported(lists: ModuleLists, token: Token, { place }: ModuleUse): void {
  const listed = { token, guards: [], listedAt: place };
  const type = token.value.kind === 'literal' ? undefined : token.text;
  const places = { tokenAt: place, place, extent: place };
  lists.providers.push({
    ...listed,
    ...places,
    role: 'provider',
    recipe: 'library',
    type,
    scope: 'singleton',
    points: [],
    bare: false,
  });
  lists.exports.push(listed);
}

/** `ConditionalModule.registerWhen(module, condition)` imports and exports the module if the condition holds. */
function readConditional(lists: ModuleLists, { args: [module, condition], place }: ModuleUse): void {
  if (!module) return;
  const test = textOf(condition) ? `${textOf(condition)} is not "false"` : 'the condition of registerWhen holds';
  const guards: Guard[] = [{ test, outcome: true, place }];
  for (const list of ['imports', 'exports'] as const) lists.add(list, { value: module, guards, place }, true);
}

/** The arguments, and the objects in their lists: several queues, models or clients come in one call. */
function optionObjects({ args }: ModuleUse): ObjectValue[] {
  return args
    .flatMap((argument) => [...oneOrMany(argument), ...oneOrMany(propertyOf(argument, 'clients'))])
    .filter((value) => value.kind === 'object');
}

function isAsync(options: ObjectValue): boolean {
  return ['useFactory', 'useClass', 'useExisting'].some((name) => propertyOf(options, name));
}

/** By a convention that libraries share, these options are resolved inside the library's module. */
function readAsyncOptions(reading: Reading, lists: ModuleLists, options: ObjectValue, use: ModuleUse): void {
  lists.read('imports', propertyOf(options, 'imports'), true);
  if (!isAsync(options)) return;
  for (const name of ['providers', 'extraProviders']) lists.read('providers', propertyOf(options, name), true);

  const useClass = propertyOf(options, 'useClass');
  if (useClass) {
    for (const { value, guards } of optionsOf(useClass)) {
      lists.add('providers', { value, guards, place: placeOfProperty(options, 'useClass') }, true);
    }
    return;
  }
  const name = textOf(propertyOf(options, 'name'));
  const token = privateToken(`${use.module} options${name ? ` (${name})` : ''}`, options);
  lists.providers.push(...customProviders(reading, options, token, { guards: [], listedAt: options.place }));
}
