import type { Expression } from '../../model/code';
import type { Place } from '../../model/place';
import { evaluateCall } from './calls';
import { assigned, beyond, choiceOf, itemsOf, narrowed, negated, optionsOf } from './choices';
import type { Evaluator } from './evaluator';
import { keyOf } from './members';
import { applyBinary, applyUnary, guardOf, truthOf, undecided } from './operators';
import type { Scope } from './scope';
import {
  type Guard,
  isNullish,
  isOpaque,
  type Item,
  literal,
  type ObjectValue,
  objectOf,
  unknown,
  type Value,
} from './value';

type Of<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

const LOGICAL = ['&&', '||', '??'];
const ASSIGNMENT = /^([-+*/%&|^?]*)=$/;

export function evaluateExpression(expression: Expression, scope: Scope, place: Place, evaluator: Evaluator): Value {
  const evaluate = (part: Expression): Value => evaluator.evaluate(part, scope);
  switch (expression.kind) {
    case 'literal':
      return literal(expression.value, place);
    case 'name':
      return narrowed(valueOfName(expression.name, scope, place, evaluator), evaluator.guards);
    case 'member':
      return evaluator.member(evaluate(expression.object), expression.name, place);
    case 'index':
      return evaluator.members.at(evaluate(expression.object), evaluate(expression.index), expression.index, place);
    case 'call':
    case 'new':
      return evaluateCall(expression, scope, place, evaluator);
    case 'array':
      return evaluator.made({
        kind: 'array',
        items: evaluateItems(expression.items, scope, evaluator),
        written: expression,
        guards: evaluator.guards,
        place,
      });
    case 'object':
      return evaluateObject(expression, scope, place, evaluator);
    case 'ternary':
      return evaluateTernary(expression, scope, place, evaluator);
    case 'binary':
      return evaluateBinary(expression, scope, place, evaluator);
    case 'unary':
      if (['++', '--'].includes(expression.operator)) return evaluateIncrement(expression, scope, place, evaluator);
      return evaluator.forEachOption(evaluate(expression.operand), (value) =>
        applyUnary(expression.operator, value, place),
      );
    case 'function':
      return evaluator.functions.create(expression, scope);
    case 'class':
      // Its declaration comes to stand for whichever run of this code is the first.
      evaluator.keeper.unsettle(scope.file);
      return evaluator.classes.create(expression, scope);
    default:
      return unknown('this code is not followed', place);
  }
}

/** The items of an array literal, or the arguments of a call, with spreads laid out. */
export function evaluateItems(expressions: readonly Expression[], scope: Scope, evaluator: Evaluator): Item[] {
  return expressions.flatMap((expression): Item | Item[] => {
    const place = scope.placeOf(expression.at);
    if (expression.kind !== 'spread') return { value: evaluator.evaluate(expression, scope), guards: [], place };
    const items = itemsOf(evaluator.evaluate(expression.value, scope));
    if (!evaluator.affords(items.length, place))
      return { value: unknown('the list is too long', place), guards: [], place, spread: true };
    return items.map((item) => (item.spread ? { ...item, place } : item));
  });
}

function valueOfName(name: string, scope: Scope, place: Place, evaluator: Evaluator): Value {
  if (name === 'this') return scope.frame?.self ?? unknown('its `this` is not known', place);
  return scope.ownerOf(name)?.get(name) ?? evaluator.files.outerValue(name, place);
}

function evaluateObject(expression: Of<'object'>, scope: Scope, place: Place, evaluator: Evaluator): Value {
  const object = evaluator.made<ObjectValue>({ ...objectOf([], place, evaluator.guards), written: expression });
  const getters = new Map<string, Value>();
  for (const property of expression.properties) {
    const key = property.key && evaluator.evaluate(property.key, scope);
    const value = evaluator.evaluate(property.value, scope);
    const name = key && keyOf(key);
    if (name !== undefined) (property.getter ? getters : object.properties).set(name, value);
    else if (key) object.spreads.push(undecided([key], key.place));
    else evaluator.members.copy(value, object);
  }
  // A getter is read once, when the object is complete. What it does on the way may happen later, or never.
  for (const [name, getter] of getters) {
    const isRead = { test: `${name} is read`, outcome: true, place: getter.place };
    object.properties.set(
      name,
      evaluator.under([isRead], () => evaluator.call(getter, [], object)),
    );
  }
  return object;
}

