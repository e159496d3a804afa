import { alike, sameItems } from '../../../model/alike';
import { getOrCreate, lazy } from '../../../model/collections';
import { lasting } from '../../../workspace/memory/lifetimes';
import { Computed, Query } from '../../../workspace/memory/memos';
import type { Workspace } from '../../../workspace/workspace';
import type { Property } from './placeholders';

export interface KeyedProperty extends Property {
  readonly key: string;
}

const MAVEN_FILTERED = /(?<![\w.])@[A-Za-z][\w.-]*@(?!\w)/;
const CANONICAL_KEY = /^[a-z\d][a-z\d.-]*(?:\[[^\]]*\][a-z\d.-]*)*$/;

/** One document of a file, or one set of given values. */
export interface PropertySource {
  readonly file?: string;
  /** Boot matches other spellings only for a key that is asked for in lower case with dashes. */
  get(key: string, relaxed: boolean): KeyedProperty | undefined;
  under(prefix: string): readonly KeyedProperty[];
}

export function sourceOf(entries: readonly KeyedProperty[]): PropertySource {
  const exact = lazy(() => new Map(entries.map((entry) => [entry.key, entry])));
  const uniform = lazy(() => new Map(entries.map((entry) => [uniformKey(entry.key), entry])));
  return {
    get(key, relaxed) {
      if (entries.length === 0) return undefined;
      return exact().get(key) ?? (relaxed && CANONICAL_KEY.test(key) ? uniform().get(uniformKey(key)) : undefined);
    },
    under(prefix) {
      const start = uniformKey(prefix);
      const isUnder = (key: string): boolean => !start || key === start || key.startsWith(`${start}.`);
      const found: KeyedProperty[] = [];
      for (const [key, entry] of uniform()) if (isUnder(key)) found.push(entry);
      return found;
    },
  };
}

export function givenValues(values: Readonly<Record<string, string>>): PropertySource {
  return sourceOf(Object.entries(values).map(([key, value]) => ({ key, value })));
}

/** The values of a key that holds a list, written with commas or with indexes; undefined if it is not set. */
export function listIn(source: PropertySource, key: string): string[] | undefined {
  const whole = source.get(key, true);
  if (whole) return [whole.value];
  const items: string[] = [];
  for (let item; (item = source.get(`${key}[${items.length}]`, true));) items.push(item.value);
  return items.length > 0 ? items : undefined;
}

/** A file's documents, in the order written. */
export function sourcesIn(workspace: Workspace, file: string): readonly PropertySource[] {
  return documentsByFile(workspace).get(file);
}

const documentsByFile = lasting((workspace) => {
  const known = new Map<string, PropertySource>();
  const documentsIn = (file: string): PropertySource[] =>
    (workspace.facts(file, 'properties')?.documents ?? []).map((_, index) =>
      getOrCreate(known, `${index} ${file}`, () => liveDocument(workspace, file, index)),
    );
  return new Query(documentsIn, sameItems);
});

/** It answers for the current revision, so an edit touches only those who have asked for a key that it changes. */
function liveDocument(workspace: Workspace, file: string, index: number): PropertySource {
  const current = new Computed(() =>
    sourceOf(
      (workspace.facts(file, 'properties')?.documents[index] ?? []).map(({ key, value, at }) => ({
        key,
        value,
        place: { file, anchor: at },
        unknown: isFiltered(value) || undefined,
      })),
    ),
  );
  const asWritten = new Query((key: string) => current.get().get(key, false), alike);
  const inAnySpelling = new Query((key: string) => current.get().get(key, true), alike);
  const prefixes = new Query((prefix: string) => current.get().under(prefix), alike);
  return {
    file,
    get: (key, relaxed) => (relaxed ? inAnySpelling : asWritten).get(key),
    under: (prefix) => prefixes.get(prefix),
  };
}

/** Maven writes the real value in place of `@name@`. */
export function isFiltered(value: string): boolean {
  return MAVEN_FILTERED.test(value);
}

/** `my.someKey[0]`, `my.some-key.0` and `MY_SOMEKEY_0` all come to the same. */
export function uniformKey(key: string): string {
  const dotted = /^[A-Z\d_]+$/.test(key) ? key.replaceAll('_', '.') : key.replaceAll('[', '.');
  return dotted.toLowerCase().replace(/[-_\]]/g, '');
}
