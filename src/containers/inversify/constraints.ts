import type { Place } from '../../model/place';
import type { Evaluator } from '../../workspace/values/evaluator';
import { truthOf } from '../../workspace/values/operators';
import {
  arrayOf,
  type Invocation,
  itemOf,
  literal,
  nativeFunction,
  objectOf,
  unknown,
  type Value,
} from '../../workspace/values/value';
import { argumentOf } from '../bindings/arguments';
import { type Binding, type Constraint, type Request, type Token, tokenOf } from '../bindings/binding';

/** The constraint that a `when…` call sets. Those that look at a point's ancestors are never decided. */
export function constraintOf(method: string, call: Invocation, evaluator: Evaluator): Constraint {
  const [first, second] = [argumentOf(call, 0), argumentOf(call, 1)];
  const shown = call.args.map((_, index) => (method === 'when' ? '…' : argumentOf(call, index).text));
  const text = `${method}(${shown.join(', ')})`;
  switch (method) {
    case 'whenNamed':
    case 'whenTargetNamed':
      return { text, name: first, accepts: ({ named }) => isSame(named, first) };
    case 'whenTagged':
    case 'whenTargetTagged':
      return { text, accepts: (request) => hasTag(request, first, second) };
    case 'whenDefault':
    case 'whenTargetIsDefault':
      return { text, accepts: ({ named, tags = [] }) => !named && tags.length === 0 };
    case 'whenParentIs':
      return { text, accepts: (request, asker) => isSame(parentOf(request, asker)?.token, first) };
    case 'whenInjectedInto':
      return {
        text,
        accepts: (request, asker) =>
          isSame(parentOf(request, asker)?.[first.value.kind === 'literal' ? 'token' : 'source'], first),
      };
    case 'when':
      return {
        text,
        accepts: (request, asker) => truthOf(evaluator.call(first.value, [requestValue(request, asker)])),
      };
    default:
      return { text, accepts: () => undefined };
  }
}

/** A look-up starts a plan of its own, so it has no parent. */
function parentOf({ kind }: Request, asker: Binding | undefined): Binding | undefined {
  return kind === 'lookup' ? undefined : asker;
}

function isSame(a: Token | undefined, b: Token): boolean | undefined {
  if (!a) return false;
  return a.key === undefined || b.key === undefined ? undefined : a.key === b.key;
}

function hasTag({ tags = [], named }: Request, key: Token, value: Token): boolean | undefined {
  if (key.text === 'named' && named) return isSame(named, value);
  const answers = tags.map(([ownKey, ownValue]) => isSame(ownKey, key) && isSame(ownValue, value));
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

/** What a `when` predicate sees: the request of version 6 and the constraints of later ones, in one object. */
function requestValue(request: Request, asker: Binding | undefined): Value {
  const { token, named, tags = [], place } = request;
  const partial = (entries: Record<string, Value>): Value => ({
    ...objectOf(Object.entries(entries), place),
    spreads: [unknown('this part of the request is not followed', place)],
  });
  const answering = (answer: (call: Invocation) => Value | boolean | undefined): Value => methodOf(place, answer);
  const pair = (key: Value, value: Value): Value => objectOf(Object.entries({ key, value }), place);
  const tagOf = (call: Invocation): Value | undefined =>
    tags.find(([key]) => isSame(key, argumentOf(call, 0)))?.[1].value;
  const nameTag = named && pair(literal('named', place), named.value);
  const metadata = [
    pair(literal('inject', place), token.value),
    ...(nameTag ? [nameTag] : []),
    ...tags.map(([key, value]) => pair(key.value, value.value)),
  ];
  const parent = parentOf(request, asker);
  const target = partial({
    metadata: arrayOf(metadata.map(itemOf), place),
    isNamed: answering(() => named !== undefined),
    isTagged: answering(() => tags.length > 0),
    getNamedTag: answering(() => nameTag ?? literal(null, place)),
    matchesNamedTag: answering((call) => isSame(named, tokenOf(call.args[0] ?? literal(undefined, place)))),
  });
  return partial({
    serviceIdentifier: token.value,
    name: named?.value ?? literal(undefined, place),
    tags: partial({
      get: answering((call) => tagOf(call) ?? literal(undefined, place)),
      has: answering((call) => tagOf(call) !== undefined),
      size: literal(tags.length, place),
    }),
    parentRequest: parent ? partial({ serviceIdentifier: parent.token.value }) : literal(null, place),
    target,
  });
}

function methodOf(place: Place, answer: (call: Invocation) => Value | boolean | undefined): Value {
  return nativeFunction('a method of the request', place, (call) => {
    const result = answer(call);
    return typeof result === 'boolean'
      ? literal(result, place)
      : (result ?? unknown('it is decided at run time', place));
  });
}
