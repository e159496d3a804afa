import { sameItems } from '../../../model/alike';
import { getOrCreate } from '../../../model/collections';
import type { Note } from '../../../model/place';
import type { Declaration, Type } from '../../../model/types';
import { Topics } from '../../../workspace/memory/memos';
import { Signal } from '../../../workspace/memory/tracking';
import type { Fault, NameClash } from '../faults';
import { type BeanDefinition, isCertain, labelOf } from './definition';

/** Code that registers beans in a way that cannot be followed. */
export interface OpaqueSupplier {
  readonly note: Note;
  maySupply(type: Type): boolean;
}

/** Who has asked what, since loading ended. */
interface Watch {
  readonly all: Signal;
  readonly names: Topics<string>;
}

/** The definitions of one container, in registration order. */
export class Registry {
  /** Components of its module that no container takes in. They are listed as inactive, but are no candidates. */
  readonly unscanned: BeanDefinition[] = [];
  readonly faults: Fault[] = [];
  /** Every profile that some condition names. */
  readonly profileNames = new Set<string>();
  /** Whether libraries add beans of their own, through auto-configuration, an import or an XML namespace. */
  hasLibraryBeans = false;
  /** Names that XML namespaces give to beans of their own. */
  readonly libraryNames = new Set<string>();
  /** Set when bean names come from code that cannot be followed. */
  namingDoubt: Note | undefined;

  /** By id, which an override takes over together with the position. */
  private readonly active = new Map<string, BeanDefinition>();
  private readonly byName = new Map<string, BeanDefinition[]>();
  private readonly byClass = new Map<Declaration, BeanDefinition>();
  private readonly aliasTargets = new Map<string, string>();
  private readonly positions = new Map<BeanDefinition, number>();
  private sealed: readonly BeanDefinition[] | undefined;
  private retired: BeanDefinition[] = [];
  private readonly retiredByName = new Map<string, BeanDefinition[]>();
  private readonly suppliers: OpaqueSupplier[] = [];
  private watch: Watch | undefined;
  private readonly spareIds = new Map<string, number>();

  constructor(
    private readonly containerId: string,
    readonly allowsOverriding: boolean,
    readonly parent?: Registry,
  ) {}

  get definitions(): readonly BeanDefinition[] {
    this.dependOnAll();
    return this.sealed ?? [...this.active.values()];
  }

  get inactive(): readonly BeanDefinition[] {
    this.dependOnAll();
    return this.retired;
  }

  get opaqueSuppliers(): OpaqueSupplier[] {
    this.dependOnAll();
    return this.suppliers;
  }

  dependOnAll(): void {
    this.watch?.all.read();
  }

  has(definition: BeanDefinition): boolean {
    return this.active.get(definition.id) === definition;
  }

  /** In registration order, once loading has ended; a parent's beans come last. */
  positionOf(definition: BeanDefinition): number {
    return this.positions.get(definition) ?? this.positions.size;
  }

  /** By name or alias, in this container alone. More than one only when undecided conditions keep them apart. */
  named(name: string): readonly BeanDefinition[] {
    this.watch?.names.read(name);
    return this.byName.get(name) ?? this.byName.get(this.canonicalName(name)) ?? [];
  }

  inactiveNamed(name: string): readonly BeanDefinition[] {
    this.watch?.names.read(name);
    return this.retiredByName.get(name) ?? [];
  }

  /** As `named`, but falling back on the parents. */
  lookUp(name: string): readonly BeanDefinition[] {
    const own = this.named(name);
    return own.length > 0 ? own : (this.parent?.lookUp(this.canonicalName(name)) ?? own);
  }

  /** Whether Spring or one of its namespaces registers a bean of this name for itself. */
  isLibraryName(name: string | undefined): boolean {
    if (name === undefined) return false;
    const own = this.canonicalName(name);
    return (
      this.libraryNames.has(own) || own.startsWith('org.springframework.') || Boolean(this.parent?.isLibraryName(own))
    );
  }

  /** A definition made from this class, active or not. */
  ofClass(declaration: Declaration): BeanDefinition | undefined {
    this.dependOnAll();
    return this.byClass.get(declaration);
  }

  /** Adds a definition. If its name is taken it overrides the earlier one, where the container allows that. */
  register(definition: BeanDefinition): void {
    const existing = this.rivalOf(definition);
    if (!existing) this.add(definition, this.named(definition.name).length > 0 ? this.spareId(definition) : undefined);
    else if (this.allowsOverriding) this.replace(existing, definition);
    else this.clash(existing, definition, 'overriding-off');
  }

  /** The definition whose name this one would take. Two that may never exist together are no rivals. */
  rivalOf(definition: BeanDefinition): BeanDefinition | undefined {
    const existing = this.byName.get(definition.name);
    return existing && isCertain(definition) ? existing.find(isCertain) : undefined;
  }

  replace(existing: BeanDefinition, definition: BeanDefinition): void {
    const { id } = existing;
    this.unname(existing);
    this.retire(existing, {
      text: `overridden by ${labelOf(definition)}, which has the same name`,
      place: definition.place,
    });
    this.faults.push({
      kind: 'name-clash',
      name: definition.name,
      first: existing,
      second: definition,
      cause: 'overrides',
    });
    definition.aliases = [...new Set([...existing.aliases, ...definition.aliases])];
    this.add(definition, id);
  }