function evaluateTernary(
  { test, then, otherwise }: Of<'ternary'>,
  scope: Scope,
  place: Place,
  evaluator: Evaluator,
): Value {
  const truth = truthOf(evaluator.evaluate(test, scope));
  if (truth !== undefined) return evaluator.evaluate(truth ? then : otherwise, scope);
  const guard = guardOf(test, scope.placeOf(test.at));
  const option = (branch: Expression, guards: Guard[]): { value: Value; guards: Guard[] } => ({
    value: evaluator.under(guards, () => evaluator.evaluate(branch, scope)),
    guards,
  });
  return narrowed(choiceOf([option(then, [guard]), option(otherwise, [negated(guard)])], place), evaluator.guards);
}

function evaluateBinary(expression: Of<'binary'>, scope: Scope, place: Place, evaluator: Evaluator): Value {
  const { operator, left, right } = expression;
  if (LOGICAL.includes(operator)) return evaluateLogical(expression, scope, place, evaluator);
  const compound = ASSIGNMENT.exec(operator)?.[1];
  if (compound !== undefined) {
    const value = evaluator.evaluate(compound ? { ...expression, operator: compound } : right, scope);
    assign(left, value, scope, evaluator);
    return value;
  }
  const [first, second] = [evaluator.evaluate(left, scope), evaluator.evaluate(right, scope)];
  return evaluator.forEachOption(first, (a) =>
    evaluator.forEachOption(
      second,
      (b) => evaluator.members.test(operator, a, b, place) ?? applyBinary(operator, a, b, place),
    ),
  );
}

function evaluateLogical(
  { operator, left, right }: Of<'binary'>,
  scope: Scope,
  place: Place,
  evaluator: Evaluator,
): Value {
  const first = evaluator.evaluate(left, scope);
  const holds = guardOf(left, scope.placeOf(left.at));
  const goesOn = operator === '&&' ? holds : negated(holds);
  const decide = (value: Value): boolean | undefined => {
    const truth = operator === '??' && !isOpaque(value) ? !isNullish(value) : truthOf(value);
    return truth === undefined ? undefined : truth === (operator === '&&');
  };
  const options = optionsOf(first).map((option) => ({ ...option, continues: decide(option.value) }));
  if (options.every(({ continues }) => continues === false)) return first;
  if (options.every(({ continues }) => continues === true)) return evaluator.evaluate(right, scope);

  const second = evaluator.under([goesOn], () => evaluator.evaluate(right, scope));
  const results = options.flatMap(({ value, guards, continues }) => {
    if (continues !== undefined) return [{ value: continues ? second : value, guards }];
    // When `a && b` stops at `a`, all that matters of `a` is that it is falsy.
    const stopped = operator === '&&' ? literal(false, value.place) : value;
    return [
      { value: second, guards: [...guards, goesOn] },
      { value: stopped, guards: [...guards, negated(goesOn)] },
    ];
  });
  return choiceOf(results, place);
}

function evaluateIncrement(
  { operator, operand }: Of<'unary'>,
  scope: Scope,
  place: Place,
  evaluator: Evaluator,
): Value {
  const old = evaluator.evaluate(operand, scope);
  assign(operand, applyBinary(operator === '++' ? '+' : '-', old, literal(1, place), place), scope, evaluator);
  // Facts do not tell `i++` from `++i`.
  return undecided([old], place);
}

function assign(target: Expression, value: Value, scope: Scope, evaluator: Evaluator): void {
  if (target.kind === 'name') {
    const owner = scope.ownerOf(target.name);
    if (!owner) return;
    evaluator.keeper.changing(owner.frame, owner.file);
    owner.set(target.name, assigned(owner.get(target.name), value, beyond(evaluator.guards, owner.guards)));
  } else if (target.kind === 'member' || target.kind === 'index') {
    const object = evaluator.evaluate(target.object, scope);
    const key = target.kind === 'member' ? target.name : keyOf(evaluator.evaluate(target.index, scope));
    if (key !== undefined) evaluator.members.set(object, key, value);
    else if (object.kind === 'object') {
      evaluator.changing(object);
      object.spreads.push(unknown('its key is computed', scope.placeOf(target.at)));
    }
  }
}
