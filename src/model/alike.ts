/**
 * Whether two results are equal as data. A class's declaration, a member's facts and a bean's definition stand for
 * themselves wherever they are held, so those count only if they are the same object, as functions do.
 */
export function alike(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b) || a.constructor !== b.constructor) return false;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => alike(item, b[at]));
  if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set)) return alike([...a], [...b]);
  if (IDENTIFYING.some((key) => key in a)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && alike(a[key], b[key]));
}

/** A field of each kind that has an identity: a declaration, a declared element, a definition, a memo's cell. */
const IDENTIFYING = ['binaryName', 'modifiers', 'constructorChoice', 'suspects'];

export function sameItems<V>(a: readonly V[], b: readonly V[]): boolean {
  return a.length === b.length && a.every((item, at) => item === b[at]);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
