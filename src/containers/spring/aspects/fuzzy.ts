export const NO = 0;
/** Only the values of a call decide. */
export const MAYBE = 1;
export const YES = 2;

export type Fuzzy = typeof NO | typeof MAYBE | typeof YES;

export function fuzzy(holds: boolean): Fuzzy {
  return holds ? YES : NO;
}

export function not(value: Fuzzy): Fuzzy {
  return value === MAYBE ? MAYBE : fuzzy(value === NO);
}

export function both(a: Fuzzy, b: Fuzzy): Fuzzy {
  return a < b ? a : b;
}

export function either(a: Fuzzy, b: Fuzzy): Fuzzy {
  return a > b ? a : b;
}

export function every<Item>(items: readonly Item[], test: (item: Item) => Fuzzy): Fuzzy {
  let result: Fuzzy = YES;
  for (const item of items) if (result !== NO) result = both(result, test(item));
  return result;
}

export function some<Item>(items: readonly Item[], test: (item: Item) => Fuzzy): Fuzzy {
  return not(every(items, (item) => not(test(item))));
}

/** Stands for any number of items: package levels, parameters or arguments. */
export const GAP = '..';

/** Matches a list against patterns and gaps, in time that is at worst the product of the two lengths. */
export function matchSequence<Pattern, Item>(
  patterns: readonly (Pattern | typeof GAP)[],
  items: readonly Item[],
  matchOne: (pattern: Pattern, item: Item) => Fuzzy,
): Fuzzy {
  // For each length, how well the patterns so far match that many items.
  let row: Fuzzy[] = [YES, ...items.map((): Fuzzy => NO)];
  for (const pattern of patterns) {
    const next: Fuzzy[] = [pattern === GAP ? (row[0] ?? NO) : NO];
    for (const [index, item] of items.entries()) {
      const before = row[index] ?? NO;
      if (pattern === GAP) next.push(either(next[index] ?? NO, row[index + 1] ?? NO));
      else next.push(before === NO ? NO : both(before, matchOne(pattern, item)));
    }
    row = next;
  }
  return row.at(-1) ?? NO;
}

/** `*` stands for any run of characters. It never backtracks, unlike a regular expression made from the text. */
export function matchesGlob(glob: string, name: string): boolean {
  if (glob === '*' || glob === name) return true;
  const [first = '', ...rest] = glob.split('*');
  const last = rest.pop();
  if (last === undefined || !name.startsWith(first)) return false;
  let from = first.length;
  for (const part of rest) {
    const at = name.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return name.length - last.length >= from && name.endsWith(last);
}
