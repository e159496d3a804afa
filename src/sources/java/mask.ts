const OPENER = /\/[/*]|["']/g;
const REST_OF_LINE = /.*/y;
const STRING = /"(?:[^"\\\r\n]|\\.)*"/y;
const CHARACTER = /'(?:[^'\\\r\n]|\\.)*'/y;
const TEXT_BLOCK = /"""(?:[^"\\]|\\[^]|"(?!""))*"""/y;

/**
 * The text with its comments and the insides of its literals blanked, every offset unchanged.
 * Brackets and keywords can then be found by plain search. It suits Kotlin and Groovy too.
 */
export function maskText(text: string): string {
  const parts: string[] = [];
  const lastCommentEnd = text.lastIndexOf('*/');
  let copied = 0;
  OPENER.lastIndex = 0;
  for (let match = OPENER.exec(text); match; match = OPENER.exec(text)) {
    const [opener, start] = [match[0], match.index];
    const closedEnd = opener === '/*' ? commentEnd(text, start, lastCommentEnd) : literalEnd(text, start);
    // What is left open ends with its line, so that the rest of a half-typed file stays code.
    const end = closedEnd ?? endOf(REST_OF_LINE, text, start) ?? text.length;
    parts.push(text.slice(copied, start));
    if (opener.length === 2) parts.push(' '.repeat(end - start));
    else if (closedEnd === undefined) parts.push('#'.padEnd(end - start));
    else parts.push(opener.padEnd(end - start - 1), opener);
    OPENER.lastIndex = copied = end;
  }
  parts.push(text.slice(copied));
  return parts.join('');
}

/** Where a sticky pattern ends when it matches at `start`. */
export function endOf(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** The offset of the bracket that closes the one at `open`, in masked text; -1 if none does. */
export function closerOf(code: string, open: number): number {
  const opener = code.charCodeAt(open);
  const closer = code[open] === '(' ? opener + 1 : opener + 2;
  for (let depth = 0, index = open; index < code.length; index++) {
    const character = code.charCodeAt(index);
    if (character === opener) depth++;
    else if (character === closer && --depth === 0) return index;
  }
  return -1;
}

/** The offset just past the last character before `offset` that is not white space. */
export function trimmedEnd(code: string, offset: number): number {
  let end = offset;
  while (end > 0 && code.charCodeAt(end - 1) <= 32) end--;
  return end;
}

/** The first offset from `offset` on that is not white space. */
export function trimmedStart(code: string, offset: number): number {
  let start = offset;
  while (code.charCodeAt(start) <= 32) start++;
  return start;
}

export function isWordCharacter(unit: number): boolean {
  const lower = unit | 32;
  return (lower >= 97 && lower <= 122) || (unit >= 48 && unit <= 57) || unit === 95 || unit === 36 || unit >= 0xaa;
}

function commentEnd(text: string, start: number, lastCommentEnd: number): number | undefined {
  return lastCommentEnd >= start + 2 ? text.indexOf('*/', start + 2) + 2 : undefined;
}

function literalEnd(text: string, start: number): number | undefined {
  if (text[start] === '/') return undefined;
  return text[start] === "'"
    ? endOf(CHARACTER, text, start)
    : (endOf(TEXT_BLOCK, text, start) ?? endOf(STRING, text, start));
}
