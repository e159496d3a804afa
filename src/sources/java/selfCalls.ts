import type { Span } from '../../model/place';
import { closerOf, endOf, isWordCharacter, trimmedEnd, trimmedStart } from './mask';

export interface FoundCall extends Span {
  argumentCount: number;
}

const CONTROL = new Set(['if', 'for', 'while', 'switch', 'catch', 'try', 'synchronized', 'when']);
const BEFORE_EXPRESSION = new Set(['return', 'throw', 'else', 'yield', 'assert', 'do', 'when']);
const NOT_A_METHOD = new Set([...CONTROL, ...BEFORE_EXPRESSION, 'this', 'super', 'case']);
const TYPE_ARGUMENTS = /<[\w$\s,.?<>[\]]{0,500}>/y;
const LOCAL_TYPE = /(?<![.\w$])(?:class|interface|enum)\s[^{;]*$/;
const SIGN = /[(){},<;]/g;

/**
 * The names of the calls on `this`, written or implied, in one body of masked text. They are found by their
 * brackets, at a small part of the cost of parsing the body.
 */
export function findSelfCalls(code: string, body: Span): FoundCall[] {
  const calls: FoundCall[] = [];
  const open: { call?: FoundCall; control?: boolean }[] = [];
  let statementStart = body.start;
  for (let at = body.start + 1; ; at++) {
    SIGN.lastIndex = at;
    if (!SIGN.test(code) || SIGN.lastIndex > body.end) return calls;
    at = SIGN.lastIndex - 1;
    const sign = code[at];
    if (sign === '(') {
      const name = wordBefore(code, at);
      const text = code.slice(name.start, name.end);
      const argumentCount = code[trimmedStart(code, at + 1)] === ')' ? 0 : 1;
      const isCall = text !== '' && !NOT_A_METHOD.has(text) && isOnThis(code, name.start);
      const call = isCall ? { start: name.start, end: name.end, argumentCount } : undefined;
      if (call) calls.push(call);
      open.push({ call, control: CONTROL.has(text) });
    } else if (sign === ',') {
      const call = open.at(-1)?.call;
      if (call) call.argumentCount++;
    } else if (sign === '<') {
      at = (endOf(TYPE_ARGUMENTS, code, at) ?? at + 1) - 1;
    } else if (sign === ')') {
      // A brace after any other parenthesis opens an anonymous class or a local record, where `this` is another.
      const next = trimmedStart(code, at + 1);
      if (!open.pop()?.control && code[next] === '{') at = Math.max(at, closerOf(code, next));
    } else {
      if (sign === '}') open.pop();
      else if (sign === '{' && LOCAL_TYPE.test(code.slice(statementStart, at))) at = Math.max(at, closerOf(code, at));
      else if (sign === '{') open.push({});
      statementStart = at;
    }
  }
}

function isOnThis(code: string, nameStart: number): boolean {
  const before = trimmedEnd(code, nameStart);
  const sign = code[before - 1];
  if (sign === '@' || (sign === '>' && /\.\s*<[^()]*>$/.test(code.slice(Math.max(0, before - 80), before))))
    return false;
  const word = wordBefore(code, sign === '.' ? before - 1 : before);
  const text = code.slice(word.start, word.end);
  if (sign === '.') return text === 'this' && code[trimmedEnd(code, word.start) - 1] !== '.';
  return text === '' || BEFORE_EXPRESSION.has(text);
}

function wordBefore(code: string, offset: number): Span {
  const end = trimmedEnd(code, offset);
  let start = end;
  while (isWordCharacter(code.charCodeAt(start - 1))) start--;
  return { start, end };
}
