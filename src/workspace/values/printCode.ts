import type { Expression } from '../../model/code';

const DEEPEST = 6;

/** An expression as short text. It is made from facts, so it stays the same when code only moves. */
export function printCode(expression: Expression, depth = 0): string {
  if (depth > DEEPEST) return '…';
  const print = (part: Expression): string => printCode(part, depth + 1);
  const operand = (part: Expression): string =>
    part.kind === 'binary' && ['&&', '||', '??'].includes(part.operator) ? `(${print(part)})` : print(part);
  switch (expression.kind) {
    case 'literal':
      return typeof expression.value === 'string' ? `'${expression.value}'` : String(expression.value);
    case 'name':
      return expression.name;
    case 'member':
      return `${print(expression.object)}.${expression.name}`;
    case 'index':
      return `${print(expression.object)}[${print(expression.index)}]`;
    case 'call':
    case 'new':
      return `${expression.kind === 'new' ? 'new ' : ''}${print(expression.callee)}(${expression.args.map(print).join(', ')})`;
    case 'binary':
      return `${operand(expression.left)} ${expression.operator} ${operand(expression.right)}`;
    case 'unary':
      return `${expression.operator}${/\w/.test(expression.operator) ? ' ' : ''}${operand(expression.operand)}`;
    case 'array':
      return `[${expression.items.map(print).join(', ')}]`;
    default:
      return '…';
  }
}
