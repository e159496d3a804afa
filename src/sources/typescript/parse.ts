import { ts } from 'ts-morph';
import type { Span } from '../../model/place';

/** The parser keeps its errors on the tree; the public way to them needs a whole program. */
type Tree = ts.SourceFile & { readonly parseDiagnostics: readonly ts.DiagnosticWithLocation[] };

export interface SyntaxSlip extends Span {
  readonly message: string;
}

export interface Parsed {
  readonly source: ts.SourceFile;
  /** In the order of the text. */
  readonly errors: readonly SyntaxSlip[];
}

const OPTIONS = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
/** An import with its further lines, which are indented or close it. */
const IMPORT = /^import\b.*(?:\r?\n[ \t}].*)*/gm;

const MOST_REPAIRS = 3;
const MOST_MEMBERS_TRIED = 200;

/**
 * An unmatched bracket or quote makes the parser swallow the members or imports that follow. Indentation still tells where the
 * broken one ends, so it is blanked out, or just its body, and the text is parsed again. Offsets stay as they are.
 */
export function parse(text: string, path: string): Parsed {
  let tree = treeOf(text, path);
  const repairs: SyntaxSlip[] = [];
  for (let [error] = errorsOf(tree); error && repairs.length < MOST_REPAIRS; [error] = errorsOf(tree)) {
    const hole = openImportAt(tree.text, error.start, path) ?? holeFor(tree.text, error.start, path);
    const repaired = hole && treeOf(blanked(tree.text, hole), path);
    if (!repaired || (errorsOf(repaired)[0]?.start ?? Infinity) <= error.start) break;
    const start = Math.min(Math.max(error.start, hole.start), hole.end - 1);
    repairs.push({ message: error.message, start, end: start + 1 });
    tree = repaired;
  }
  return { source: tree, errors: [...repairs, ...errorsOf(tree)].sort((a, b) => a.start - b.start) };
}

function treeOf(text: string, path: string): Tree {
  return ts.createSourceFile(path, text, OPTIONS) as Tree;
}

function errorsOf({ parseDiagnostics }: Tree): SyntaxSlip[] {
  return parseDiagnostics.map(({ start, length, messageText }) => ({
    start,
    end: start + length,
    message: ts.flattenDiagnosticMessageText(messageText, ' ').replace(/\.$/, ''),
  }));
}

function blanked(text: string, { start, end }: Span): string {
  return text.slice(0, start) + text.slice(start, end).replace(/[^\r\n]/g, ' ') + text.slice(end);
}

/** The import that an error lies in or just after, if it runs on into the next statement. */
function openImportAt(text: string, offset: number, path: string): Span | undefined {
  const isOpen = (code: string): boolean => {
    const tree = treeOf(`${code}\nimport { Next } from 'next';`, path);
    return tree.statements.at(-1)?.getStart(tree) !== code.length + 1;
  };
  const nearest = [...text.matchAll(IMPORT)].filter(({ index }) => index <= offset).slice(-2);
  const open = nearest.find(([code]) => isOpen(code));
  return open && { start: open.index, end: open.index + open[0].length };
}

/** What to blank out of the nearest member, at or before an error, that spills into its neighbours. */
function holeFor(text: string, offset: number, path: string): Span | undefined {
  const candidates = membersIn(text).filter(({ start }) => start <= offset);
  const member = candidates
    .slice(-MOST_MEMBERS_TRIED)
    .findLast(({ start, end }) => !keepsToItself(text.slice(start, end), path));
  if (!member) return undefined;
  const code = text.slice(member.start, member.end);
  const opening = /\)(?::[^\n]*)? ?\{[ \t]*\r?\n/.exec(code);
  const body = opening && { start: opening.index + opening[0].length, end: code.lastIndexOf('}') };
  if (!body || body.end <= body.start || !keepsToItself(blanked(code, body), path)) return member;
  return { start: member.start + body.start, end: member.start + body.end };
}

function keepsToItself(member: string, path: string): boolean {
  const head = `class Probe {\n${member}\n`;
  const tree = treeOf(`${head}@Next() next: Next;\n}`, path);
  const [probe] = tree.statements;
  const last = probe && ts.isClassDeclaration(probe) ? probe.members.at(-1) : undefined;
  return last?.getStart(tree) === head.length && errorsOf(tree).every(({ start }) => start < head.length);
}

/** The members of each class, going by indentation alone. A member's decorators are part of it. */
function membersIn(text: string): Span[] {
  const members: { start: number; end: number }[] = [];
  let within: { indent: number; memberIndent?: number; isDecorated?: boolean } | undefined;
  for (const { 0: line, 1: space = '', 2: code = '', index } of text.matchAll(/^([ \t]*)(\S.*)/gm)) {
    const indent = space.length;
    if (/^(\/\/|\/?\*)/.test(code)) continue;
    if (!within || indent <= within.indent) {
      const opensClass = /\bclass\b.*[^}]$/.test(code.trimEnd()) || (within && code === '{');
      within = opensClass ? { indent } : undefined;
      continue;
    }
    if (within.memberIndent === undefined && /^(extends|implements)\b/.test(code)) continue;
    within.memberIndent ??= indent;
    const current = members.at(-1);
    const isFirstLine = indent <= within.memberIndent && !/^[)\]}{>]/.test(code);
    if (current && (!isFirstLine || within.isDecorated)) current.end = index + line.length;
    else members.push({ start: index + indent, end: index + line.length });
    if (isFirstLine) within.isDecorated = /^@[\w.]+(\(.*[)[{])?$/.test(code.trimEnd());
  }
  return members;
}
