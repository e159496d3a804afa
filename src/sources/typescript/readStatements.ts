import { ts } from 'ts-morph';
import type { Expression, Statement } from '../../model/code';
import { readClass, readEnum, readInterface } from './readClasses';
import { readBinding, readExpression, readFunction } from './readExpressions';
import { plainName, type Reading } from './reading';
import { readType } from './readTypes';

/** A longer `switch` is not turned into a chain of tests. */
const MOST_CASES = 100;

export function readStatements(nodes: readonly ts.Statement[], reading: Reading): Statement[] {
  const hoisted: Statement[] = [];
  const others: Statement[] = [];
  for (const node of nodes) {
    const statements = readDeclaration(node, reading) ?? readControlFlow(node, reading);
    for (const statement of statements) (ts.isFunctionDeclaration(node) ? hoisted : others).push(statement);
  }
  return hoisted.concat(others);
}

export function readBody(body: ts.ConciseBody | undefined, reading: Reading): Statement[] {
  if (!body) return [];
  return reading.within(undefined, () =>
    ts.isBlock(body)
      ? readStatements(body.statements, reading)
      : [{ kind: 'return', value: readExpression(body, reading) }],
  );
}

function readDeclaration(node: ts.Statement, reading: Reading): Statement[] | undefined {
  const declare = (name: ts.Identifier | undefined, value: Expression): Statement[] => [
    { kind: 'variable', binding: { name: name?.text ?? 'default', at: name ? reading.anchor(name) : value.at }, value },
  ];
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return [];
  if (ts.isVariableStatement(node)) return readVariables(node.declarationList, reading);
  if (ts.isClassDeclaration(node)) return declare(node.name, readClass(node, reading));
  if (ts.isEnumDeclaration(node)) return declare(node.name, readEnum(node, reading));
  if (ts.isModuleDeclaration(node)) return readNamespace(node, reading);
  if (ts.isFunctionDeclaration(node)) {
    const at = reading.anchor(node);
    return declare(node.name, node.body ? readFunction(node, at, reading) : { kind: 'opaque', parts: [], at });
  }
  if (ts.isExportAssignment(node)) {
    return ts.isIdentifier(node.expression) ? [] : declare(undefined, readExpression(node.expression, reading));
  }
  if (ts.isImportEqualsDeclaration(node)) {
    const { name, moduleReference } = node;
    return ts.isEntityName(moduleReference) ? declare(name, readExpression(moduleReference, reading)) : [];
  }
  if (ts.isInterfaceDeclaration(node)) readInterface(node, reading);
  else if (ts.isTypeAliasDeclaration(node)) readAlias(node, reading);
  else return undefined;
  return [];
}

function readAlias({ name, typeParameters, type }: ts.TypeAliasDeclaration, reading: Reading): void {
  reading.aliases.push({
    name: name.text,
    scope: reading.scope,
    typeParameters: typeParameters?.map((parameter) => parameter.name.text) ?? [],
    type: readType(type, reading),
  });
}

function readVariables(list: ts.VariableDeclarationList, reading: Reading): Statement[] {
  return list.declarations.map((node) => ({
    kind: 'variable',
    binding: readBinding(node, reading),
    value: node.initializer && readExpression(node.initializer, reading, plainName(node.name)),
  }));
}

function readNamespace({ name, body, flags }: ts.ModuleDeclaration, reading: Reading): Statement[] {
  if (!ts.isIdentifier(name) || !body || flags & ts.NodeFlags.GlobalAugmentation) return [];
  const nodes = ts.isModuleBlock(body) ? body.statements : ts.isModuleDeclaration(body) ? [body] : [];
  const at = reading.anchor(name);
  return [
    { kind: 'namespace', name: name.text, body: reading.within(name.text, () => readStatements(nodes, reading)), at },
  ];
}

