import { ts } from 'ts-morph';
import type { TypeParameterFacts, TypeRef } from '../../model/declarations';
import type { Reading } from './reading';

export function readType(node: ts.TypeNode, reading: Reading): TypeRef {
  const readAll = (types: readonly ts.TypeNode[]): TypeRef[] => types.map((type) => readType(type, reading));
  if (ts.isTypeReferenceNode(node)) return readNamedType(node.typeName, node.typeArguments, reading) ?? other('');
  if (ts.isArrayTypeNode(node)) return { kind: 'array', element: readType(node.elementType, reading) };
  if (ts.isUnionTypeNode(node)) return { kind: 'union', members: readAll(node.types) };
  if (ts.isIntersectionTypeNode(node)) return { kind: 'intersection', members: readAll(node.types) };
  if (ts.isParenthesizedTypeNode(node)) return readType(node.type, reading);
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
    return readType(node.type, reading);
  const text = reading.textOf(node);
  const isKeyword = node.kind >= ts.SyntaxKind.FirstKeyword && node.kind <= ts.SyntaxKind.LastKeyword;
  return isKeyword || text === 'null' ? { kind: 'primitive', name: text } : other(text);
}

/** Undefined unless `name` is a chain of names. */
export function readNamedType(
  name: ts.Node,
  args: readonly ts.TypeNode[] | undefined,
  reading: Reading,
): TypeRef | undefined {
  const dotted = dottedText(name);
  return dotted ? { kind: 'named', name: dotted, args: args?.map((arg) => readType(arg, reading)) ?? [] } : undefined;
}

export function readTypeParameters(
  parameters: readonly ts.TypeParameterDeclaration[] | undefined,
  reading: Reading,
): TypeParameterFacts[] {
  return (parameters ?? []).map(({ name, constraint }) => ({
    name: name.text,
    bounds: constraint ? [readType(constraint, reading)] : [],
  }));
}

export function dottedText(node: ts.Node): string | undefined {
  if (ts.isIdentifier(node)) return node.text;
  if (!ts.isQualifiedName(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  const [left, right] = ts.isQualifiedName(node) ? [node.left, node.right] : [node.expression, node.name];
  const owner = dottedText(left);
  return owner && `${owner}.${right.text}`;
}

function other(text: string): TypeRef {
  return { kind: 'other', text: text.replace(/\s+/g, ' ') };
}
