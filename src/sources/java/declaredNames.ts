import { memoize } from '../../model/collections';

interface Text {
  readonly text: string;
}

const TRIVIA = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const PACKAGE = /package\s+([^;\r\n/]+)/y;
const COMMENTS = '(?:\\s|/\\*[^]{0,200}?\\*/|//.*\\n)+';
const DECLARED = new RegExp(`(?:class|interface|enum|record)${COMMENTS}([\\w$\\u00aa-\\uffff]+)`, 'g');
const SUPERTYPE_CLAUSE = /\b(?:extends|implements)\s(?:[^{;/]|\/\/.*|\/\*[^]{0,2000}?\*\/)*/g;
const WORD = /[\w$\u00aa-\uffff]+/g;

// These read a file's text without parsing it. They may name too much, as from a comment, but never too little.

export const packageNameOf = memoize(({ text }: Text): string => {
  let start = 0;
  for (TRIVIA.lastIndex = 0; TRIVIA.test(text);) start = TRIVIA.lastIndex;
  PACKAGE.lastIndex = start;
  return PACKAGE.exec(text)?.[1]?.replace(/\s+/g, '') ?? '';
});

export const declaredNamesIn = memoize(
  ({ text }: Text): ReadonlySet<string> => new Set(Array.from(text.matchAll(DECLARED), ([, name = '']) => name)),
);

/** The words that follow `extends` or `implements`. */
export const supertypeNamesIn = memoize(({ text }: Text): readonly string[] => [
  ...new Set(text.match(SUPERTYPE_CLAUSE)?.flatMap((clause) => clause.match(WORD)?.slice(1) ?? [])),
]);
