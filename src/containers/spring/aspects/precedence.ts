import type { Advisor } from './advisors';

const LOWEST_PRECEDENCE = 2 ** 31 - 1;
/** Sorting by position costs the cube of their number. */
const MOST_POSITIONED = 64;

/** The advisors of one bean from the outermost to the innermost. They are given in the order of registration. */
export function byPrecedence(advisors: readonly Advisor[]): Advisor[] {
  const byOrder = advisors.toSorted((a, b) => orderOf(a) - orderOf(b));
  const hasPositions = advisors.length <= MOST_POSITIONED && advisors.some(({ position }) => position !== undefined);
  if (!hasPositions) return byOrder;

  const rest = new Set(byOrder);
  const sorted: Advisor[] = [];
  while (rest.size > 0) {
    const waiting = [...rest];
    const next = waiting.find((advisor) => !waiting.some((other) => precedes(other, advisor)));
    // The rules can contradict each other, and Spring then goes by order alone.
    if (!next) return byOrder;
    sorted.push(next);
    rest.delete(next);
  }
  return sorted;
}

/** In XML the earlier of two is the outer one, unless either runs after the method. */
function precedes(a: Advisor, b: Advisor): boolean {
  if (orderOf(a) !== orderOf(b)) return orderOf(a) < orderOf(b);
  if (a.aspect !== b.aspect || a.position === undefined || b.position === undefined) return false;
  return a.kind.startsWith('after') || b.kind.startsWith('after') ? a.position > b.position : a.position < b.position;
}

function orderOf({ order }: Advisor): number {
  return order ?? LOWEST_PRECEDENCE;
}
