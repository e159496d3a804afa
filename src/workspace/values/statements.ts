import type { Binding, Statement } from '../../model/code';
import type { Place } from '../../model/place';
import { beyond, exclusive, itemsOf, joined, negated } from './choices';
import type { Evaluator } from './evaluator';
import { guardOf, truthOf, undecided } from './operators';
import { printCode } from './printCode';
import type { Scope } from './scope';
import { arrayOf, type Guard, type Item, literal, objectOf, unknown, type Value } from './value';

/** How statements end. After a jump that only some paths take, the rest goes on under a guard. */
type Ending = 'normal' | 'return' | 'throw' | 'break' | 'continue';

export function execute(statements: readonly Statement[], scope: Scope, evaluator: Evaluator): Ending {
  for (const statement of statements) {
    const ending = executeOne(statement, scope, evaluator);
    if (ending !== 'normal') return ending;
  }
  return 'normal';
}

/** Declares the names of a binding in a scope. */
export function bind(binding: Binding, given: Value, scope: Scope, evaluator: Evaluator): void {
  const { name, pattern = [], fallback } = binding;
  const value = fallback
    ? evaluator.forEachOption(given, (option) =>
        option.kind === 'literal' && option.value === undefined ? evaluator.evaluate(fallback, scope) : option,
      )
    : given;
  if (name) scope.set(name, value);
  if (name && value.kind === 'native') value.named?.(name);
  for (const { key, binding: part } of pattern) {
    const place = scope.placeOf(part.at);
    const taken = pattern.map((other) => String(other.key));
    const inner = part.rest
      ? evaluator.forEachOption(value, (option) => restOf(option, key, taken, evaluator))
      : key === ''
        ? unknown('its key is computed', place)
        : evaluator.member(value, String(key), place);
    bind(part, inner, scope, evaluator);
  }
}

/** The guards under which a loop's body runs for an item. */
export function guardsOfItem(item: Item, list: string, place: Place): readonly Guard[] {
  return item.spread ? [...item.guards, { test: `${list} has items`, outcome: true, place }] : item.guards;
}

/** What a loop's body sees of an item. */
export function valueOfItem({ value, spread }: Item): Value {
  if (!spread) return value;
  return value.kind === 'unknown'
    ? undecided([value], value.place)
    : unknown('the list is made at run time', value.place);
}

function restOf(value: Value, key: string | number, taken: readonly string[], evaluator: Evaluator): Value {
  if (value.kind === 'array') return arrayOf(value.items.slice(Number(key)), value.place, evaluator.guards);
  if (value.kind !== 'object') return value;
  const entries = evaluator.members.entriesOf(value).filter(([name]) => name === key || !taken.includes(name));
  return { ...objectOf(entries, value.place, evaluator.guards), spreads: [...value.spreads] };
}

function executeOne(statement: Statement, scope: Scope, evaluator: Evaluator): Ending {
  switch (statement.kind) {
    case 'expression':
      evaluator.evaluate(statement.value, scope);
      return 'normal';
    case 'variable': {
      const { binding, value } = statement;
      bind(
        binding,
        value ? evaluator.evaluate(value, scope) : literal(undefined, scope.placeOf(binding.at)),
        scope,
        evaluator,
      );
      return 'normal';
    }
    case 'return': {
      const value = statement.value ? evaluator.evaluate(statement.value, scope) : literal(undefined, scope.placeOf(0));
      scope.frame?.results.push({ value, guards: evaluator.guards });
      return 'return';
    }
    case 'if':
      return executeIf(statement, scope, evaluator);
    case 'for-each':
      return executeLoop(statement, scope, evaluator);
    case 'block':
      if (statement.certain) return executeBlock(statement.body, scope, evaluator);
      // Start-up that goes wrong is not what is being described, so a `catch` counts for its effects alone.
      evaluator.under([{ test: 'an error is caught', outcome: true, place: scope.placeOf(0) }], () =>
        executeBlock(
          statement.body,
          scope.child(evaluator.guards, scope.frame && { ...scope.frame, results: [] }),
          evaluator,
        ),
      );
      return 'normal';
    case 'namespace':
      return 'normal';
    default:
      return statement.kind;
  }
}

function executeBlock(statements: readonly Statement[], scope: Scope, evaluator: Evaluator): Ending {
  let ending: Ending = 'normal';
  const place = scope.placeOf(0);
  evaluator.step(place, () => {
    ending = execute(statements, scope.child(evaluator.guards), evaluator);
    return literal(undefined, place);
  });
  return ending;
}

function executeIf(
  { test, then, otherwise }: Extract<Statement, { kind: 'if' }>,
  scope: Scope,
  evaluator: Evaluator,
): Ending {
  const truth = truthOf(evaluator.evaluate(test, scope));
  if (truth !== undefined) return executeBlock(truth ? then : otherwise, scope, evaluator);
  const guard = guardOf(test, scope.placeOf(test.at));
  if (exclusive([guard], evaluator.guards)) return executeBlock(otherwise, scope, evaluator);
  if (exclusive([negated(guard)], evaluator.guards)) return executeBlock(then, scope, evaluator);

  const branch = (body: readonly Statement[], own: Guard): { ending: Ending; own: Guard; left: readonly Guard[] } =>
    evaluator.under([own], () => {
      const ending = executeBlock(body, scope, evaluator);
      return { ending, own, left: beyond(evaluator.guards, [own]) };
    });
  const branches = [branch(then, guard), branch(otherwise, negated(guard))];
  const goingOn = branches.filter(({ ending }) => ending === 'normal');
  if (goingOn.length === 0) return branches.find(({ ending }) => ending !== 'throw')?.ending ?? 'throw';
  // A branch that throws ends the program, so it makes nothing after it conditional.
  const jumps = branches.filter(({ ending }) => ending !== 'normal' && ending !== 'throw');
  evaluator.guards = joined(
    evaluator.guards,
    jumps.map(({ own }) => negated(own)),
    ...goingOn.map(({ left }) => left),
  );
  return 'normal';
}

function executeLoop(
  { binding, items, body }: Extract<Statement, { kind: 'for-each' }>,
  scope: Scope,
  evaluator: Evaluator,
): Ending {
  const place = scope.placeOf(items.at);
  for (const item of itemsOf(evaluator.evaluate(items, scope))) {
    const guards = guardsOfItem(item, items.kind === 'opaque' ? 'the loop' : printCode(items), place);
    const returnsBefore = scope.frame?.results.length;
    const [ending, left] = evaluator.under(guards, () => {
      const inner = scope.child(evaluator.guards);
      bind(binding, valueOfItem(item), inner, evaluator);
      return [executeBlock(body, inner, evaluator), beyond(evaluator.guards, guards)] as const;
    });
    if (guards.length === 0 && (ending === 'return' || ending === 'throw')) return ending;
    if (scope.frame?.results.length !== returnsBefore) evaluator.guards = left;
    if (guards.length === 0 && ending === 'break') break;
  }
  return 'normal';
}
