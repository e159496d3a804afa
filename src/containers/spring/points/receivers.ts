import type { Expression } from '../../../model/code';
import type { MethodFacts } from '../../../model/declarations';
import type { ClassType } from '../../../model/types';
import { type Owner, typeOfVariable } from '../classes/members';
import type { Dialect } from '../dialect';

/** The declared type of a parameter or field that a call is made on. */
export function receiverType(
  dialect: Dialect,
  owner: Owner,
  method: MethodFacts,
  receiver: Expression | undefined,
): ClassType | undefined {
  const name = variableNamedBy(receiver);
  const { fields, constructors } = owner.declaration.facts;
  const visible = [
    ...method.parameters,
    ...fields,
    ...(owner.declaration.language === 'java' ? [] : constructors.flatMap((c) => c.parameters)),
  ];
  const variable = name === undefined ? undefined : visible.find((candidate) => candidate.name === name);
  const type = variable && typeOfVariable(dialect, owner, variable, method);
  return type?.kind === 'class' ? type : undefined;
}

/** `x` and `this.x`. */
export function variableNamedBy(expression: Expression | undefined): string | undefined {
  if (expression?.kind === 'name') return expression.name;
  const isOwnField =
    expression?.kind === 'member' && expression.object.kind === 'name' && expression.object.name === 'this';
  return isOwnField ? expression.name : undefined;
}
