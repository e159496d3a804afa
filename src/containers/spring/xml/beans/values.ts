import type { Place } from '../../../../model/place';
import { type Block, settingOf } from '../state';
import type { Written, XmlTag } from '../tag';

/** What XML gives to a property, an argument or an item. */
export type Value = { readonly place: Place } & (
  | { readonly kind: 'text'; readonly text: string; readonly key?: string }
  /** `idref` passes only the name, and `parent` skips the container's own beans. */
  | { readonly kind: 'ref'; readonly name: Written; readonly form?: 'idref' | 'parent' }
  /** An inner bean: a `<bean>`, or an element of another namespace. */
  | { readonly kind: 'inner'; readonly tag: XmlTag; readonly block: Block }
  | { readonly kind: 'collection'; readonly items: readonly Value[]; readonly merges: boolean }
  | { readonly kind: 'null' }
);

const COLLECTIONS = ['list', 'set', 'array', 'map', 'props'];
const NO_VALUE = ['description', 'meta', 'key'];

/** The value of a `<property>`, `<constructor-arg>`, `<entry>` or `<key>`. */
export function valueIn(holder: XmlTag, block: Block): Value {
  const name = holder.written('ref', 'value-ref');
  if (name) return { kind: 'ref', name, place: holder.place };
  const text = holder.attribute('value')?.value;
  if (text !== undefined) return { kind: 'text', text, key: holder.get('key'), place: holder.place };
  const nested = holder.children().find((child) => !NO_VALUE.includes(child.name));
  const value: Value = nested ? valueOf(nested, block) : { kind: 'null', place: holder.place };
  return { ...value, place: placeOfValueIn(holder) };
}

/** The whole element, so that every name within it answers to the cursor, unless inner beans need that room. */
export function placeOfValueIn(holder: XmlTag): Place {
  return holder.descendants((tag) => tag.name !== 'bean').some(({ name }) => name === 'bean')
    ? holder.place
    : holder.extent;
}

export function valueOf(tag: XmlTag, block: Block): Value {
  const { place } = tag;
  if (tag.schema !== 'beans' || tag.name === 'bean') return { kind: 'inner', tag, block, place };
  if (COLLECTIONS.includes(tag.name)) {
    return { kind: 'collection', items: itemsOf(tag, block), merges: settingOf(tag, block, 'merge') === 'true', place };
  }
  if (tag.name === 'value' || tag.name === 'prop')
    return { kind: 'text', text: tag.element.text, key: tag.get('key'), place };
  const name = tag.written('bean', 'local', 'parent');
  const form = tag.name === 'idref' ? 'idref' : tag.get('parent') ? 'parent' : undefined;
  return name ? { kind: 'ref', name, form, place } : { kind: 'null', place };
}

/** A map's keys count among its items where they may be beans. */
export function itemsOf(collection: XmlTag, block: Block): Value[] {
  return collection.children().flatMap((child): Value[] => {
    if (NO_VALUE.includes(child.name)) return [];
    if (child.name !== 'entry') return [valueOf(child, block)];
    const name = child.written('key-ref');
    const keys: Value[] = name
      ? [{ kind: 'ref', name, place: name.place }]
      : child.children('key').map((key) => valueIn(key, block));
    return [
      ...(keys.length > 0 ? [{ kind: 'collection' as const, items: keys, merges: false, place: child.place }] : []),
      valueIn(child, block),
    ];
  });
}

/** The plain texts of a value, as of a list of locations or of class names. */
export function textsOf(value: Value | undefined): string[] {
  if (value?.kind === 'collection') return value.items.flatMap(textsOf);
  return value?.kind === 'text' ? [value.text] : [];
}
