import { getOrCreate, memoize } from '../../../model/collections';
import { remembered } from '../../memory/lifetimes';
import type { SourceFile } from '../../sourceFile';

/** What a file's text suggests, found without parsing it. It may say too much, never too little. */
interface Mentions {
  /** Words after `extends` or `implements`. */
  readonly supertypes: readonly string[];
  /** Pairs of a name and another name under which it may go on. */
  readonly renames: readonly (readonly [string, string])[];
}

const WORD = /[\p{ID_Continue}$]+/gu;
const HERITAGE = /\b(?:extends|implements)\s(?:<[^<>;]{0,300}>|[^{;]){1,1000}/g;
const RENAME = /\sas\s(?<=([\p{ID_Continue}$]+)\s+as\s)\s*([\p{ID_Continue}$]+)\s*[,}]/gu;
const ALIAS = /\b(?:type|import|const)\s+([\p{Lu}_$][\p{ID_Continue}$]*)\s*(?:<[^;=]{0,200}>)?\s*=([^;{]{1,200})/gu;
const DEFAULT_IMPORT = /\bimport\s+(?:type\s+)?([\p{ID_Continue}$]+)\s*(?:,|from\b)/gu;
const DEFAULT_EXPORT = /\bexport\s+default\s+(?:(?:abstract|class|interface)\s+)*([\p{ID_Continue}$]+)/gu;

const mentionsIn = memoize(({ text }: SourceFile): Mentions => {
  const wordsIn = (part = ''): string[] => part.match(WORD) ?? [];
  const pairs = (pattern: RegExp, read: (first: string, second: string) => [string, string][]): [string, string][] =>
    Array.from(text.matchAll(pattern)).flatMap(([, first = '', second = '']) => read(first, second));
  return {
    supertypes: [...new Set(text.match(HERITAGE)?.flatMap(wordsIn))],
    renames: [
      ...pairs(RENAME, (name, alias) => [[name, alias]]),
      ...pairs(ALIAS, (alias, meaning) => wordsIn(meaning).map((name) => [name, alias])),
      ...pairs(DEFAULT_IMPORT, (alias) => [['default', alias]]),
      ...pairs(DEFAULT_EXPORT, (name) => [[name, 'default']]),
    ],
  };
});

/** Gives the files that may declare a subtype of a name, in order, so that only those need parsing. */
export const subtypeFilesOf = remembered((workspace) =>
  indexSubtypeFiles(workspace.filesByAspect('typescript', mentionsIn)),
);

function indexSubtypeFiles(files: readonly SourceFile[]): (name: string) => string[] {
  const filesByName = new Map<string, string[]>();
  const aliasesByName = new Map<string, string[]>();
  for (const file of files) {
    const { supertypes, renames } = mentionsIn(file);
    for (const name of supertypes) getOrCreate(filesByName, name, () => []).push(file.path);
    for (const [name, alias] of renames) getOrCreate(aliasesByName, name, () => []).push(alias);
  }
  return (name) => {
    const names = new Set([name]);
    for (const known of names) for (const alias of aliasesByName.get(known) ?? []) names.add(alias);
    return [...new Set([...names].flatMap((known) => filesByName.get(known) ?? []))].sort();
  };
}
