import type { Note, Place } from '../../../model/place';
import { joined, optionsOf } from '../../../workspace/values/choices';
import { libraryOf } from '../../../workspace/values/tokens';
import type { Item, Value } from '../../../workspace/values/value';
import {
  type Export,
  type ForeignCode,
  type Import,
  type InvalidEntry,
  LIST_NAMES,
  type ListName,
  type Provider,
} from '../definitions';
import { foreignCode } from '../libraries/foreign';
import { libraryModuleCall, libraryModuleKey } from '../libraries/modules';
import { classDecoratorsOf, findCommon } from './decorators';
import { bareProvider, customProviders } from './providers';
import type { Reading } from './reading';
import { dereference, privateToken, tokenOf } from './tokens';
import { classOfModule, isFromPackage, listedItems, notFollowed, propertyOf } from './values';

/** Collects the entries of one module's lists. */
export class ModuleLists {
  readonly imports: Import[] = [];
  readonly providers: Provider[] = [];
  readonly exports: Export[] = [];
  readonly gaps: (Note & { list: ListName })[] = [];
  readonly foreign: ForeignCode[] = [];
  readonly invalid: InvalidEntry[] = [];

  constructor(private readonly reading: Reading) {}

  read(list: ListName, value: Value | undefined, dynamic: boolean): void {
    for (const item of listedItems(value)) this.add(list, item, dynamic);
  }

  add(list: ListName, item: Item, dynamic: boolean): void {
    const { value, guards, place } = item;
    if (item.spread) this.skip(list, value, place);
    else if (value.kind === 'literal' && (list !== 'exports' || !value.value)) {
      if (this.reading.evaluator.files.isDamaged(value.place.file)) {
        this.leaveOpen({ text: 'it comes from a file with a syntax error', place }, [list]);
      }
      // Under a guard it may be the branch that a filter takes out.
      else if (guards.length === 0) this.invalid.push({ list, value, place });
    } else if (list === 'imports') this.addImport(item, dynamic);
    else if (list === 'exports') this.addExport(item);
    else this.addProvider(list, item, dynamic);
  }

  /** Records that a list may hold anything more. */
  leaveOpen(note: Note, lists: readonly ListName[] = LIST_NAMES): void {
    for (const list of lists) this.gaps.push({ ...note, list });
  }

  private addImport({ value: written, guards: outer, place }: Item, dynamic: boolean): void {
    const { evaluator } = this.reading;
    const { value: target, forward } = dereference(evaluator, written);
    for (const { value, guards } of optionsOf(target)) {
      if (!isModule(value)) this.skip('imports', value, place);
      else this.imports.push({ module: value, forward, dynamic, guards: joined(outer, guards), listedAt: place });
    }
  }

  private addProvider(list: ListName, item: Item, dynamic: boolean): void {
    const { value, place } = item;
    const bare = bareProvider(this.reading, item, list === 'controllers' ? 'controller' : 'provider', dynamic);
    const provide = propertyOf(value, 'provide');
    if (bare) this.providers.push(bare);
    else if (!provide || value.kind !== 'object') this.skip(list, value, place);
    else {
      for (const option of optionsOf(provide)) {
        const token = tokenOf(option.value);
        const listed = { guards: joined(item.guards, option.guards), listedAt: place };
        const providers = token ? customProviders(this.reading, value, token, listed) : [];
        for (const provider of providers) this.providers.push({ ...provider, dynamic });
        if (!token) this.skip(list, option.value, place);
      }
    }
  }

  private addExport({ value: written, guards, place }: Item): void {
    const { value: target } = dereference(this.reading.evaluator, written);
    for (const option of optionsOf(propertyOf(target, 'provide') ?? propertyOf(target, 'module') ?? target)) {
      const { value } = option;
      const call = libraryModuleCall(value);
      const isDynamic = call?.kind === 'call' && /Module\./.test(libraryOf(call)?.name ?? '');
      const token = isDynamic ? { ...privateToken('module', call), key: libraryModuleKey(call) } : tokenOf(value);
      if (token)
        this.exports.push({
          token,
          isModule: this.isUnimportedModule(value),
          guards: joined(guards, option.guards),
          listedAt: place,
        });
      else this.skip('exports', value, place);
    }
  }

  private isUnimportedModule(value: Value): boolean {
    if (value.kind !== 'class' || this.imports.some(({ module }) => classOfModule(module) === value)) return false;
    return findCommon(classDecoratorsOf(this.reading.evaluator, value), 'Module') !== undefined;
  }

  /** What a library makes can name no class of the workspace unless it is handed one, so it hides less than a gap. */
  private skip(list: ListName, value: Value, place: Place): void {
    if (!isFromPackage(value) || isUtility(value)) return this.leaveOpen(notFollowed(value, place), [list]);
    // A list taken out of a library's dynamic module holds that library's tokens.
    const unreadOf = value.kind === 'member' ? libraryOf(value)?.package : undefined;
    this.foreign.push({ ...foreignCode(value, place), unreadOf });
  }
}

function isModule(value: Value): boolean {
  return classOfModule(value).kind === 'class' || (libraryModuleCall(value) !== undefined && !isUtility(value));
}

/** A plain function of a package that has nothing to do with Nest, such as lodash's `uniq`, may return anything. */
function isUtility(value: Value): boolean {
  const library = libraryOf(value);
  return library !== undefined && value.kind !== 'library' && !/nest|Module/.test(library.package + library.name);
}
