import { lazy, memoize } from '../../../model/collections';
import type { PropertiesFacts } from '../../../model/jvmFacts';
import type { Workspace } from '../../../workspace/workspace';
import type { Property } from './placeholders';

export interface KeyedProperty extends Property {
  readonly key: string;
}

const MAVEN_FILTERED = /(?<![\w.])@[A-Za-z][\w.-]*@(?!\w)/;
const CANONICAL_KEY = /^[a-z\d][a-z\d.-]*(?:\[[^\]]*\][a-z\d.-]*)*$/;

/** One document of a file, or one set of given values. */
export class PropertySource {
  private readonly exact = lazy(() => new Map(this.entries.map((entry) => [entry.key, entry])));
  private readonly uniform = lazy(() => new Map(this.entries.map((entry) => [uniformKey(entry.key), entry])));

  constructor(readonly entries: readonly KeyedProperty[]) {}

  static of(values: Readonly<Record<string, string>>): PropertySource {
    return new PropertySource(Object.entries(values).map(([key, value]) => ({ key, value })));
  }

  /** Boot matches other spellings only for a key that is asked for in lower case with dashes. */
  get(key: string, relaxed: boolean): KeyedProperty | undefined {
    if (this.entries.length === 0) return undefined;
    return (
      this.exact().get(key) ?? (relaxed && CANONICAL_KEY.test(key) ? this.uniform().get(uniformKey(key)) : undefined)
    );
  }

  /** The values of a key that holds a list, written with commas or with indexes; undefined if it is not set. */
  list(key: string): string[] | undefined {
    const whole = this.get(key, true);
    if (whole) return [whole.value];
    const items: string[] = [];
    for (let item; (item = this.get(`${key}[${items.length}]`, true));) items.push(item.value);
    return items.length > 0 ? items : undefined;
  }

  under(prefix: string): KeyedProperty[] {
    const start = uniformKey(prefix);
    return [...this.uniform()].flatMap(([key, entry]) =>
      !start || key === start || key.startsWith(`${start}.`) ? entry : [],
    );
  }
}

const sourcesByFacts = memoize<PropertiesFacts, PropertySource[]>(() => []);

/** A file's documents, in the order written. They are indexed once for each version of the file. */
export function sourcesIn(workspace: Workspace, file: string): readonly PropertySource[] {
  const facts = workspace.facts(file, 'properties');
  const sources = facts ? sourcesByFacts(facts) : [];
  for (const document of facts?.documents.slice(sources.length) ?? []) {
    const entries = document.map(({ key, value, at }) => ({
      key,
      value,
      place: { file, anchor: at },
      ...(isFiltered(value) && { unknown: true }),
    }));
    sources.push(new PropertySource(entries));
  }
  return sources;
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
