import type { TypeParameterFacts, TypeRef } from '../../../model/declarations';
import { NONE } from '../types';
import type { Cursor } from './cursor';

const PRIMITIVES = new Set(['void', 'boolean', 'byte', 'char', 'short', 'int', 'long', 'float', 'double']);

export function plainType(cursor: Cursor): TypeRef {
  let type: TypeRef = PRIMITIVES.has(cursor.token)
    ? { kind: 'primitive', name: cursor.next() }
    : { kind: 'named', name: plainDottedName(cursor), args: cursor.take('<') ? typeArguments(cursor) : NONE };
  while (cursor.take('[')) {
    cursor.expect(']');
    type = { kind: 'array', element: type };
  }
  return type;
}

/** The types that follow `keyword`, if it is there. */
export function plainTypesAfter(keyword: string, cursor: Cursor, separator?: string): readonly TypeRef[] | undefined {
  return cursor.take(keyword) ? cursor.list(() => plainType(cursor), separator) : undefined;
}

export function plainTypeParameters(cursor: Cursor): readonly TypeParameterFacts[] {
  if (!cursor.take('<')) return NONE;
  const parameters = cursor.list(() => ({
    name: cursor.name(),
    bounds: plainTypesAfter('extends', cursor, '&') ?? NONE,
  }));
  cursor.expect('>');
  return parameters;
}

export function plainDottedName(cursor: Cursor): string {
  const first = cursor.name();
  return cursor.take('.') ? [first, ...cursor.list(() => cursor.name(), '.')].join('.') : first;
}

function typeArguments(cursor: Cursor): readonly TypeRef[] {
  const args = cursor.list(() => (cursor.take('?') ? wildcard(cursor) : plainType(cursor)));
  cursor.expect('>');
  return args;
}

function wildcard(cursor: Cursor): TypeRef {
  if (cursor.take('extends')) return { kind: 'wildcard', upper: plainType(cursor) };
  return cursor.take('super') ? { kind: 'wildcard', lower: plainType(cursor) } : { kind: 'wildcard' };
}
