import { postOrder } from '../../model/postOrder';
import type { Node, Point, Wiring } from './wiring';

/** The beans that the look-ups at start-up build, each after those that it needs. */
export function startupOrder({ lookups, nodes }: Wiring): Node[] {
  // A value's own look-ups are made as it is bound.
  const values = [...nodes.values()].flatMap((own) =>
    [...own.values()].filter(({ binding }) => binding.kind === 'value'),
  );
  const timed = [...[...lookups.values()].flat(), ...values.flatMap(({ points }) => points)]
    .filter(({ request }) => request.call?.time !== undefined)
    .sort((a, b) => (a.request.call?.time ?? 0) - (b.request.call?.time ?? 0));
  return postOrder(timed.flatMap(builtFor), ({ points }) => points.flatMap(builtFor));
}

/** The beans that are surely built for a point while its asker is. */
export function builtFor({ request, selection, chosen }: Point): readonly Node[] {
  const isCertain = selection.status === 'resolved' || selection.status === 'collection';
  return isCertain && !request.deferred && !request.call?.guards.length ? chosen : [];
}