  clash(first: BeanDefinition, second: BeanDefinition, cause: NameClash['cause']): void {
    this.retire(second, { text: `its name is taken by ${labelOf(first)}`, place: first.place });
    this.faults.push({ kind: 'name-clash', name: second.name, first, second, cause });
  }

  /** Lists a definition as inactive, taking it out if it was registered. Give `why` unless one of its conditions fails. */
  retire(definition: BeanDefinition, why?: Note): void {
    if (this.has(definition) && this.byName.get(definition.name)?.includes(definition)) {
      this.sealed = undefined;
      this.active.delete(definition.id);
      this.unname(definition);
    }
    if (why) definition.conditions = [...definition.conditions, { ...why, holds: false }];
    if (this.inactiveNamed(definition.name).includes(definition)) return;
    getOrCreate(this.retiredByName, definition.name, () => []).push(definition);
    definition.id = this.spareId(definition);
    this.retired.push(definition);
    if (definition.declaration && !this.byClass.has(definition.declaration))
      this.byClass.set(definition.declaration, definition);
  }

  listUnscanned(definition: BeanDefinition, why: Note): void {
    definition.conditions = [{ ...why, holds: false }];
    definition.id = this.spareId(definition);
    this.unscanned.push(definition);
  }

  /** The name may be registered later, or be an alias itself. */
  alias(name: string, alias: string): void {
    if (alias !== name) this.aliasTargets.set(alias, name);
  }

  /** Ends the loading. */
  seal(): void {
    this.sealed = this.definitions;
    for (const definition of this.active.values()) this.positions.set(definition, this.positions.size);
    for (const alias of this.aliasTargets.keys()) {
      for (const definition of this.named(alias)) {
        if (alias !== definition.name && !definition.aliases.includes(alias)) definition.aliases.push(alias);
      }
    }
  }

  /** From now on a memo that asks comes to depend on the answer. Those that asked `earlier` stay where it is the same. */
  startWatching(earlier?: Registry): void {
    const watch = earlier?.watch;
    if (earlier && watch) {
      earlier.watch = undefined;
      watch.all.change();
      watch.names.changeUnless(
        (name) =>
          sameItems(earlier.named(name), this.named(name)) &&
          sameItems(earlier.inactiveNamed(name), this.inactiveNamed(name)) &&
          earlier.canonicalName(name) === this.canonicalName(name),
      );
    }
    this.watch = watch ?? { all: new Signal(), names: new Topics() };
  }

  /** Puts other objects in the place of some definitions, once loading has ended. */
  substitute(standIn: (definition: BeanDefinition) => BeanDefinition): void {
    this.sealed = this.definitions.map(standIn);
    this.retired = this.retired.map(standIn);
    this.positions.clear();
    for (const definition of this.sealed) {
      this.active.set(definition.id, definition);
      this.positions.set(definition, this.positions.size);
    }
    for (const byName of [this.byName, this.retiredByName]) {
      for (const namesakes of byName.values()) namesakes.forEach((each, at) => (namesakes[at] = standIn(each)));
    }
    for (const [declaration, definition] of this.byClass) this.byClass.set(declaration, standIn(definition));
  }

  /** Gives every definition another id, once loading has ended. */
  reidentify(idOf: (definition: BeanDefinition) => string): void {
    const { definitions } = this;
    for (const definition of [...definitions, ...this.inactive]) definition.id = idOf(definition);
    this.active.clear();
    for (const definition of definitions) this.active.set(definition.id, definition);
  }

  private add(definition: BeanDefinition, id = `${this.containerId}/${definition.name}`): void {
    this.sealed = undefined;
    definition.id = id;
    this.active.set(id, definition);
    getOrCreate(this.byName, definition.name, () => []).push(definition);
    for (const alias of definition.aliases) this.alias(definition.name, alias);
    // XML may define a scanned class once more, and a later scan must still see that it was scanned.
    const { declaration, origin } = definition;
    if (declaration && (origin !== 'xml' || this.byClass.get(declaration)?.origin !== 'scanned'))
      this.byClass.set(declaration, definition);
  }

  private unname(definition: BeanDefinition): void {
    const rest = this.byName.get(definition.name)?.filter((other) => other !== definition) ?? [];
    if (rest.length > 0) this.byName.set(definition.name, rest);
    else this.byName.delete(definition.name);
  }

  private spareId({ name }: BeanDefinition): string {
    const number = (this.spareIds.get(name) ?? 0) + 1;
    this.spareIds.set(name, number);
    return `${this.containerId}/${name}~${number}`;
  }

  canonicalName(name: string): string {
    this.watch?.names.read(name);
    let current = name;
    // Bounded, since aliases may form a ring.
    for (let left = this.aliasTargets.size; left > 0 && this.aliasTargets.has(current); left--) {
      current = this.aliasTargets.get(current) ?? current;
    }
    return current;
  }
}
