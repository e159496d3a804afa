import { optionsOf } from '../../../workspace/values/choices';
import type { Evaluator } from '../../../workspace/values/evaluator';
import { tokenKey, tokenText } from '../../../workspace/values/tokens';
import { isNullish, literal, textOf, unknown, type Value } from '../../../workspace/values/value';
import type { Token, Want } from '../definitions';
import { canonical, supplierOf } from '../libraries/tokens';
import { notFollowed, propertyOf } from './values';

/** Undefined for a value that is not known. */
export function tokenOf(written: Value): Token | undefined {
  if (written.kind === 'class')
    return { key: written.key, text: tokenText(written), value: written, supplier: undefined };
  const value = canonical(written);
  const key = isNullish(value) ? undefined : tokenKey(value);
  if (key === undefined) return undefined;
  const text = textOf(value) ?? (value.kind === 'symbol' && value.description ? value.description : tokenText(value));
  return { key, text, value, supplier: supplierOf(written) };
}

/** A token that nothing can ask for, such as that of a library module's options. */
export function privateToken(text: string, of: Value): Token {
  return { key: `private ${text}`, text, value: literal(text, of.place) };
}

/** Looks behind `forwardRef(() => …)`. */
export function dereference(evaluator: Evaluator, value: Value): { value: Value; forward: boolean } {
  const thunk = propertyOf(value, 'forwardRef');
  return thunk ? { value: evaluator.call(thunk, []), forward: true } : { value, forward: false };
}

export function wantOf(value: Value): Want {
  const tokens: Token[] = [];
  for (const option of optionsOf(value)) {
    const token = tokenOf(option.value);
    if (token) tokens.push(token);
    else {
      const lost = isNullish(option.value) ? unknown('the token is never set', value.place) : option.value;
      return { kind: 'unknown', note: notFollowed(lost, lost.place) };
    }
  }
  return { kind: 'tokens', tokens };
}
