import type { Expression, Statement } from './code';
import { memoize } from './collections';

/** How surely an expression is evaluated when its body runs: always, in a branch, or later in a callback. */
export type Reach = 'always' | 'branch' | 'callback';

export interface Visit {
  readonly expression: Expression;
  readonly reach: Reach;
}

/** Every expression of a body, in source order, each before its parts. */
export function expressionsIn(body: readonly Statement[], reach: Reach = 'always'): Visit[] {
  const visits: Visit[] = [];
  visitStatements(body, reach, visits);
  return visits;
}

/** Every statement of a body and of its blocks, but not of the functions within it. */
export function statementsIn(body: readonly Statement[]): Statement[] {
  return body.flatMap((statement) => {
    if (statement.kind === 'if') return [statement, ...statementsIn([...statement.then, ...statement.otherwise])];
    return 'body' in statement ? [statement, ...statementsIn(statement.body)] : [statement];
  });
}

export interface MethodCall {
  readonly name: string;
  readonly receiver?: Expression;
  readonly args: readonly Expression[];
  readonly nameAt: number;
}

/** The parts of `name(…)` or `receiver.name(…)`. */
export function asMethodCall(expression: Expression): MethodCall | undefined {
  if (expression.kind !== 'call') return undefined;
  const { callee, args } = expression;
  if (callee.kind === 'name') return { name: callee.name, args, nameAt: callee.at };
  return callee.kind === 'member'
    ? { name: callee.name, receiver: callee.object, args, nameAt: callee.nameAt }
    : undefined;
}

type CallSite = MethodCall & { readonly reach: Reach };

/** Bodies outlive revisions, and so do their calls. */
const callsOfBody = memoize((body: readonly Statement[]): readonly CallSite[] =>
  expressionsIn(body).flatMap(({ expression, reach }) => {
    const call = asMethodCall(expression);
    return call ? [{ reach, ...call }] : [];
  }),
);

export function callsIn(body: readonly Statement[]): readonly CallSite[] {
  return body.length > 0 ? callsOfBody(body) : [];
}

function visitStatements(body: readonly Statement[], reach: Reach, visits: Visit[]): void {
  for (const statement of body) {
    if (statement.kind === 'if') {
      visit(statement.test, reach, visits);
      visitStatements([...statement.then, ...statement.otherwise], inBranch(reach), visits);
    } else if (statement.kind === 'for-each') {
      visit(statement.items, reach, visits);
      visitStatements(statement.body, inBranch(reach), visits);
    } else if (statement.kind === 'block') {
      visitStatements(statement.body, statement.certain ? reach : inBranch(reach), visits);
    } else if ('value' in statement && statement.value) {
      visit(statement.value, reach, visits);
    }
  }
}

function visit(expression: Expression, reach: Reach, visits: Visit[]): void {
  visits.push({ expression, reach });
  if (expression.kind === 'function') return visitStatements(expression.body, 'callback', visits);
  if (expression.kind === 'ternary') {
    visit(expression.test, reach, visits);
    for (const part of [expression.then, expression.otherwise]) visit(part, inBranch(reach), visits);
    return;
  }
  for (const part of partsOf(expression)) visit(part, reach, visits);
}

function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'member':
      return [expression.object];
    case 'index':
      return [expression.object, expression.index];
    case 'call':
    case 'new':
      return [expression.callee, ...expression.args];
    case 'array':
      return expression.items;
    case 'object':
      return expression.properties.map(({ value }) => value);
    case 'spread':
      return [expression.value];
    case 'binary':
      return [expression.left, expression.right];
    case 'unary':
      return [expression.operand];
    case 'opaque':
      return expression.parts;
    default:
      return [];
  }
}

function inBranch(reach: Reach): Reach {
  return reach === 'always' ? 'branch' : reach;
}
