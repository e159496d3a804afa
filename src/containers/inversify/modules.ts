import { posix } from 'node:path';
import { getOrCreate } from '../../model/collections';
import { namer } from '../../model/namer';
import { type Place, placeKey } from '../../model/place';
import { libraryOf, tokenText } from '../../workspace/values/tokens';
import { isNullish, nativeFunction, type NativeValue, unknown, type Value } from '../../workspace/values/value';
import { nativeOf } from '../bindings/arguments';
import { assumption } from '../bindings/binding';
import type { Injector } from '../bindings/injector';
import type { Recording } from '../bindings/recording';
import type { InversifyProgram } from './program';

interface Module {
  name?: string;
  readonly callback: Value;
  readonly place: Place;
  isLoaded?: boolean;
  /** It is given to a `load` whose container is not known. */
  isStray?: boolean;
}

/** The arguments of a module's callback up to version 6, after `bind`. */
const POSITIONAL = ['unbind', 'isBound', 'rebind', 'unbindAsync'];

/** Folders that mark code for another process. */
const SIDE = /(?:^|\/)(browser|frontend|client|renderer|node|backend|server|electron-main|worker)(?=\/)/;

/** Loading a module may make more of them, and without end where its code leads back to itself. */
const MOST_GENERATIONS = 3;

/** Container modules, and their loading. */
export class Modules {
  private readonly all = new Map<Value, Module>();
  private readonly hosts = new Map<unknown, Injector>();
  private readonly numbered = namer();
  /** How often leftovers have been found among the modules that each piece of code makes. */
  private readonly generations = new Map<string, number>();

  constructor(private readonly program: InversifyProgram) {}

  create(callback: Value, place: Place): NativeValue {
    const module: Module = { callback, place };
    this.program.recording.evaluator.functions.reserve(callback);
    const named = (name: string): void => void (module.name ??= name === 'default' ? stemOf(place) : name);
    const value: NativeValue = { kind: 'native', label: 'a container module', place, named };
    this.all.set(value, module);
    return value;
  }

  nameOf(value: Value): string | undefined {
    const module = this.moduleOf(value);
    return module && titleOf(module);
  }

  /** The default export of a file or, if it has none, the modules that it exports by name. */
  exportedBy(file: Value): Value[] {
    const { members } = this.program.recording.evaluator;
    const main = members.get(file, 'default', file.place);
    return isNullish(main)
      ? members.entriesOf(file).flatMap(([, value]) => (this.moduleOf(value) ? value : []))
      : [main];
  }

  load(given: Value, injector: Injector): void {
    this.program.recording.evaluator.forEachOption(given, (value) => {
      const module = this.moduleOf(value);
      const { place } = value;
      if (module) this.run(module, injector);
      else if (libraryOf(value))
        injector.libraries.push({ text: `${tokenText(value)} is loaded from a library.`, place });
      else if (!isNullish(value))
        injector.gaps.push({ text: 'A module that cannot be followed is loaded here.', place });
      return value;
    });
  }

  loadAnywhere(values: readonly Value[]): void {
    for (const module of values.flatMap((value) => this.moduleOf(value) ?? [])) module.isStray = true;
  }

  /**
   * Loads the modules that no visible code loads into a stand-in container, one for each side of the application.
   * Each is only assumed to be there, so two of them never tie. False if there were none.
   */
  loadLeftovers(others: readonly Recording[]): boolean {
    const { recording } = this.program;
    const generationsAt = (site: string): number => this.generations.get(site) ?? 0;
    const leftovers = [...this.all].filter(
      ([, { isLoaded, place }]) =>
        !isLoaded && generationsAt(placeKey(place)) < MOST_GENERATIONS && !recording.leavesTo(others, place.file),
    );
    if (leftovers.length === 0) return false;
    for (const site of new Set(leftovers.map(([, { place }]) => placeKey(place)))) {
      this.generations.set(site, generationsAt(site) + 1);
    }
    // A module that is itself bound as a value is meant for children of the container that holds it.
    const holders = new Map(
      recording.injectors.flatMap(({ bindings }) => bindings.map(({ source, injector }) => [source.value, injector])),
    );
    for (const [value, module] of leftovers) {
      if (module.isLoaded) continue;
      const holder = holders.get(value);
      const side = SIDE.exec(module.place.file)?.[1];
      const host = getOrCreate(this.hosts, holder ?? side, () => this.createHost(module.place, holder, side));
      const known = host.bindings.length;
      const isLoaded = assumption(`${this.numbered(titleOf(module))} is loaded`, module.place);
      recording.assuming(isLoaded, () => this.run(module, host));
      for (const { token } of module.isStray ? host.bindings.slice(known) : []) recording.stray(token);
    }
    return true;
  }

  private createHost(place: Place, holder: Injector | undefined, side: string | undefined): Injector {
    const host = this.program.recording.createInjector(place, { defaultScope: 'transient' });
    host.name = holder ? 'modules loaded on demand' : `${side ?? 'other'} modules`;
    host.parent = holder;
    host.adrift = !holder;
    host.hypothetical = true;
    host.gaps.push({ text: 'No visible code loads this module, so its container may have more.', place });
    return host;
  }

  private moduleOf(value: Value): Module | undefined {
    const native = nativeOf(value);
    const module = native && this.all.get(native);
    if (module && value.kind === 'object' && value.instanceOf) module.name ??= tokenText(value.instanceOf);
    return module;
  }

  /** The first argument serves both forms of callback: it is `bind`, and it has the methods of the later options. */
  private run(module: Module, injector: Injector): void {
    const { handles, recording, version } = this.program;
    const { place, callback } = module;
    module.isLoaded = true;
    const method = (name: string): NativeValue | undefined => handles.method(injector, name, place, titleOf(module));
    const bind = nativeFunction('bind', place, (invocation) => {
      version.sawLegacyCall();
      return method('bind')?.call?.(invocation) ?? unknown('bind gave nothing', place);
    });
    const others = POSITIONAL.flatMap((name) => method(name) ?? []);
    if (callback.kind === 'unknown') injector.gaps.push({ text: "A module's callback cannot be followed.", place });
    recording.evaluator.call(callback, [{ ...bind, data: injector, member: method }, ...others]);
  }
}

function titleOf({ name, place }: Module): string {
  return name ?? stemOf(place);
}

function stemOf({ file }: Place): string {
  return posix.parse(file).name;
}
