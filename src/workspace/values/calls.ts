import { dottedName, type Expression } from '../../model/code';
import type { Place } from '../../model/place';
import { callBuiltin } from './builtins';
import { choiceOf } from './choices';
import type { Evaluator } from './evaluator';
import { evaluateItems } from './expressions';
import { LOOPING_METHODS, listMethod } from './lists';
import { keyOf } from './members';
import type { Scope } from './scope';
import { valueOfItem } from './statements';
import { type Invocation, isNullish, isOpaque, literal, nativeFunction, unknown, type Value } from './value';

type Call = Extract<Expression, { kind: 'call' | 'new' }>;
type Arguments = Pick<Invocation, 'args' | 'argPlaces'>;

export function evaluateCall(call: Call, scope: Scope, place: Place, evaluator: Evaluator): Value {
  const { callee } = call;
  const namePlace = scope.placeOf(callee.kind === 'member' ? callee.nameAt : callee.at);
  const isNew = call.kind === 'new';
  // Every invocation has one shape, which keeps this hot path fast.
  const invocationOf = (
    target: Value,
    { args, argPlaces }: Arguments,
    name?: string,
    receiver?: Value,
  ): Invocation => ({ callee: target, args, argPlaces, receiver, name, isNew, place, namePlace });
  const { frame } = scope;
  if (isSuper(callee)) {
    const nothing = literal(undefined, place);
    frame?.callSuper?.(invocationOf(nothing, argumentsOf(call, scope, evaluator)));
    return nothing;
  }
  if (callee.kind !== 'member' && callee.kind !== 'index') {
    const target = evaluator.evaluate(callee, scope);
    return evaluator.invoke(invocationOf(target, argumentsOf(call, scope, evaluator), dottedName(callee)));
  }
  if (callee.kind === 'member' && isSuper(callee.object) && frame?.home && frame.self) {
    const method = evaluator.classes.inherited(frame.home, frame.self, callee.name, namePlace);
    return evaluator.invoke(invocationOf(method, argumentsOf(call, scope, evaluator), callee.name, frame.self));
  }

  const object = evaluator.evaluate(callee.object, scope);
  const name = callee.kind === 'member' ? callee.name : keyOf(evaluator.evaluate(callee.index, scope));
  const args = argumentsOf(call, scope, evaluator);
  return evaluator.forEachOption(object, (receiver) => {
    const method =
      name === undefined ? unknown('its name is computed', namePlace) : methodOf(receiver, name, namePlace, evaluator);
    return evaluator.invoke(invocationOf(method, args, name, receiver));
  });
}

export function invoke(invocation: Invocation, evaluator: Evaluator): Value {
  const { callee, place } = invocation;
  switch (callee.kind) {
    case 'choice':
      return evaluator.forEachOption(callee, (option) => evaluator.invoke({ ...invocation, callee: option }));
    case 'function':
      return evaluator.functions.run(callee, invocation);
    case 'class':
      return evaluator.classes.construct(callee, invocation);
    case 'native':
      return callee.call?.(invocation) ?? unknown(`${callee.label} is not a function`, place);
    case 'library':
    case 'call':
    case 'member':
      return (
        callBuiltin(invocation, evaluator) ??
        evaluator.model.onCall?.(invocation, evaluator) ??
        symbolicCall(invocation)
      );
    case 'unknown':
      return evaluator.model.onCall?.(invocation, evaluator) ?? { ...callee, exported: undefined };
    default:
      // An optional call on nothing gives nothing.
      return isNullish(callee) ? literal(undefined, place) : unknown('what is called is not a function', place);
  }
}

function symbolicCall({ callee, args, argPlaces, receiver, name, isNew, place, namePlace }: Invocation): Value {
  return { kind: 'call', callee, args, argPlaces, receiver, name, isNew, place, namePlace };
}

function isSuper(expression: Expression): boolean {
  return expression.kind === 'name' && expression.name === 'super';
}

function argumentsOf(call: Call, scope: Scope, evaluator: Evaluator): Arguments {
  const items = evaluateItems(call.args, scope, evaluator);
  const args = items.map((item) => {
    const { guards, place } = item;
    const value = valueOfItem(item);
    return guards.length === 0
      ? value
      : choiceOf(
          [
            { value, guards },
            { value: literal(undefined, place), guards: [] },
          ],
          place,
        );
  });
  return { args, argPlaces: items.map((item) => item.place) };
}

function methodOf(receiver: Value, name: string, place: Place, evaluator: Evaluator): Value {
  const isOwn = receiver.kind === 'object' && receiver.properties.has(name);
  if (name === 'then' && !isOwn) {
    return nativeFunction(name, place, ({ args: [next] }) => (next ? evaluator.call(next, [receiver]) : receiver));
  }
  if ((name === 'catch' || name === 'finally') && !isOwn) return nativeFunction(name, place, () => receiver);
  if (name === 'hasOwnProperty' && !isOpaque(receiver)) {
    return nativeFunction(
      name,
      place,
      ({ args: [key] }) =>
        (key && evaluator.members.test('in', key, receiver, place)) ?? unknown('its key is computed', place),
    );
  }
  // What a loop over an unknown list does must still be seen.
  const loop =
    isOpaque(receiver) && LOOPING_METHODS.includes(name) ? listMethod(receiver, name, place, evaluator) : undefined;
  return loop ?? evaluator.member(receiver, name, place);
}
