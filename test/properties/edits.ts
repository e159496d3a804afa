import fc from 'fast-check';

type Mutation = (text: string, a: number, b: number) => string | undefined;

const LINES = /(?<=\n)/;
const WORDS = /\b/;

function swap(text: string, separator: RegExp, a: number, b: number) {
  const parts = text.split(separator);
  const [i, j] = [a % parts.length, b % parts.length];
  return parts.with(i, parts[j]).with(j, parts[i]).join('');
}

function splice(text: string, separator: RegExp, at: number, change: (part: string, all: string[]) => string) {
  const parts = text.split(separator);
  return parts.with(at % parts.length, change(parts[at % parts.length], parts)).join('');
}

/** What typing, pasting and deleting do to a file. Undefined deletes it. */
const MUTATIONS: Record<string, Mutation> = {
  truncate: (text, a) => text.slice(0, a % (text.length + 1)),
  swapLines: (text, a, b) => swap(text, LINES, a, b),
  swapWords: (text, a, b) => swap(text, WORDS, a, b),
  dropLine: (text, a) => splice(text, LINES, a, () => ''),
  dropWord: (text, a) => splice(text, WORDS, a, () => ''),
  dropAnnotation: (text, a) => splice(text, /(?=@)/, a, (part) => part.replace(/^@\w+(\([^()]*\))?/, '')),
  repeatLine: (text, a) => splice(text, LINES, a, (line) => line + line),
  blankLine: (text, a) => splice(text, LINES, a, (line) => `\n${line}`),
  otherName: (text, a, b) =>
    splice(text, /(?=\b[A-Z])/, a, (part, all) => part.replace(/^\w+/, /^\w*/.exec(all[b % all.length])?.[0] ?? '')),
  typeSymbol: (text, a, b) => splice(text, WORDS, a, (word) => word + '{}()<>"\'`@.,;$*/\\'.charAt(b % 17)),
  deleteFile: () => undefined,
};

const position = fc.noBias(fc.nat(100_000));

export const anyEdit = fc.record({
  kind: fc.constantFrom(...Object.keys(MUTATIONS), 'restore'),
  file: position,
  a: position,
  b: position,
});

/** Applies an edit to `files`, and gives the change. */
export function applyEdit(files: Map<string, string>, originals: Map<string, string>, { kind, file, a, b }) {
  const path = [...originals.keys()][file % originals.size];
  const text = kind === 'restore' || !files.has(path) ? originals.get(path) : MUTATIONS[kind](files.get(path), a, b);
  if (text === undefined) files.delete(path);
  else files.set(path, text);
  return new Map([[path, text]]);
}
