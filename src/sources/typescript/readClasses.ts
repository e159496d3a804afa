import { extended } from '../../model/collections';
import { ts } from 'ts-morph';
import type { Expression, ObjectProperty } from '../../model/code';
import type { TypeRef, VariableFacts } from '../../model/declarations';
import type { ScriptClassFacts } from '../../model/scriptFacts';
import { readExpression } from './readExpressions';
import { type Reading } from './reading';
import { readDeclared, readMembers } from './readMembers';
import { readNamedType, readTypeParameters } from './readTypes';

type TypeDeclaration = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.EnumDeclaration;

export function readClass(node: ts.ClassLikeDeclaration, reading: Reading, nameHint = 'default'): Expression {
  const [base] = heritageOf(node, ts.SyntaxKind.ExtendsKeyword);
  const facts: ScriptClassFacts = extended(readOutline(node, 'class', reading, nameHint), {
    typeParameters: readTypeParameters(node.typeParameters, reading),
    superclass: base && readNamedType(base.expression, base.typeArguments, reading),
    heritage: base && readExpression(base.expression, reading),
    interfaces: readSupertypes(node, ts.SyntaxKind.ImplementsKeyword, reading),
    ...reading.aside(() => readMembers(node.members, reading)),
  });
  const index = reading.classes.push(isDamaged(node, reading) ? { ...facts, damaged: true } : facts) - 1;
  return { kind: 'class', index, at: facts.at };
}

/** Members are left out: an interface matters by its name and its supertypes. */
export function readInterface(node: ts.InterfaceDeclaration, reading: Reading): void {
  reading.classes.push({
    ...readOutline(node, 'interface', reading),
    typeParameters: readTypeParameters(node.typeParameters, reading),
    interfaces: readSupertypes(node, ts.SyntaxKind.ExtendsKeyword, reading),
  });
}

/** Records the type, and gives the object that the enum is at run time. Every member gets an initializer. */
export function readEnum(node: ts.EnumDeclaration, reading: Reading): Expression {
  const outline = readOutline(node, 'enum', reading);
  const fields: VariableFacts[] = [];
  const properties: ObjectProperty[] = [];
  let next: number | undefined = 0;
  for (const member of node.members) {
    const declared = readDeclared(member, reading);
    const at = declared.nameAt;
    const implied: Expression =
      next === undefined ? { kind: 'opaque', parts: [], at } : { kind: 'literal', value: next, at };
    const value: Expression = member.initializer ? readExpression(member.initializer, reading) : implied;
    next = value.kind === 'literal' && typeof value.value === 'number' ? value.value + 1 : undefined;
    fields.push({ ...declared, modifiers: ['public', 'static', 'readonly'], initializer: value });
    properties.push({ key: { kind: 'literal', value: declared.name, at }, value, at: declared.at });
  }
  reading.classes.push({ ...outline, fields });
  return { kind: 'object', properties, at: outline.bodyAt };
}

function readOutline(
  node: TypeDeclaration,
  kind: ScriptClassFacts['kind'],
  reading: Reading,
  name = '',
): ScriptClassFacts {
  return extended(readDeclared(node, reading, name), {
    kind,
    scope: reading.scope,
    bodyAt: reading.anchorBetween(Math.max(node.members.pos - 1, 0), node.end),
    typeParameters: [],
    interfaces: [],
    fields: [],
    constructors: [],
    methods: [],
    nested: [],
  });
}

function heritageOf(
  node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
  keyword: ts.SyntaxKind,
): readonly ts.ExpressionWithTypeArguments[] {
  return node.heritageClauses?.find((clause) => clause.token === keyword)?.types ?? [];
}

function readSupertypes(
  node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
  keyword: ts.SyntaxKind,
  reading: Reading,
): TypeRef[] {
  return heritageOf(node, keyword).flatMap((type) => readNamedType(type.expression, type.typeArguments, reading) ?? []);
}

/** An error may end a class early, so one that follows it, ahead of any other class, counts against it too. */
function isDamaged(node: ts.ClassLikeDeclaration, reading: Reading): boolean {
  if (reading.errors.length === 0) return false;
  const next = reading.source.statements.find((other) => other.pos >= node.end && ts.isClassDeclaration(other));
  return reading.hasErrorBetween(reading.startOf(node), next ? reading.startOf(next) : reading.source.end);
}
