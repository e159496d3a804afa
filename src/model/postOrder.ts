/** All that the starts lead to, each after what it leads to. Items in `seen` are passed over, and it gains the rest. */
export function postOrder<T extends object | string>(
  starts: readonly T[],
  next: (item: T) => readonly T[],
  seen = new Set<T>(),
): T[] {
  const order: T[] = [];
  const stack: { item?: T; rest: Iterator<T, undefined> }[] = [{ rest: starts.values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { value: item } = top.rest.next();
    if (item === undefined) {
      stack.pop();
      if (top.item !== undefined) order.push(top.item);
    } else if (!seen.has(item)) {
      seen.add(item);
      stack.push({ item, rest: next(item).values() });
    }
  }
  return order;
}
