import type { Place } from '../../model/place';
import type { Workspace } from '../../workspace/workspace';
import { printable } from './printable';

/** How much of a long line is shown on either side of the start of the marked stretch. */
const REACH = 100;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;

export interface CodeFrame {
  readonly lineNumber: string;
  readonly code: string;
  /** Carets that stand beneath the place when printed below `code`. */
  readonly marker: string;
}

/** Undefined for a place that is a whole file. */
export function codeFrameOf(workspace: Workspace, place: Place): CodeFrame | undefined {
  const { start, end } = workspace.locate(place).range;
  const line = workspace.file(place.file)?.lines.lineAt(start.line);
  if (!line?.trim() || workspace.spanOf(place).end === 0) return undefined;

  const first = Math.max(0, start.character - REACH);
  const last = start.character + REACH;
  const before = printable((first > 0 ? '…' : '') + line.slice(first, start.character)).trimStart();
  const marked = printable(line.slice(start.character, Math.min(last, end.line > start.line ? last : end.character)));
  return {
    lineNumber: String(start.line + 1),
    code: before + printable(line.slice(start.character, last)).trimEnd() + (line.length > last ? '…' : ''),
    marker: ' '.repeat(widthOf(before)) + '^'.repeat(Math.max(1, widthOf(marked.trimEnd()))),
  };
}

function widthOf(text: string): number {
  return [...text].reduce((width, symbol) => width + (WIDE.test(symbol) ? 2 : /\p{M}/u.test(symbol) ? 0 : 1), 0);
}
