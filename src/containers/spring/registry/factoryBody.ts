import { alike } from '../../../model/alike';
import type { Expression, Statement } from '../../../model/code';
import type { ClassType } from '../../../model/types';
import { expressionsIn, statementsIn } from '../../../model/walk';
import { perMethod } from '../dialect';

export interface Product {
  /** Set when every path returns a new object of this one class. */
  readonly type?: ClassType;
  readonly isNull: boolean;
  /** Every path returns a lambda, or an anonymous class of the declared type: no class of the workspace. */
  readonly isNameless: boolean;
}

/** What the body of a factory method shows of the object that it returns. */
export const productOf = perMethod((dialect, declaration, facts): Product => {
  const body = facts.body ?? [];
  const returned = statementsIn(body).flatMap((s) =>
    s.kind === 'return' && s.value ? alternatives(s.value, body) : [],
  );
  const objects = returned.filter(
    (value) => value.kind !== 'literal' || (value.value !== null && value.value !== undefined),
  );
  const types = objects.map((value) =>
    value.kind === 'new' && value.type && !value.anonymous
      ? dialect.resolveType(value.type, { declaration, method: facts })
      : undefined,
  );
  const [first] = types;
  const isOneClass = first?.kind === 'class' && types.every((type) => type?.kind === 'class' && type.key === first.key);
  const declared = facts.returnType?.kind === 'named' ? facts.returnType.name : undefined;
  const isNameless = (value: Expression): boolean =>
    value.kind === 'function' ||
    (value.kind === 'new' && value.anonymous === true && value.type?.kind === 'named' && value.type.name === declared);
  return {
    type: isOneClass ? first : undefined,
    isNull: returned.length > 0 && objects.length === 0,
    isNameless: objects.length > 0 && objects.every(isNameless),
  };
}, alike);

function alternatives(value: Expression, body: readonly Statement[]): Expression[] {
  if (value.kind === 'ternary') return [...alternatives(value.then, body), ...alternatives(value.otherwise, body)];
  if (value.kind !== 'name') return [value];
  const isVariable = (target: Expression): boolean => target.kind === 'name' && target.name === value.name;
  const declared = statementsIn(body).flatMap((s) =>
    s.kind === 'variable' && s.binding.name === value.name ? [s] : [],
  );
  if (declared.length === 0) return [value];
  const assigned = expressionsIn(body).flatMap(({ expression }) =>
    expression.kind === 'binary' && expression.operator === '=' && isVariable(expression.left)
      ? [expression.right]
      : [],
  );
  const values = [...declared.flatMap((statement) => statement.value ?? []), ...assigned];
  return values.length > 0 ? values : [value];
}
