import type { Span } from '../../model/place';
import { limitSyntaxErrors } from '../format';
import { closerOf, endOf, trimmedEnd, trimmedStart } from './mask';

/** A member's extent, found from brackets alone. */
export interface Member extends Span {
  /** The brace that opens its body. */
  readonly open?: number;
  /** The sign that starts a field's initializer. */
  readonly equals?: number;
  /** Its semicolon or a brace is missing. */
  readonly unfinished?: boolean;
  readonly type?: TypeOutline;
}

export interface TypeOutline extends Body {
  readonly keyword: 'class' | 'interface' | 'enum' | 'record';
  readonly keywordAt: number;
  readonly name: Span;
  /** Where the header ends: at the opening brace, if there is one. */
  readonly headerEnd: number;
  readonly constants: readonly Span[];
}

interface Body {
  readonly members: readonly Member[];
  readonly end: number;
  readonly closed: boolean;
}

export const IDENTIFIER = '[A-Za-z_$\\u00aa-\\uffff][\\w$\\u00aa-\\uffff]*';

const MOST_NESTED_TYPES = 200;
const STRUCTURE = /[{}();=]/g;
const TYPE_HEADER = new RegExp(`(?<![.\\w$])(class|interface|enum|record(?=\\s+\\S+\\s*[(<]))\\s+(${IDENTIFIER})`);
const MEMBER_ON_NEW_LINE =
  /(?<=[\w>)]) *[\r\n]\s*(?:@|(?:public|private|protected|static|final|abstract|void)\b|[\w.<>]+ +\w+\s*[(;=])/;
const NAME = new RegExp(IDENTIFIER, 'y');
const ANNOTATION_NAME = /@\s*[\w$.]+\s*/y;
const LINE_START = /[\r\n][ \t]*(?=\S)/g;

/**
 * Splits masked Java into members without parsing it. That lets the parser skip the bodies that cannot matter, and
 * lets a syntax error cost one member. Where a file's braces do not pair up, indentation decides.
 */
export class Outline {
  private readonly balanced: boolean;
  private depth = 0;
  private readonly unclosed = new Set<number>();

  constructor(private readonly code: string) {
    this.balanced = occurrences(code, '{') === occurrences(code, '}');
  }

  membersIn(span: Span): Member[] {
    const members: Member[] = [];
    for (let start = this.nextStart(span.start); start < span.end;) {
      const member = this.memberAt(start);
      members.push(member);
      start = this.nextStart(member.end);
    }
    return members;
  }

  /** The starts of the later lines in a member's head that are indented no deeper than its first. */
  *restartsIn(member: Member): Iterable<number> {
    const indent = this.indentAt(member.start);
    for (const line of this.linesAfter(member.start)) {
      if (line.start >= (member.open ?? member.end)) return;
      if (line.indent <= indent) yield line.start;
    }
  }

  /** The indentation of the line that holds `offset`. */
  indentAt(offset: number): number {
    let start = offset;
    while (start > 0 && this.code[start - 1] !== '\n' && this.code[start - 1] !== '\r') start--;
    return widthOf(this.code.slice(start, trimmedStart(this.code, start)));
  }

  memberAt(start: number): Member {
    const { code } = this;
    if (code[start] === '}') return { start, end: start + 1, unfinished: true };
    let equals: number | undefined;
    for (let depth = 0, at = start; ; at++) {
      STRUCTURE.lastIndex = at;
      at = STRUCTURE.test(code) ? STRUCTURE.lastIndex - 1 : code.length;
      const sign = code[at];
      if (sign === '(') depth++;
      else if (sign === ')') depth = Math.max(0, depth - 1);
      else if (sign === '=') equals ??= depth === 0 ? at : undefined;
      else if (sign === '{' && (equals !== undefined || this.opensArray(at, depth))) {
        at = this.blockEnd(start, at).end - 1;
      } else return this.typeAt(start, equals ?? at) ?? this.plainMember(start, at, equals);
    }
  }

  private plainMember(start: number, stop: number, equals: number | undefined): Member {
    if (this.code[stop] === ';') return { start, end: stop + 1, equals };
    if (this.code[stop] === '{') return { start, open: stop, ...this.blockEnd(start, stop) };
    return { start, end: Math.max(start + 1, trimmedEnd(this.code, stop)), equals, unfinished: true };
  }

  private opensArray(open: number, depth: number): boolean {
    const end = trimmedEnd(this.code, open);
    return depth > 0 ? '(='.includes(this.code.charAt(end - 1)) : this.code.endsWith('default', end);
  }

  private blockEnd(start: number, open: number): { end: number; unfinished?: boolean } {
    const close = this.closerOf(open);
    if (close >= 0 && this.balanced) return { end: close + 1 };
    const indent = this.indentAt(start);
    if (close >= 0 && this.indentAt(close) === indent) return { end: close + 1 };
    for (const line of this.linesAfter(open)) {
      if (line.indent > indent) continue;
      if (close >= 0 && close < line.start && this.code[line.start] !== '}') return { end: close + 1 };
      const closes = line.indent === indent && this.code[line.start] === '}';
      return { end: closes ? line.start + 1 : trimmedEnd(this.code, line.start), unfinished: true };
    }
    return { end: trimmedEnd(this.code, this.code.length), unfinished: true };
  }

  private typeAt(start: number, stop: number): Member | undefined {
    const match = TYPE_HEADER.exec(this.code.slice(start, stop + 1));
    if (!match) return undefined;
    const [whole, , nameText = ''] = match;
    const keyword = match[1] as TypeOutline['keyword'];
    const keywordAt = start + match.index;
    const name = { start: keywordAt + whole.length - nameText.length, end: keywordAt + whole.length };
    const headerEnd = this.headerEnd(keyword, name.end, stop);
    const opened = this.code[headerEnd] === '{';
    const indent = this.indentAt(keywordAt);
    if (!opened && (this.balanced || this.indentAt(trimmedStart(this.code, headerEnd)) <= indent)) {
      return { start, end: headerEnd, unfinished: true };
    }
    const constants: Span[] = [];
    const from = headerEnd + (opened ? 1 : 0);
    if (++this.depth > MOST_NESTED_TYPES) throw new RangeError('Too many nested types');
    const body = this.bodyFrom(keyword === 'enum' ? this.skipConstants(from, constants) : from, indent);
    this.depth--;
    const type = { keyword, keywordAt, name, headerEnd, constants, ...body };
    return { start, end: body.end, unfinished: !opened || !body.closed, type };
  }

  /** A header without its brace ends where a line starts like a member. */
  private headerEnd(keyword: string, nameEnd: number, stop: number): number {
    const from = keyword === 'record' ? Math.max(nameEnd, this.code.lastIndexOf(')', stop) + 1) : nameEnd;
    const cut = MEMBER_ON_NEW_LINE.exec(this.code.slice(from - 1, stop + 1));
    return cut && !/^\s*(?:extends|implements|permits)\b/.test(cut[0]) ? from - 1 + cut.index : stop;
  }

  private bodyFrom(from: number, ownerIndent: number): Body {
    const members: Member[] = [];
    // Where nothing is indented, indentation tells nothing.
    let indented = ownerIndent > 0;
    for (let start = this.nextStart(from); ;) {
      const indent = this.balanced || !this.startsLine(start) ? undefined : this.indentAt(start);
      const closes = this.code[start] === '}';
      if (closes && (indent ?? ownerIndent) === ownerIndent) return { members, end: start + 1, closed: true };
      const outside = indent !== undefined && indent <= ownerIndent && (closes || indented);
      if (outside || start >= this.code.length) return { members, end: trimmedEnd(this.code, start), closed: false };
      indented ||= indent !== undefined && indent > ownerIndent;
      const member = this.memberAt(start);
      members.push(member);
      start = this.nextStart(member.end);
    }
  }

  private skipConstants(from: number, names: Span[]): number {
    const { code } = this;
    let at = trimmedStart(code, from);
    while (at < code.length && code[at] !== ';' && code[at] !== '}') {
      const nameEnd = endOf(NAME, code, at);
      if (nameEnd !== undefined) names.push({ start: at, end: nameEnd });
      const groupEnd = code[at] === '(' || code[at] === '{' ? this.closerOf(at) + 1 : 0;
      at = trimmedStart(code, nameEnd ?? endOf(ANNOTATION_NAME, code, at) ?? Math.max(groupEnd, at + 1));
    }
    return at;
  }

  private closerOf(open: number): number {
    const close = this.unclosed.has(open) ? -1 : closerOf(this.code, open);
    if (close < 0) limitSyntaxErrors(this.unclosed.add(open).size);
    return close;
  }

  private nextStart(from: number): number {
    let start = trimmedStart(this.code, from);
    while (this.code[start] === ';') start = trimmedStart(this.code, start + 1);
    return start;
  }

  private startsLine(offset: number): boolean {
    return /[\r\n]/.test(this.code.slice(trimmedEnd(this.code, offset), offset));
  }

  private *linesAfter(offset: number): Iterable<{ start: number; indent: number }> {
    for (let start = offset; ;) {
      LINE_START.lastIndex = start;
      const match = LINE_START.exec(this.code);
      if (!match) return;
      start = match.index + match[0].length;
      yield { start, indent: widthOf(match[0].slice(1)) };
    }
  }
}

function widthOf(indentation: string): number {
  return indentation.length + 3 * occurrences(indentation, '\t');
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
