import type { Span } from '../../model/place';

// Facts leave out most method bodies, so a fix that must look into one searches its text.

const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const PATTERN = /\/(?<=[(,=:!&|?]\s*\/)(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/[\\\n])+\//;
const STRING = /"""[^]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/;
const NOT_CODE = new RegExp([COMMENT, PATTERN, STRING].map(({ source }) => source).join('|'), 'g');
const NAME_PART = String.raw`[\p{L}\p{N}_$#]`;

/** Java or TypeScript with comments, regular expressions and the insides of strings blanked out. Offsets and line ends stay. */
export function codeOnly(text: string): string {
  const blank = (part: string): string => part.replace(/[^\r\n]/g, ' ');
  return text.replace(NOT_CODE, (match) => {
    if (match.startsWith('/')) return blank(match);
    const parts = match.startsWith('`') ? match.slice(1, -1).split(/(?<=\$\{)([^}]*)/) : [match.slice(1, -1)];
    return `"${parts.map((part, index) => (index % 2 ? part : blank(part))).join('')}"`;
  });
}

/** Where a name stands as a whole word. */
export function occurrences(code: string, name: string, within: Span = { start: 0, end: code.length }): Span[] {
  const word = new RegExp(`(?<!${NAME_PART})${name.replace(/[$.]/g, '\\$&')}(?!${NAME_PART})`, 'gu');
  return Array.from(code.slice(within.start, within.end).matchAll(word), ({ index }) => ({
    start: within.start + index,
    end: within.start + index + name.length,
  }));
}

/** The code just ahead of an offset, without the white space between. */
export function codeBefore(code: string, offset: number): string {
  return code.slice(0, offset).trimEnd().slice(-80);
}

export function codeAfter(code: string, offset: number): string {
  return code.slice(offset).trimStart().slice(0, 80);
}

/** The offset just past the bracket that closes the one at `open`. */
export function endOfBrackets(code: string, open: number): number {
  let depth = 0;
  for (let offset = open; offset < code.length; offset++) {
    if ('([{'.includes(code.charAt(offset))) depth++;
    else if (')]}'.includes(code.charAt(offset)) && --depth === 0) return offset + 1;
  }
  return code.length;
}

/** The offset of the parenthesis that the one at `close` closes. */
export function startOfParentheses(code: string, close: number): number {
  let depth = 0;
  for (let offset = close; offset > 0; offset--) {
    if (code[offset] === ')') depth++;
    else if (code[offset] === '(' && --depth === 0) return offset;
  }
  return 0;
}

export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
