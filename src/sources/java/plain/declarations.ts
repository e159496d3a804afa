// Most declarations have a plain form, which is read here at a fraction of the parser's cost. Each function gives
// exactly the facts that the parser would, or undefined, which leaves the declaration to the parser.

import type { AnnotationFacts, MethodFacts, Modifier, TypeRef, VariableFacts } from '../../../model/declarations';
import type { Anchor } from '../../../model/place';
import type { JavaSource } from '../excerpt';
import type { Header } from '../header';
import { type Marks, MODIFIERS } from '../members';
import type { Member, TypeOutline } from '../outline';
import { NONE, trimmed } from '../types';
import { Cursor } from './cursor';
import { plainType, plainTypeParameters, plainTypesAfter } from './types';
import { plainAnnotation, plainValue } from './values';

const IGNORED_MODIFIERS = new Set(['synchronized', 'volatile', 'transient', 'native', 'strictfp']);

export function plainHeader(source: JavaSource, start: number, type: TypeOutline): Header | undefined {
  const kind = type.keyword;
  if (kind !== 'class' && kind !== 'interface' && kind !== 'enum') return undefined;
  const cursor = new Cursor(source, { start, end: type.headerEnd });
  const { modifiers, annotations } = marks(cursor);
  cursor.expect(kind);
  const { name, nameAt } = declaredName(cursor);
  return ifWhole(cursor, {
    kind,
    name,
    nameAt,
    modifiers,
    annotations,
    typeParameters: kind === 'enum' ? NONE : plainTypeParameters(cursor),
    superclass: kind === 'class' && cursor.take('extends') ? plainType(cursor) : undefined,
    interfaces: plainTypesAfter(kind === 'interface' ? 'extends' : 'implements', cursor) ?? NONE,
    fields: NONE,
  });
}

/** One field, or a method or constructor without its body. */
export function plainMember(
  source: JavaSource,
  member: Member,
  withInitializer: boolean,
): VariableFacts | MethodFacts | undefined {
  const { start, end, open, equals } = member;
  const cursor = new Cursor(source, { start, end: open ?? (withInitializer ? undefined : equals) ?? end - 1 });
  const { modifiers, annotations } = marks(cursor);
  const typeParameters = plainTypeParameters(cursor);
  const typeStart = cursor.start;
  const type = open !== undefined && cursor.signAhead() === '(' ? undefined : plainType(cursor);
  const typeAt = type && cursor.anchorFrom(typeStart);
  const { name, nameAt } = declaredName(cursor);
  const at = source.recorder.anchor(start, end);
  if (equals === undefined && cursor.take('(')) {
    return ifWhole(cursor, {
      name,
      nameAt,
      at,
      modifiers,
      annotations,
      typeParameters,
      parameters: parameters(cursor),
      returnType: type,
      returnTypeAt: typeAt,
      throws: plainTypesAfter('throws', cursor),
      defaultValue: undefined,
      body: undefined,
      selfCalls: NONE,
    });
  }
  if (open !== undefined || typeParameters.length > 0) return undefined;
  if (equals === undefined) return ifWhole(cursor, { name, nameAt, modifiers, annotations, typeAt, at, type });
  const initializer = cursor.take('=')
    ? plainValue(cursor)
    : ({ kind: 'opaque', parts: [], at: source.recorder.anchor(equals + 1, end - 1) } as const);
  return ifWhole(cursor, { name, nameAt, modifiers, annotations, typeAt, at, type, initializer });
}

function ifWhole<Facts>(cursor: Cursor, facts: Facts): Facts | undefined {
  return cursor.gaveUp || cursor.token !== '' ? undefined : facts;
}

function marks(cursor: Cursor): Marks {
  const modifiers: Modifier[] = [];
  const annotations: AnnotationFacts[] = [];
  for (;;) {
    const modifier = MODIFIERS.get(cursor.token);
    if (modifier) modifiers.push(modifier);
    if (modifier || IGNORED_MODIFIERS.has(cursor.token)) cursor.next();
    else if (cursor.token === '@') annotations.push(plainAnnotation(cursor));
    else return { modifiers: trimmed(modifiers), annotations: trimmed(annotations) };
  }
}

function declaredName(cursor: Cursor): { name: string; nameAt: Anchor } {
  const { start } = cursor;
  return { name: cursor.name(), nameAt: cursor.anchorFrom(start) };
}

function parameters(cursor: Cursor): readonly VariableFacts[] {
  if (cursor.take(')')) return NONE;
  const list = cursor.list(() => parameter(cursor));
  cursor.expect(')');
  return list;
}

function parameter(cursor: Cursor): VariableFacts {
  const { start } = cursor;
  const { modifiers, annotations } = marks(cursor);
  const typeStart = cursor.start;
  const element = plainType(cursor);
  const typeAt = cursor.anchorFrom(typeStart);
  const type: TypeRef = cursor.take('...') ? { kind: 'array', element } : element;
  const { name, nameAt } = declaredName(cursor);
  return { name, nameAt, modifiers, annotations, typeAt, at: cursor.anchorFrom(start), type };
}
