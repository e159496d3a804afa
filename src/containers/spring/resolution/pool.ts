import { getOrCreate, groupBy } from '../../../model/collections';
import type { ClassType, Type } from '../../../model/types';
import { erasedClass, OBJECT, sameClass } from '../../../workspace/linking/hierarchy';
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

/** Past this many beans of one generic class, those with other type arguments are no longer listed as candidates. */
const MOST_LISTED = 16;
const OPEN_ARGUMENT = '';

/** Definitions indexed by every supertype, so that a search costs only what it finds. */
export class Pool {
  /** Offers of library types, or of classes that extend one, whose supertypes are not all known. */
  readonly open: Offer[] = [];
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

  /** In registration order, each definition once. Type arguments are not checked. */
  assignableTo(wanted: Type): Offer[] {
    if (this.all.length === 0) return [];
    const target = erasedClass(wanted);
    const offers =
      !target || target.key === OBJECT.key
        ? this.all.filter(({ type }) => this.dialect.types.isSubtype(type, wanted))
        : this.narrowed(target).filter(({ view }) => sameClass(view, target));
    return offers.filter((offer, index) => offers[index - 1]?.definition !== offer.definition);
  }

  private add(offer: Offer): void {
    this.all.push(offer);
    const type = erasedClass(offer.type);
    if (!type) return;
    const { types, open } = this.dialect.types.ancestry(type);
    if (open) this.open.push(offer);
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