function readControlFlow(node: ts.Statement, reading: Reading): Statement[] {
  const read = (child: ts.Node): Expression => readExpression(child, reading);
  const branch = (child: ts.Statement | undefined): Statement[] =>
    child ? readStatements(ts.isBlock(child) ? child.statements : [child], reading) : [];
  const block = (child: ts.Statement | undefined, certain: boolean): Statement[] =>
    child ? [{ kind: 'block', certain, body: branch(child) }] : [];

  if (ts.isExpressionStatement(node)) return [{ kind: 'expression', value: read(node.expression) }];
  if (ts.isReturnStatement(node)) return [{ kind: 'return', value: node.expression && read(node.expression) }];
  if (ts.isThrowStatement(node)) return [{ kind: 'throw', value: read(node.expression) }];
  if (ts.isIfStatement(node)) {
    const test = read(node.expression);
    return [{ kind: 'if', test, then: branch(node.thenStatement), otherwise: branch(node.elseStatement) }];
  }
  if (ts.isBlock(node)) return block(node, true);
  if (ts.isTryStatement(node)) {
    return [...block(node.tryBlock, true), ...block(node.catchClause?.block, false), ...block(node.finallyBlock, true)];
  }
  if (ts.isSwitchStatement(node)) return readSwitch(node, reading);
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    const variable = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations[0] : undefined;
    if (!variable) return block(node.statement, false);
    const binding = readBinding(variable, reading);
    const items = ts.isForInStatement(node) ? keysOf(read(node.expression)) : read(node.expression);
    return [{ kind: 'for-each', binding, items, body: branch(node.statement) }];
  }
  if (ts.isIterationStatement(node, false)) {
    const at = reading.anchor(node);
    // Any other loop is one over items that nobody knows: its body may run, and `break` ends it alone.
    const counted = listCountedBy(node, reading);
    const items: Expression = counted ? methodCall(read(counted), 'keys', []) : { kind: 'opaque', parts: [], at };
    return [{ kind: 'for-each', binding: { name: counterOf(node), at }, items, body: branch(node.statement) }];
  }
  if (ts.isBreakOrContinueStatement(node)) return [{ kind: ts.isBreakStatement(node) ? 'break' : 'continue' }];
  return ts.isLabeledStatement(node) ? branch(node.statement) : [];
}

function counterOf(loop: ts.IterationStatement): string | undefined {
  const variables = ts.isForStatement(loop) ? loop.initializer : undefined;
  return variables && ts.isVariableDeclarationList(variables) ? plainName(variables.declarations[0]?.name) : undefined;
}

/** The list in `for (let i = 0; i < list.length; i++)`. */
function listCountedBy(loop: ts.IterationStatement, reading: Reading): ts.Node | undefined {
  if (!ts.isForStatement(loop) || !loop.condition || !ts.isBinaryExpression(loop.condition)) return undefined;
  const head = reading.source.text.slice(reading.startOf(loop), loop.statement.pos).replace(/\s+/g, '');
  const isPlain = /^for\((?:let|var)(\w+)=0;\1<[\w$.]+\.length;(?:\1\+\+|\+\+\1|\1\+=1)\)$/.test(head);
  return isPlain && ts.isPropertyAccessExpression(loop.condition.right) ? loop.condition.right.expression : undefined;
}

function keysOf(object: Expression): Expression {
  return methodCall({ kind: 'name', name: 'Object', at: object.at }, 'keys', [object]);
}

function methodCall(object: Expression, name: string, args: readonly Expression[]): Expression {
  const { at } = object;
  return { kind: 'call', callee: { kind: 'member', object, name, nameAt: at, at }, args, at };
}

/** A chain of tests inside a loop of one turn, which gives `break` its meaning. Only empty cases fall through. */
function readSwitch(node: ts.SwitchStatement, reading: Reading): Statement[] {
  const subject = readExpression(node.expression, reading);
  const { at } = subject;
  const cases: { test: Expression; then: Statement[] }[] = [];
  let otherwise: Statement[] = [];
  let test: Expression | undefined;
  for (const clause of node.caseBlock.clauses) {
    if (ts.isCaseClause(clause)) {
      const right = readExpression(clause.expression, reading);
      const equal: Expression = { kind: 'binary', operator: '===', left: subject, right, at };
      const isShort = node.caseBlock.clauses.length <= MOST_CASES;
      test = test && isShort ? { kind: 'binary', operator: '||', left: test, right: equal, at } : equal;
    }
    if (clause.statements.length === 0) continue;
    const then = readStatements(clause.statements, reading);
    if (test && ts.isCaseClause(clause)) cases.push({ test, then });
    else otherwise = then;
    test = undefined;
  }
  const body: Statement[] =
    node.caseBlock.clauses.length > MOST_CASES
      ? [...cases.map(({ then }) => then), otherwise].map((then) => ({ kind: 'block', certain: false, body: then }))
      : cases.reduceRight<Statement[]>((rest, next) => [{ kind: 'if', ...next, otherwise: rest }], otherwise);
  const items: Expression = { kind: 'array', items: [{ kind: 'literal', value: 0, at }], at };
  return [{ kind: 'for-each', binding: { at }, items, body }];
}
