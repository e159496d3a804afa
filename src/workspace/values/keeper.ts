export interface TablePlan<K, V> {
  /** The file whose code a key comes from. */
  fileOf(key: K): string;
  compute(key: K): V;
  /** The answer to a computation that leads back to its own key. */
  inCycle?(key: K): V;
}

/** Holds what an evaluator computes only once, and is told whatever makes the order of computing matter. */
export interface Keeper {
  table<K, V>(plan: TablePlan<K, V>): (key: K) => V;
  /** A value or a frame is new, so the computation that made it may still fill it in. */
  made(thing: object): void;
  /** Precedes every change to a value or a variable that the code of this file made. */
  changing(thing: object | undefined, file: string): void;
  /** What the code of this file has made is no function of source alone, but of what else has run. */
  unsettle(file: string): void;
}

export const IN_PROGRESS = Symbol('in progress');

/** A table whose results stay as they first were. */
export function firstResults<K, V>({
  compute,
  inCycle = compute,
}: TablePlan<K, V>): Pick<Map<K, V>, 'has'> & { get(key: K): V } {
  const results = new Map<K, V | typeof IN_PROGRESS>();
  return {
    has: (key) => results.has(key),
    get(key) {
      const known = results.get(key);
      if (known === IN_PROGRESS) return inCycle(key);
      if (known !== undefined || results.has(key)) return known as V;
      results.set(key, IN_PROGRESS);
      const value = compute(key);
      results.set(key, value);
      return value;
    },
  };
}
