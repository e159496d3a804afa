/** A recursive procedure that yields its sub-calls in place of making them. */
export type Deep = Generator<Deep, void, void>;

/** Runs it on a stack of its own, so that a chain of any length cannot overflow the real one. */
export function runDeep(procedure: Deep): void {
  const stack = [procedure];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step = top.next();
    if (step.done) stack.pop();
    else stack.push(step.value);
  }
}
