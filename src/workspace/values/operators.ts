import type { Expression } from '../../model/code';
import type { Place } from '../../model/place';
import { optionsOf } from './choices';
import { printCode } from './printCode';
import { tokenKey } from './tokens';
import { type Guard, isOpaque, literal, type LiteralValue, unknown, type Value } from './value';

const LONGEST_STRING = 10_000;

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

/** Undefined when source does not tell. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === 'literal') return Boolean(value.value);
  if (value.kind !== 'choice') return isOpaque(value) && !isSurelyObject(value) ? undefined : true;
  const truths = new Set(optionsOf(value).map((option) => truthOf(option.value)));
  return truths.size === 1 ? [...truths][0] : undefined;
}

/** The guard under which a test is true. `!a` and `a !== b` are stated as outcomes of `a` and `a === b`. */
export function guardOf(test: Expression, place: Place): Guard {
  let outcome = true;
  let core = test;
  for (; core.kind === 'unary' && core.operator === '!'; core = core.operand) outcome = !outcome;
  if (core.kind === 'binary' && core.operator.startsWith('!=')) {
    core = { ...core, operator: core.operator.replace('!', '=') };
    outcome = !outcome;
  }
  return { test: printCode(core), outcome, place };
}

export function applyUnary(operator: string, operand: Value, place: Place): Value {
  if (operator === 'await') return operand;
  if (operator === 'void') return literal(undefined, place);
  const truth = truthOf(operand);
  const result =
    operator === 'typeof'
      ? typeNameOf(operand)
      : operator === '!' && truth !== undefined
        ? !truth
        : operator === '-' && operand.kind === 'literal'
          ? -Number(operand.value)
          : undefined;
  return result === undefined ? undecided([operand], place) : literal(result, place);
}

export function applyBinary(operator: string, left: Value, right: Value, place: Place): Value {
  if (operator === ',') return right;
  const result = /^[=!]==?$/.test(operator) ? compare(operator, left, right) : calculate(operator, left, right);
  return result === undefined ? undecided([left, right], place) : literal(result, place);
}

/** An unknown result, which keeps the first cause among its inputs. */
export function undecided(inputs: readonly Value[], place: Place): Value {
  const cause = inputs.find((input) => input.kind === 'unknown');
  return cause ? { ...cause, exported: undefined } : unknown('it is computed at run time', place);
}

function isSurelyObject(value: Value): boolean {
  if (value.kind === 'call') return value.isNew === true;
  return value.kind === 'library' && /^[A-Z]\w*[a-z]\w*$/.test(value.name);
}

function typeNameOf(value: Value): string | undefined {
  if (value.kind === 'literal') return typeof value.value;
  if (value.kind === 'symbol') return 'symbol';
  if (value.kind === 'native') return value.call ? 'function' : 'object';
  if (value.kind === 'class' || value.kind === 'function') return 'function';
  return value.kind === 'array' || value.kind === 'object' ? 'object' : undefined;
}

function compare(operator: string, left: Value, right: Value): boolean | undefined {
  const isVague = (value: Value): boolean => value.kind === 'choice' || (isOpaque(value) && !isSurelyObject(value));
  if (isVague(left) || isVague(right)) return undefined;
  const loosely = (value: Value): Value =>
    operator.length === 2 && value.kind === 'literal' ? literal(String(value.value ?? null), value.place) : value;
  return (tokenKey(loosely(left)) === tokenKey(loosely(right))) === operator.startsWith('=');
}

function calculate(operator: string, left: Value, right: Value): LiteralValue['value'] {
  if (left.kind !== 'literal' || right.kind !== 'literal') return undefined;
  const [a, b] = [left.value, right.value];
  if (typeof a === 'number' && typeof b === 'number') return operator === '+' ? a + b : ARITHMETIC[operator]?.(a, b);
  const text = `${a}${b}`;
  return operator === '+' && text.length <= LONGEST_STRING ? text : undefined;
}
