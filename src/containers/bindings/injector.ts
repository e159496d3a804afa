import { getOrCreate } from '../../model/collections';
import type { Note, Place } from '../../model/place';
import { exclusive, joined, negated } from '../../workspace/values/choices';
import type { Guard } from '../../workspace/values/value';
import type { Binding, Fault, Request } from './binding';

export interface InjectorOptions {
  readonly defaultScope: string;
  readonly autobinds?: boolean;
  readonly skipsBaseClassChecks?: boolean;
}

/** One container object, as the code that configures it leaves it. */
export class Injector {
  name: string | undefined;
  /** In the order they were made, removed ones included. */
  readonly bindings: Binding[] = [];
  /** Made by code that belongs to no binding. */
  readonly lookups: Request[] = [];
  /** Code that may bind any token here but cannot be followed. */
  readonly gaps: Note[] = [];
  /** Libraries that may bind their own tokens here. */
  readonly libraries: Note[] = [];
  readonly faults: Fault[] = [];
  /** Code that cannot be seen may ask it for anything. */
  exposed = false;
  /** It has a parent that source does not name; `parent` is then a guess. */
  adrift = false;
  /** It stands for whatever container loads the modules that no code here does. */
  hypothetical = false;
  /** The last argument of the latest call that loads modules into it. */
  lastModulePlace: Place | undefined;
  private parentInjector: Injector | undefined;
  private readonly byToken = new Map<string, Binding[]>();

  constructor(
    public place: Place,
    readonly options: InjectorOptions,
    /** Those in force when it was made, which go without saying for all that it holds. */
    readonly guards: readonly Guard[],
    /** The binding whose function made it. */
    readonly maker?: Binding,
  ) {}

  get parent(): Injector | undefined {
    return this.parentInjector;
  }

  set parent(parent: Injector | undefined) {
    if (!parent?.lineage().includes(this)) this.parentInjector = parent;
  }

  /** Itself and its ancestors, nearest first. */
  lineage(): Injector[] {
    const lineage: Injector[] = [this];
    for (const { parent } of lineage) if (parent) lineage.push(parent);
    return lineage;
  }

  /** Adds to a list all that code can change in it and in its bindings. */
  listState(state: unknown[]): void {
    const lists = [this.bindings, this.lookups, this.gaps, this.libraries, this.faults];
    state.push(this.name, this.parent, this.adrift, this.exposed, ...lists.map(({ length }) => length));
    for (const { guards, scope, constraint, removal, hooks } of this.bindings) {
      state.push(guards, scope, constraint, removal, hooks.length);
    }
  }

  /** Removed ones included. */
  bindingsOf(key: string | undefined): readonly Binding[] {
    return (key === undefined ? undefined : this.byToken.get(key)) ?? [];
  }

  add(binding: Binding): void {
    const { key, place } = binding.token;
    if (key === undefined) this.gaps.push({ text: 'A token that cannot be followed is bound here.', place });
    else getOrCreate(this.byToken, key, () => []).push(binding);
    this.bindings.push(binding);
  }

  /** A removal that may not happen leaves the bindings in place, on condition that it does not. */
  remove(bindings: readonly Binding[], removal: NonNullable<Binding['removal']>, guards: readonly Guard[]): void {
    for (const binding of bindings) {
      if (binding.removal || exclusive(binding.guards, guards)) continue;
      const doubt = guards.findLast((guard) => !binding.guards.some(({ test }) => test === guard.test));
      if (doubt) binding.guards = joined(binding.guards, [negated(doubt)]);
      else binding.removal = removal;
    }
  }

  /** Whether a token has a binding by now; undefined when source does not tell. */
  has(key: string | undefined, withAncestors: boolean, guards: readonly Guard[]): boolean | undefined {
    const injectors = withAncestors ? this.lineage() : [this];
    const live = injectors
      .flatMap((injector) => injector.bindingsOf(key))
      .filter((binding) => !binding.removal && !exclusive(binding.guards, guards));
    if (live.some((binding) => binding.guards.length === 0)) return true;
    const isOpen = injectors.some(({ gaps, libraries, adrift }) => gaps.length + libraries.length > 0 || adrift);
    return key === undefined || live.length > 0 || isOpen ? undefined : false;
  }
}
