import { ts } from 'ts-morph';
import type { Binding, Expression, ObjectProperty } from '../../model/code';
import type { Anchor } from '../../model/place';
import { readClass } from './readClasses';
import { parametersOf, plainName, type Reading } from './reading';
import { readBody } from './readStatements';
import { dottedText, readNamedType, readType } from './readTypes';

/** Expressions nested deeper are cut off, which keeps every walk over facts within the stack. */
const DEEPEST_NESTING = 300;

const KEYWORD_VALUES = new Map<ts.SyntaxKind, boolean | null>([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

const KEYWORD_NAMES = new Set([ts.SyntaxKind.ThisKeyword, ts.SyntaxKind.SuperKeyword, ts.SyntaxKind.ImportKeyword]);

/** `nameHint` names a class that has no name of its own. */
export function readExpression(written: ts.Node, reading: Reading, nameHint?: string): Expression {
  const node = withoutCasts(written);
  if (ts.isClassExpression(node)) return readClass(node, reading, nameHint);
  const at = reading.anchor(node);
  if (reading.depth >= DEEPEST_NESTING) {
    const message = `an expression is nested more than ${DEEPEST_NESTING} deep`;
    if (!reading.isCutOff) reading.recorder.report('syntax-error', message, reading.startOf(node));
    reading.isCutOff = true;
    return { kind: 'opaque', parts: [], at };
  }
  reading.depth++;
  const expression = readAtom(node, at) ?? readCompound(node, at, reading) ?? readOperation(node, at, reading);
  reading.depth--;
  return expression;
}

export function readFunction(node: ts.FunctionLikeDeclaration, at: Anchor, reading: Reading): Expression {
  const parameters = parametersOf(node).map((parameter) => readBinding(parameter, reading));
  return { kind: 'function', parameters, body: readBody(node.body, reading), ownThis: !ts.isArrowFunction(node), at };
}

export function readBinding(
  node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
  reading: Reading,
): Binding {
  const isVariable = ts.isVariableDeclaration(node);
  return {
    at: reading.anchor(node.name),
    ...(ts.isIdentifier(node.name) ? { name: node.name.text } : { pattern: readPattern(node.name, reading) }),
    ...(!ts.isBindingElement(node) && node.type && { type: readType(node.type, reading) }),
    ...(!isVariable && node.dotDotDotToken && { rest: true }),
    ...(!isVariable && node.initializer && { fallback: readExpression(node.initializer, reading) }),
  };
}

export function withoutCasts(node: ts.Node): ts.Node {
  let inner = node;
  while (
    ts.isParenthesizedExpression(inner) ||
    ts.isAssertionExpression(inner) ||
    ts.isSatisfiesExpression(inner) ||
    ts.isNonNullExpression(inner) ||
    ts.isExpressionWithTypeArguments(inner)
  ) {
    inner = inner.expression;
  }
  return inner;
}

function readPattern(pattern: ts.BindingPattern, reading: Reading): Binding['pattern'] {
  return [...pattern.elements].flatMap((element, index) => {
    if (!ts.isBindingElement(element)) return [];
    const key = ts.isArrayBindingPattern(pattern) ? index : (plainName(element.propertyName ?? element.name) ?? '');
    return [{ key, binding: readBinding(element, reading) }];
  });
}

function readAtom(node: ts.Node, at: Anchor): Expression | undefined {
  if (ts.isIdentifier(node)) {
    // The parser fills a gap in half-typed code with an empty name.
    if (node.text === '') return { kind: 'opaque', parts: [], at };
    return node.text === 'undefined'
      ? { kind: 'literal', value: undefined, at }
      : { kind: 'name', name: node.text, at };
  }
  if (ts.isStringLiteralLike(node)) return { kind: 'literal', value: node.text, at };
  if (ts.isNumericLiteral(node)) return { kind: 'literal', value: Number(node.text), at };
  if (KEYWORD_VALUES.has(node.kind)) return { kind: 'literal', value: KEYWORD_VALUES.get(node.kind), at };
  if (ts.isOmittedExpression(node)) return { kind: 'literal', value: undefined, at };
  return KEYWORD_NAMES.has(node.kind) ? { kind: 'name', name: ts.tokenToString(node.kind) ?? '', at } : undefined;
}

function readCompound(node: ts.Node, at: Anchor, reading: Reading): Expression | undefined {
  const read = (child: ts.Node): Expression => readExpression(child, reading);
  if (ts.isPropertyAccessExpression(node)) {
    const object = read(node.expression);
    return { kind: 'member', object, name: node.name.text, nameAt: reading.anchor(node.name), at };
  }
  if (ts.isCallExpression(node))
    return { kind: 'call', callee: read(node.expression), args: node.arguments.map(read), at };
  if (ts.isNewExpression(node)) {
    const type = readNamedType(node.expression, node.typeArguments, reading);
    return { kind: 'new', callee: read(node.expression), type, args: node.arguments?.map(read) ?? [], at };
  }
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return readFunction(node, at, reading);
  if (ts.isArrayLiteralExpression(node)) return { kind: 'array', items: node.elements.map(read), at };
  if (ts.isObjectLiteralExpression(node)) {
    return { kind: 'object', properties: node.properties.map((property) => readProperty(property, reading)), at };
  }
  if (ts.isElementAccessExpression(node)) {
    return { kind: 'index', object: read(node.expression), index: read(node.argumentExpression), at };
  }
  if (ts.isQualifiedName(node) && dottedText(node)) {
    return { kind: 'member', object: read(node.left), name: node.right.text, nameAt: reading.anchor(node.right), at };
  }
  return ts.isSpreadElement(node) ? { kind: 'spread', value: read(node.expression), at } : undefined;
}

function readOperation(node: ts.Node, at: Anchor, reading: Reading): Expression {
  const read = (child: ts.Node): Expression => readExpression(child, reading);
  const unary = (operator: string, operand: ts.Node): Expression => ({
    kind: 'unary',
    operator,
    operand: read(operand),
    at,
  });
  if (ts.isBinaryExpression(node)) {
    const operator = ts.tokenToString(node.operatorToken.kind) ?? '';
    return { kind: 'binary', operator, left: read(node.left), right: read(node.right), at };
  }
  if (ts.isConditionalExpression(node)) {
    return {
      kind: 'ternary',
      test: read(node.condition),
      then: read(node.whenTrue),
      otherwise: read(node.whenFalse),
      at,
    };
  }
  if (ts.isTemplateExpression(node)) return readTemplate(node, at, reading);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    return unary(ts.tokenToString(node.operator) ?? '', node.operand);
  }
  if (ts.isAwaitExpression(node)) return unary('await', node.expression);
  if (ts.isTypeOfExpression(node)) return unary('typeof', node.expression);
  if (ts.isVoidExpression(node)) return unary('void', node.expression);
  return { kind: 'opaque', parts: [], at };
}

function readTemplate(node: ts.TemplateExpression, at: Anchor, reading: Reading): Expression {
  if (node.templateSpans.length > DEEPEST_NESTING) return { kind: 'opaque', parts: [], at };
  const join = (left: Expression, right: Expression): Expression => ({
    kind: 'binary',
    operator: '+',
    left,
    right,
    at,
  });
  let text: Expression = { kind: 'literal', value: node.head.text, at };
  for (const { expression, literal } of node.templateSpans) {
    text = join(join(text, readExpression(expression, reading)), { kind: 'literal', value: literal.text, at });
  }
  return text;
}

function readProperty(node: ts.ObjectLiteralElementLike, reading: Reading): ObjectProperty {
  const at = reading.anchor(node);
  if (ts.isSpreadAssignment(node)) return { value: readExpression(node.expression, reading), at };
  const key: Expression = ts.isComputedPropertyName(node.name)
    ? readExpression(node.name.expression, reading)
    : { kind: 'literal', value: plainName(node.name), at: reading.anchor(node.name) };
  if (ts.isPropertyAssignment(node)) return { key, value: readExpression(node.initializer, reading), at };
  if (ts.isShorthandPropertyAssignment(node)) return { key, value: readExpression(node.name, reading), at };
  if (ts.isGetAccessor(node)) return { key, value: readFunction(node, at, reading), getter: true, at };
  return {
    key,
    value: ts.isMethodDeclaration(node) ? readFunction(node, at, reading) : { kind: 'opaque', parts: [], at },
    at,
  };
}
