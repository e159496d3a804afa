import { dottedName, type Expression } from '../../../model/code';
import type { AnnotationFacts } from '../../../model/declarations';
import { numberValue, stringValue } from '../literals';
import { NONE } from '../types';
import type { Cursor } from './cursor';
import { plainDottedName } from './types';

const INTEGER = /^(?:0|[1-9]\d*)[lL]?$/;
const KEYWORD_VALUES = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
/** Each `+` or dot nests the value one level deeper, and limiting depth is left to the full reader. */
const MOST_LINKS = 100;

export function plainAnnotation(cursor: Cursor): AnnotationFacts {
  const { start } = cursor;
  cursor.expect('@');
  const name = plainDottedName(cursor);
  return { name, args: cursor.take('(') ? annotationArguments(cursor) : NONE, at: cursor.anchorFrom(start) };
}

/** Literals, names and class literals, perhaps joined by `+`. */
export function plainValue(cursor: Cursor): Expression {
  const { start } = cursor;
  let left = operand(cursor);
  for (let links = 0; cursor.take('+'); links++) {
    if (links === MOST_LINKS) cursor.giveUp();
    left = { kind: 'binary', operator: '+', left, right: operand(cursor), at: cursor.anchorFrom(start) };
  }
  return left;
}

function annotationArguments(cursor: Cursor): AnnotationFacts['args'] {
  if (cursor.take(')')) return NONE;
  const named = (): AnnotationFacts['args'][number] => {
    const name = cursor.name();
    cursor.expect('=');
    return { name, value: attributeValue(cursor) };
  };
  const args = cursor.signAhead() === '=' ? cursor.list(named) : [{ name: 'value', value: attributeValue(cursor) }];
  cursor.expect(')');
  return args;
}

function attributeValue(cursor: Cursor): Expression {
  const { start } = cursor;
  if (!cursor.take('{')) return plainValue(cursor);
  const items = cursor.token === '}' ? [] : cursor.list(() => plainValue(cursor));
  cursor.expect('}');
  return { kind: 'array', items, at: cursor.anchorFrom(start) };
}

function operand(cursor: Cursor): Expression {
  const { start, token } = cursor;
  const value = literalOf(token);
  if (value === undefined) return reference(cursor);
  cursor.next();
  return { kind: 'literal', value, at: cursor.anchorFrom(start) };
}

function literalOf(token: string): string | number | boolean | null | undefined {
  if (token.length > 1 && token.startsWith('"')) return stringValue(token);
  return INTEGER.test(token) ? numberValue(token) : KEYWORD_VALUES.get(token);
}

function reference(cursor: Cursor): Expression {
  const { start } = cursor;
  let object: Expression = { kind: 'name', name: cursor.name(), at: cursor.anchorFrom(start) };
  for (let links = 0; cursor.take('.'); links++) {
    if (links === MOST_LINKS) cursor.giveUp();
    if (cursor.take('class')) {
      const type = { kind: 'named', name: dottedName(object) ?? '', args: NONE } as const;
      return { kind: 'class-literal', type, at: cursor.anchorFrom(start) };
    }
    const nameStart = cursor.start;
    const name = cursor.name();
    object = { kind: 'member', object, name, nameAt: cursor.anchorFrom(nameStart), at: cursor.anchorFrom(start) };
  }
  return object;
}
