import type { Random } from '../oracle/nest/random';

/** Gives the file's new text. `word` is a class, constant or string that some file of the project declares or uses. */
export type Edit = (text: string, random: Random, word: string) => string;

function replaceOne(text: string, pattern: RegExp, random: Random, replacement: (...groups: string[]) => string) {
  const match = random.pick([...text.matchAll(pattern)]);
  if (!match) return text;
  return text.slice(0, match.index) + replacement(...match) + text.slice(match.index + match[0].length);
}

export function at(pattern: RegExp, replacement: (word: string, ...groups: string[]) => string): Edit {
  return (text, random, word) => replaceOne(text, pattern, random, (...groups) => replacement(word, ...groups));
}
