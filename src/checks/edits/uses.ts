import type { Declared, MethodFacts } from '../../model/declarations';
import type { Span } from '../../model/place';
import { statementsIn } from '../../model/walk';
import type { Workspace } from '../../workspace/workspace';
import {
  capitalize,
  codeAfter,
  codeBefore,
  codeOnly,
  encloses,
  endOfBrackets,
  occurrences,
  startOfParentheses,
} from './code';
import { type Site, sitesIn, withNested } from './site';
import { lineEndAt, startsLine, textOf } from './text';

/** A reference to a field or parameter, with its `this.` if it has one. */
export interface Use extends Span {
  readonly role: 'assigned' | 'receiver' | 'value';
  /** Set where a whole statement is one chain of calls on it, as in `mailer.send(text);`. */
  readonly statementStart?: number;
  /** That statement is the body of an `if`, an `else` or a loop, with no braces. */
  readonly isBareBody?: boolean;
  /** The field in which a whole statement stores it, as in `this.mailer = mailer;`. */
  readonly storedIn?: string;
}

const THIS = /\bthis\s*\.\s*$/;
const STORING =
  /[;{}\n]\s*(?:this\s*\.\s*)?(#?[\p{L}\p{N}_$]+)\s*=\s*(?:(?:[\w.]*Objects\.)?requireNonNull\s*\(\s*)?$/u;
const ENDS_WITH_TYPE =
  /(?<!\b(?:return|else|throw|case|assert|yield|await|do|of|in|typeof)|[-=\s])(?<=[\p{L}\p{N}\]>])$/u;

/** Where a field or parameter is used within its own class. */
export function usesOf(workspace: Workspace, site: Site): Use[] {
  const { file, language, owner, method, declared } = site;
  const code = codeOnly(textOf(workspace, file));
  const spanOf = (anchor: number): Span => workspace.spanOf({ file, anchor });
  const members = withNested([owner]).flatMap((facts) => sitesIn({ ...site, owner: facts }));
  const declarations = new Set(members.map((member) => spanOf(member.declared.nameAt).start));
  const isProperty = !method || isParameterProperty(site);

  const hides = (other: MethodFacts, use: Span): boolean =>
    encloses(spanOf(other.at), use) &&
    (other.parameters.some((parameter) => parameter.name === declared.name && parameter.nameAt !== declared.nameAt) ||
      occurrences(code, declared.name, { start: spanOf(other.at).start, end: use.end }).some(
        (earlier) => !declarations.has(earlier.start) && declaresLocal(code, earlier),
      ));
  const isInScope = (use: Span): boolean =>
    (method ? encloses(spanOf(method.at), use) : language === 'java') &&
    !members.some((member) => member.method && !member.variable && hides(member.method, use));

  return occurrences(code, declared.name, spanOf(owner.at)).flatMap((name) => {
    const before = code.slice(Math.max(0, name.start - 80), name.start);
    const call = language === 'java' ? /^\s*\((\s*\))?/.exec(code.slice(name.end, name.end + 80)) : null;
    const isAccessor = owner.kind === 'record' && !method && call?.[1] !== undefined;
    if (declarations.has(name.start) || (call && !isAccessor)) return [];
    const end = name.end + (call?.[0].length ?? 0);
    const self = THIS.exec(before)?.[0];
    if (self) return isProperty ? [useAt(code, { start: name.start - self.length, end }, site)] : [];
    const isMember = /(?<!\.)\.$|::$/.test(before.trimEnd());
    const isKey = /[{,]$/.test(before.trimEnd()) && codeAfter(code, name.end).startsWith(':');
    return !isMember && !(isKey && language !== 'java') && isInScope(name) ? [useAt(code, { ...name, end }, site)] : [];
  });
}

/** Whether a method has a parameter or a local variable of this name, as far as its body was kept. */
export function declares({ parameters, body = [] }: MethodFacts, name: string): boolean {
  const locals = statementsIn(body).flatMap((statement) => ('binding' in statement ? [statement.binding] : []));
  return [...parameters, ...locals].some((variable) => variable.name === name);
}

/** TypeScript's `constructor(private mailer: Mailer)`. */
export function isParameterProperty({ language, method, variable }: Site): boolean {
  return language === 'typescript' && method !== undefined && (variable?.modifiers.length ?? 0) > 0;
}

/** How often code elsewhere seems to rely on the type of a member or the signature of a constructor. */
export function countOutsideUses(workspace: Workspace, site: Site, member: Declared): number {
  const { owner, file, language } = site;
  const ownSpan = workspace.spanOf({ file, anchor: owner.at });
  let total = 0;
  for (const { path, text } of workspace.files(language)) {
    if (!text.includes(owner.name)) continue;
    const code = codeOnly(text);
    const mentions = (name: string, before: RegExp): number =>
      occurrences(code, name).filter(
        (span) => before.test(codeBefore(code, span.start)) && (path !== file || !encloses(ownSpan, span)),
      ).length;
    if (occurrences(code, owner.name).length === 0) continue;

    const subclasses = mentions(owner.name, /\bextends$/);
    if (member === owner) total += subclasses + mentions(owner.name, /\bnew$/);
    else if (owner.methods.some((method) => method === member)) total += mentions(member.name, /\.$/);
    else {
      const isHidden = member.modifiers.includes('private') && owner.kind !== 'record';
      if (!isHidden) total += mentions(member.name, subclasses > 0 ? /(?:)/ : /(?<!this)\.$/);
      const getter = `get${capitalize(member.name)}`;
      if (!owner.methods.some(({ name }) => name === getter)) total += mentions(getter, /\.$/);
    }
  }
  return total;
}

function declaresLocal(code: string, name: Span): boolean {
  const after = codeAfter(code, name.end);
  return /^[-=]>/.test(after) || (/^(=(?!=)|[;:,)])/.test(after) && ENDS_WITH_TYPE.test(codeBefore(code, name.start)));
}

