import { getOrCreate } from '../../../model/collections';
import type { ClassType, Type } from '../../../model/types';
import table from './libraryTypes.json';
import { libraryClass } from '../../../model/typeText';

// The table is written by scripts/libraryTypes/generate.js, which describes its form.

export interface LibraryType {
  readonly kind: 'class' | 'interface';
  readonly typeParameters: readonly string[];
  /** Every direct supertype but `Object`, in any of the versions read. Each is in the table too. */
  readonly supertypes: readonly ClassType[];
}

const PACKAGES: ReadonlyMap<string, string> = new Map(Object.entries(table));
const entriesByPackage = new Map<string, Map<string, string>>();
const types = new Map<string, LibraryType>();

/** Undefined for a type whose hierarchy is not known. */
export function libraryType(key: string): LibraryType | undefined {
  const { packageName, fields } = entryOf(key);
  const [, kind, parameters, supertypes] = fields;
  if (!kind) return undefined;
  return getOrCreate(types, key, () => {
    const typeParameters = parameters ? parameters.split(',') : [];
    const tokens = (supertypes?.match(/[\w$.]+|\[\]|[^,]/g) ?? []).reverse();
    const parsed: ClassType[] = [];
    while (tokens.length > 0) parsed.push(takeType(tokens, packageName, typeParameters) as ClassType);
    return { kind: kind === 'i' ? 'interface' : 'class', typeParameters, supertypes: parsed };
  });
}

/** The method that Spring would infer as the destroy method of a `@Bean` of this type. */
export function libraryCloseMethod(key: string): 'close' | 'shutdown' | undefined {
  const method = entryOf(key).fields[4];
  return method === 'close' || method === 'shutdown' ? method : undefined;
}

/** The public types of a library's package, nested ones dotted; undefined for a package that is not known. */
export function libraryNamesIn(packageName: string): ReadonlyMap<string, string> | undefined {
  const entries = PACKAGES.get(packageName);
  if (entries === undefined) return undefined;
  return getOrCreate(
    entriesByPackage,
    packageName,
    () => new Map(entries.split(' ').map((entry) => [entry.split('|', 1)[0] ?? '', entry])),
  );
}

export function knowsEveryTypeIn(packageName: string): boolean {
  return PACKAGES.get(packageName)?.startsWith('*') === false;
}

function entryOf(key: string): { packageName: string; fields: string[] } {
  const dot = key.search(/\.[A-Z]/);
  const packageName = key.slice(0, dot);
  return {
    packageName,
    fields:
      libraryNamesIn(packageName)
        ?.get(key.slice(dot + 1))
        ?.split('|') ?? [],
  };
}

/** Takes one type from the end of `tokens`. */
function takeType(tokens: string[], packageName: string, variables: readonly string[]): Type {
  const take = (): Type => takeType(tokens, packageName, variables);
  const name = tokens.pop() ?? '';
  if (name === '?') return { kind: 'wildcard' };
  if (name === '+') return { kind: 'wildcard', upper: take() };
  if (name === '-') return { kind: 'wildcard', lower: take() };
  if (name === '[]') return { kind: 'array', element: take() };
  if (variables.includes(name)) return { kind: 'variable', name };
  if (/^[a-z]+$/.test(name)) return { kind: 'primitive', name };
  const args: Type[] = [];
  if (tokens.at(-1) === '<') {
    for (tokens.pop(); tokens.at(-1) !== '>';) args.push(take());
    tokens.pop();
  }
  return { ...libraryClass(/^[A-Z]/.test(name) ? `${packageName}.${name}` : name), args };
}
