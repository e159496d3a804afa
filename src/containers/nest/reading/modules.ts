import type { Expression, Statement } from '../../../model/code';
import { expressionsIn } from '../../../model/walk';
import { optionsOf } from '../../../workspace/values/choices';
import { type ClassValue, type Guard, itemOf, type ObjectValue, type Value } from '../../../workspace/values/value';
import { LIST_NAMES, type ModuleDefinition, type Provider } from '../definitions';
import { redefinedList } from '../libraries/calls';
import { foreignCode } from '../libraries/foreign';
import { readLibraryModule } from '../libraries/modules';
import { methodsOf, placeOfName } from './classes';
import { classDecoratorsOf, decoratorsOn, findCommon } from './decorators';
import { ModuleLists } from './lists';
import { namesInLists } from './names';
import { bareProvider } from './providers';
import type { Reading } from './reading';
import { classOfModule, guardsOfFlag, isFromPackage, listedItems, notFollowed, propertyOf } from './values';

/** `module` is a class or a dynamic module, of the workspace or of a library. */
export function readModule(reading: Reading, module: Value): ModuleDefinition {
  const cls = classOfModule(module);
  if (cls.kind !== 'class') return readLibraryModule(reading, module);
  const dynamic = module.kind === 'object' ? module : undefined;
  const lists = new ModuleLists(reading);
  const own = bareProvider(reading, { ...itemOf(cls), place: placeOfName(cls) }, 'module');
  if (own) lists.providers.push(own);

  const metadata = readDecorators(reading, cls, lists);
  for (const list of LIST_NAMES) lists.read(list, propertyOf(dynamic, list), true);
  if (dynamic) noteSpreads(dynamic, lists);
  lists.providers.push(...middlewareOf(reading, cls));

  const { imports, providers, exports, gaps, foreign, invalid } = lists;
  const isGlobal = findCommon(classDecoratorsOf(reading.evaluator, cls), 'Global');
  const global: readonly Guard[] | undefined = isGlobal ? [] : guardsOfFlag(propertyOf(dynamic, 'global'));
  const { name } = cls.declaration.facts;
  const place = placeOfName(cls);
  return {
    name,
    classKey: cls.key,
    place,
    cls,
    dynamic,
    metadata,
    global,
    imports,
    providers,
    exports,
    gaps,
    foreign,
    invalid,
    reads: namesInLists(reading.evaluator, cls, metadata),
  };
}

/** Each list comes from the nearest class that gives it. Returns the class's own metadata. */
function readDecorators(reading: Reading, cls: ClassValue, lists: ModuleLists): ObjectValue | undefined {
  const { evaluator } = reading;
  const { classes, end } = evaluator.classes.lineageOf(cls);
  const given = classes.map((owner) => findCommon(decoratorsOn(evaluator, owner), 'Module')?.args[0]);
  for (const list of LIST_NAMES) {
    const listIn = (metadata?: Value): Value | undefined =>
      metadata?.kind === 'choice' ? evaluator.member(metadata, list) : propertyOf(metadata, list);
    lists.read(list, redefinedList(cls, list) ?? given.map(listIn).find(Boolean), false);
  }

  for (const { value: metadata } of given.flatMap((one) => (one ? optionsOf(one) : []))) {
    if (metadata.kind === 'object') noteSpreads(metadata, lists);
    else lists.leaveOpen(notFollowed(metadata, metadata.place));
  }
  if (end && isFromPackage(end)) lists.foreign.push(foreignCode(end, placeOfName(cls)));
  else if (end?.kind === 'unknown') lists.leaveOpen(notFollowed(end, placeOfName(cls)));
  const [metadata] = given;
  const other = !metadata && decoratorsOn(evaluator, cls).find(({ name }) => name !== 'Global');
  if (other) lists.leaveOpen({ text: `@${other.name} could not be followed`, place: other.place });
  if (evaluator.files.isDamaged(cls.declaration.file)) {
    lists.leaveOpen({ text: 'its file has a syntax error', place: placeOfName(cls) });
  }
  return metadata?.kind === 'object' ? metadata : undefined;
}

function noteSpreads({ spreads, properties, place }: ObjectValue, lists: ModuleLists): void {
  for (const spread of spreads) {
    if (isFromPackage(spread)) lists.foreign.push(foreignCode(spread, place));
    else
      lists.leaveOpen(
        notFollowed(spread, place),
        LIST_NAMES.filter((list) => !properties.has(list)),
      );
  }
}

/** The classes that `configure` hands to `consumer.apply`. */
function middlewareOf(reading: Reading, cls: ClassValue): Provider[] {
  const { evaluator } = reading;
  const configure = methodsOf(evaluator, cls).find(({ facts }) => facts.name === 'configure');
  if (!configure) return [];
  return appliedIn(configure.facts.body ?? [])
    .flatMap((args) => listedItems(evaluator.evaluate(args, configure.owner.scope)))
    .flatMap((item) => (item.value.kind === 'class' ? (bareProvider(reading, item, 'middleware') ?? []) : []));
}

/** The arguments of each call of `apply`, as a list. */
function appliedIn(body: readonly Statement[]): Expression[] {
  return expressionsIn(body).flatMap(({ expression: call }): Expression[] => {
    const isApply = call.kind === 'call' && call.callee.kind === 'member' && call.callee.name === 'apply';
    return isApply ? [{ kind: 'array', items: call.args, at: call.at }] : [];
  });
}
