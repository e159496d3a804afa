import type { Place, Span, TextEdit } from '../../model/place';
import type { Workspace } from '../../workspace/workspace';

// Edits in any language. They take their indentation and line ends from the text around them.

export function textOf(workspace: Workspace, file: string): string {
  return workspace.file(file)?.text ?? '';
}

export function insertAt(file: string, offset: number, text: string): TextEdit {
  return { file, start: offset, end: offset, text };
}

export function replace(workspace: Workspace, place: Place, text: string): TextEdit {
  return { file: place.file, ...workspace.spanOf(place), text };
}

export function lineEndOf(text: string): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? '\n';
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !isLineBreak(text[start - 1])) start--;
  return start;
}

/** The offset of the line break that ends this line, or the end of the text. */
export function lineEndAt(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !isLineBreak(text[end])) end++;
  return end;
}

/** The white space that opens the line of this offset. */
export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), lineEndAt(text, offset)))?.[0] ?? '';
}

/** One level of indentation, as this text writes it. */
export function indentUnitOf(text: string, fallback = '    '): string {
  // The lines of a block comment are indented by one space, which is no level.
  return /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? fallback;
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStartAt(text, offset), offset).trim() === '';
}

/** Whether nothing but white space or a line comment follows on the line. */
export function endsLine(text: string, offset: number): boolean {
  return /^\s*(\/\/.*)?$/.test(text.slice(offset, lineEndAt(text, offset)));
}

/** Puts a line ahead of what starts at this offset; or, if that shares its line with other code, just ahead of it. */
export function insertLineBefore(workspace: Workspace, file: string, offset: number, line: string): TextEdit {
  const text = textOf(workspace, file);
  return insertAt(file, offset, line + (startsLine(text, offset) ? lineEndOf(text) + indentAt(text, offset) : ' '));
}

/** Removes a span with the spaces that set it off, and its whole line if nothing else is on it. */
export function remove(workspace: Workspace, file: string, { start, end }: Span): TextEdit {
  const text = textOf(workspace, file);
  const lineStart = lineStartAt(text, start);
  const lineEnd = lineEndAt(text, end);
  const rest = text.slice(end, lineEnd);
  if (rest.trim() !== '') return { file, start, end: lineEnd - rest.trimStart().length, text: '' };
  const kept = text.slice(lineStart, start).trimEnd();
  if (kept !== '') return { file, start: lineStart + kept.length, end: lineEnd, text: '' };
  const lineBreak = text.startsWith('\r\n', lineEnd) ? 2 : 1;
  return { file, start: lineStart, end: Math.min(text.length, lineEnd + lineBreak), text: '' };
}

export function quoted(value: string, quote: string): string {
  const escaped = JSON.stringify(value).slice(1, -1);
  return quote + (quote === '"' ? escaped : escaped.replaceAll('\\"', '"').replaceAll(quote, `\\${quote}`)) + quote;
}

function isLineBreak(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}