function useAt(code: string, span: Span, { language }: Site): Use {
  const after = codeAfter(code, span.end);
  if (/^=(?![=>])/.test(after)) return { ...span, role: 'assigned' };
  if (/^(\.|::|\?\.|!\.)/.test(after)) {
    return { ...span, role: 'receiver', ...statementAround(code, span, language === 'typescript') };
  }
  const storing = STORING.exec(code.slice(Math.max(0, span.start - 160), span.start));
  const isWhole = storing?.[0].includes('(') || /^[ \t]*[;}\r\n]/.test(code.slice(span.end, span.end + 80));
  return { ...span, role: 'value', storedIn: isWhole ? storing?.[1] : undefined };
}

function statementAround(
  code: string,
  use: Span,
  maySkipSemicolon: boolean,
): Pick<Use, 'statementStart' | 'isBareBody'> {
  const start = use.start - (/\bawait\s+$/.exec(code.slice(Math.max(0, use.start - 20), use.start))?.[0].length ?? 0);
  const before = codeBefore(code, start);
  const followsStatement = maySkipSemicolon && startsLine(code, start) && /[\w)\]"]$/.test(before);
  const head = before.endsWith(')') ? codeBefore(code, startOfParentheses(code, code.lastIndexOf(')', start))) : '';
  const isBareBody = /\belse$/.test(before) || /\b(if|for|while)$/.test(head);
  const opensStatement = /([;}]|(?<!\$)\{|\b(case [^:;?]+|default\s*):)$/.test(before);
  if (!followsStatement && !isBareBody && !opensStatement) return {};

  const call = /(?:\s*\.\s*[\p{L}\p{N}_$]+)+\s*(?=\()/uy;
  let end = use.end;
  for (call.lastIndex = end; call.test(code); call.lastIndex = end) end = endOfBrackets(code, call.lastIndex);
  const rest = code.slice(end, lineEndAt(code, end)).trim();
  const isComplete = rest.startsWith(';') || (maySkipSemicolon && rest === '');
  return end > use.end && isComplete ? { statementStart: start, isBareBody } : {};
}
