import type { Span, TextEdit } from '../../model/place';
import { indentAt, indentUnitOf, insertAt, lineEndAt, lineEndOf, startsLine } from './text';

/** Strings, comments, and any other single character that is not white space. */
const PIECE = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1|\S/g;

/** Appends to a list between brackets or braces, keeping its line breaks, trailing comma and comments. */
export function appendToList(text: string, file: string, brackets: Span, item: string): TextEdit {
  const [open, close] = [brackets.start + 1, brackets.end - 1];
  const pieces = [...text.slice(open, close).matchAll(PIECE)].filter(([piece]) => !/^\/[/*]/.test(piece));
  const [first, last] = [pieces[0], pieces.at(-1)];
  const lineEnd = lineEndOf(text);
  if (!first || !last) {
    if (!startsLine(text, close))
      return insertAt(file, open, text[brackets.start] === '{' && open === close ? ` ${item} ` : item);
    return insertAt(
      file,
      lineEndAt(text, open),
      `${lineEnd}${indentAt(text, close)}${indentUnitOf(text, '  ')}${item},`,
    );
  }

  const end = open + last.index + last[0].length;
  const hasComma = last[0] === ',';
  if (!startsLine(text, open + first.index)) return insertAt(file, end, hasComma ? ` ${item},` : `, ${item}`);
  // A comment after the last item stays with that item.
  const lineStop = lineEndAt(text, end);
  const stop = lineStop < close && !text.slice(end, lineStop).includes('/*') ? lineStop : end;
  const line = lineEnd + indentAt(text, open + first.index) + item;
  return {
    file,
    start: end,
    end: stop,
    text: hasComma ? `${text.slice(end, stop)}${line},` : `,${text.slice(end, stop)}${line}`,
  };
}
