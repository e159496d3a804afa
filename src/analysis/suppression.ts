import { memoize } from '../model/collections';
import type { Place, Span } from '../model/place';
import { lineStartAt } from '../checks/edits/text';
import type { SourceFile } from '../workspace/sourceFile';
import type { Workspace } from '../workspace/workspace';

interface Silence extends Span {
  readonly codes: readonly string[];
}

const DIRECTIVE = /(\/\/|\/\*|\*|#|<!--)[ \t]*beanlens-ignore:?[ \t]+(\w[\w-]*(?:[ \t]*,[ \t]*\w[\w-]*)*)/g;

/** Comments, strings, annotation names, line breaks, and any other character that is not a space. */
const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|<!--[^]*?(?:-->|$)|#(?=\s).*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|@[\p{L}\d_$.]+|[\r\n]|\S/gu;

/** Whether a `beanlens-ignore <code>` comment on the finding's line, or above its declaration, silences it. */
export function isSilenced(workspace: Workspace, { code, place }: { code: string; place: Place }): boolean {
  const file = workspace.file(place.file);
  const silences = file ? silencesIn(file).filter(({ codes }) => codes.includes(code)) : [];
  if (silences.length === 0) return false;
  const offset = workspace.spanOf(place).start;
  return silences.some(({ start, end }) => start <= offset && offset <= end);
}

const silencesIn = memoize(({ text }: SourceFile): Silence[] => {
  if (!text.includes('beanlens-ignore')) return [];
  return Array.from(text.matchAll(DIRECTIVE), ({ index, 1: opener, 2: codes = '' }) => {
    const start = lineStartAt(text, index);
    const isWithinBlock = opener === '*' && text.slice(start, index).trim() === '';
    const from = isWithinBlock ? Math.max(index, text.indexOf('*/', index) + 2) : start;
    return { start, end: endOfHead(text, from), codes: codes.split(/[\s,]+/) };
  });
});

/** The end of the first line of code from here on, annotations aside; an open bracket or XML tag prolongs it. */
function endOfHead(text: string, from: number): number {
  const tokens = new RegExp(TOKEN);
  tokens.lastIndex = from;
  let opening: string | undefined;
  let depth = 0;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (/^[\r\n]/.test(token)) {
      if (opening !== undefined && depth <= 0) return match.index;
    } else if (!/^(\/[/*]|<!--|#|@)/.test(token)) {
      if (depth === 0 && token !== '(') opening ??= token;
      const brackets = opening === '<' ? '<>' : opening === '{' ? '{}' : '()';
      if (token === brackets[0]) depth++;
      if (token === brackets[1]) depth--;
    }
  }
  return text.length;
}
