import type { Binding } from './binding';
import type { Selection } from './selection';
import type { Point, Wiring } from './wiring';

/**
 * A point that fails, of a bean that no look-up surely reaches, may never be asked in this way. Gives a better answer
 * if there is one. `forwarded` holds what each alias has given to a request that it passed on.
 */
export function reconsidered(
  point: Point,
  wiring: Wiring,
  forwarded: ReadonlyMap<Binding, Selection>,
): Selection | undefined {
  const { asker, selection } = point;
  const answer = asker && selection.status !== 'resolved' ? forwarded.get(asker.binding) : undefined;
  if (answer && answer.status !== 'missing' && answer.status !== 'ambiguous') return answer;
  if (selection.status !== 'missing' && selection.status !== 'unknown') return undefined;
  return fromChildren(point, wiring) ?? fromElsewhere(point, wiring);
}

/** What its own container cannot build may be meant to be asked of a child. */
function fromChildren({ request: { token }, asked }: Point, wiring: Wiring): Selection | undefined {
  const suppliers = wiring
    .bindingsOf(token.key)
    .filter(
      ({ injector, removal }) =>
        !removal && !injector.hypothetical && injector !== asked && injector.lineage().includes(asked),
    );
  if (token.key === undefined || suppliers.length === 0) return undefined;
  const reason = { rule: 'child', text: `is ${wiring.dialect.bound} in a child container` };
  return {
    status: 'conditional',
    verdicts: suppliers.map((binding) => ({ binding, kept: true, reason })),
    reason: {
      rule: 'child',
      text: `Only a child container has ${token.text}, so it depends on which container is asked.`,
    },
    notes: [],
  };
}

/** A class that nothing here binds or asks for may be meant for another container altogether. */
function fromElsewhere(
  { asker, request, selection }: Point,
  { injectors, doubts, dialect }: Wiring,
): Selection | undefined {
  if (!asker?.binding.implicit || selection.status !== 'missing' || request.erased) return undefined;
  const notes = injectors.flatMap(({ gaps }) => gaps).slice(0, 1);
  if (notes.length === 0 && !doubts.others.some((other) => other.supplies(request.token.key))) return undefined;
  const text = `No code is seen to ask for this class, and ${request.token.text} is not ${dialect.bound} in this container.`;
  return { ...selection, status: 'unknown', reason: { rule: 'unasked', text }, notes };
}
