import { itemsOf, joined } from '../../../workspace/values/choices';
import { distinctItems } from '../../../workspace/values/lists';
import { truthOf } from '../../../workspace/values/operators';
import {
  arrayOf,
  type Invocation,
  type LibraryValue,
  objectOf,
  textOf,
  type Value,
} from '../../../workspace/values/value';
import { oneOrMany } from '../reading/values';

const UTILITY_PACKAGES = /^(lodash(-es)?|es-toolkit|@nestjs\/common)$/;

/** The few helper functions that module lists are often put through. */
export function listUtility(
  { package: from, name }: LibraryValue,
  { args: [subject, ...rest], place }: Invocation,
): Value | undefined {
  if (!subject || !UTILITY_PACKAGES.test(from)) return undefined;
  if (subject.kind === 'object' && (name === 'omit' || name === 'pick')) {
    const keys = rest.flatMap(oneOrMany).map(textOf);
    const kept = [...subject.properties].filter(([key]) => keys.includes(key) === (name === 'pick'));
    return keys.includes(undefined) ? undefined : { ...objectOf(kept, place), spreads: [...subject.spreads] };
  }
  if (!['uniq', 'compact', 'flatten'].includes(name)) return undefined;
  const items = itemsOf(subject);
  if (name === 'uniq') return arrayOf(distinctItems(items), place);
  if (name === 'compact')
    return arrayOf(
      items.filter(({ value }) => truthOf(value) !== false),
      place,
    );
  const flat = items.flatMap((item) =>
    item.value.kind === 'array'
      ? itemsOf(item.value).map((inner) => ({ ...inner, guards: joined(item.guards, inner.guards) }))
      : item,
  );
  return arrayOf(flat, place);
}
