import { alike } from '../../../model/alike';
import { getOrCreate, groupBy } from '../../../model/collections';
import type { ClassType, Type } from '../../../model/types';
import { erasedClass, OBJECT, sameClass } from '../../../workspace/linking/hierarchy';
import type { Topics } from '../../../workspace/memory/memos';
import type { Dialect } from '../dialect';
import type { BeanDefinition } from '../registry/definition';
import { hasUnknownPart } from './generics';
import { offeredTypes } from './offeredTypes';

/** A definition under one of the types that it offers. */
export interface Offer {
  readonly definition: BeanDefinition;
  readonly type: Type;
  readonly position: number;
}

interface Entry extends Offer {
  /** `type` seen as the supertype under which it is filed. */
  readonly view: ClassType;
}

type Filed = Offer & Partial<Entry>;

/** Keys that no type has. */
const ALL_OFFERS = '(all)';
const OPEN_OFFERS = '(open)';

/** Past this many beans of one generic class, those with other type arguments are no longer listed as candidates. */
const MOST_LISTED = 16;
const OPEN_ARGUMENT = '';

/** Definitions indexed by every supertype, so that a search costs only what it finds. */
export class Pool {
  /** Where it is set, a memo that searches comes to depend on the keys that it looks under. */
  watch: Topics<string> | undefined;
  private readonly unbounded: Offer[] = [];
  private readonly all: Offer[] = [];
  private readonly bySupertype = new Map<string, Entry[]>();
  private readonly byFirstArgument = new Map<Entry[], Map<string, Entry[]>>();

  constructor(
    private readonly dialect: Dialect,
    definitions: readonly BeanDefinition[],
    typesOf: (definition: BeanDefinition) => readonly Type[] = (definition) => offeredTypes(dialect, definition),
  ) {
    for (const definition of definitions) {
      if (!definition.isInner)
        for (const type of typesOf(definition)) this.add({ definition, type, position: this.all.length });
    }
  }

  /** Offers of library types, or of classes that extend one, whose supertypes are not all known. */
  get open(): readonly Offer[] {
    this.watch?.read(OPEN_OFFERS);
    return this.unbounded;
  }

  /** Whether both have the same offers under a key. */
  agreesWith(other: Pool, key: string): boolean {
    const [own, theirs] = [this.filedUnder(key), other.filedUnder(key)];
    const isSame = ({ definition, type, view }: Filed, at: number): boolean =>
      definition === theirs[at]?.definition && alike(type, theirs[at].type) && alike(view, theirs[at].view);
    return own.length === theirs.length && own.every(isSame);
  }

  /** In registration order, each definition once. Type arguments are not checked. */
  assignableTo(wanted: Type): Offer[] {
    const erased = erasedClass(wanted);
    const target = erased?.key === OBJECT.key ? undefined : erased;
    this.watch?.read(target ? filingKey(target) : ALL_OFFERS);
    if (this.all.length === 0) return [];
    const offers = target
      ? this.narrowed(target).filter(({ view }) => sameClass(view, target))
      : this.all.filter(({ type }) => this.dialect.types.isSubtype(type, wanted));
    return offers.filter((offer, index) => offers[index - 1]?.definition !== offer.definition);
  }

  private filedUnder(key: string): readonly Filed[] {
    return key === ALL_OFFERS ? this.all : key === OPEN_OFFERS ? this.unbounded : (this.bySupertype.get(key) ?? []);
  }

  private add(offer: Offer): void {
    this.all.push(offer);
    const type = erasedClass(offer.type);
    if (!type) return;
    const { types, open } = this.dialect.types.ancestry(type);
    if (open) this.unbounded.push(offer);
    const { definition, position } = offer;
    for (const view of types) {
      const entry = { definition, type: offer.type, position, view };
      const entries = this.bySupertype.get(filingKey(view));
      if (entries) entries.push(entry);
      else this.bySupertype.set(filingKey(view), [entry]);
    }
  }

  private narrowed(target: ClassType): Entry[] {
    const entries = this.bySupertype.get(filingKey(target)) ?? [];
    const argument = firstArgumentKey(target);
    if (entries.length <= MOST_LISTED || argument === OPEN_ARGUMENT) return entries;
    const groups = getOrCreate(this.byFirstArgument, entries, () =>
      groupBy(entries, ({ view }) => (hasUnknownPart(view) ? OPEN_ARGUMENT : firstArgumentKey(view))),
    );
    return [...(groups.get(argument) ?? []), ...(groups.get(OPEN_ARGUMENT) ?? [])].sort(
      (a, b) => a.position - b.position,
    );
  }
}

/** A library type goes by its simple name, since its package may not be known. A search tells namesakes apart. */
function filingKey({ declaration, key, simpleName }: ClassType): string {
  return declaration ? key : simpleName;
}

function firstArgumentKey({ args: [first] }: ClassType): string {
  return first?.kind === 'class' ? first.simpleName : OPEN_ARGUMENT;
}
