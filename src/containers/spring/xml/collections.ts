import { groupBy } from '../../../model/collections';
import type { Reason } from '../../../model/graph';
import { kept, type Outcome } from '../resolution/outcome';

const LISTED: Reason = { rule: 'listed', text: 'The beans that the XML lists, in that order.' };
const ITEM: Reason = { rule: 'element', text: 'is listed' };

/** The items of an XML collection are resolved one by one and shown as one point. An item that fails stays its own. */
export function joinListedItems(outcomes: readonly Outcome[]): readonly Outcome[] {
  const listOf = ({ point, status }: Outcome): Outcome['point']['itemOf'] =>
    status === 'resolved' ? point.itemOf : undefined;
  if (!outcomes.some(listOf)) return outcomes;
  const lists = groupBy(outcomes, listOf);
  return outcomes.flatMap((outcome): Outcome[] => {
    const list = listOf(outcome);
    const items = list && lists.get(list);
    if (!items) return [outcome];
    if (items[0] !== outcome) return [];
    const beans = items.flatMap((item) => item.beans);
    const point = { ...outcome.point, ...list, beanName: undefined, target: undefined };
    const verdicts = [...new Set(beans)].map((bean) => kept(bean, ITEM));
    return [{ ...outcome, point, status: 'collection', beans, reason: LISTED, verdicts }];
  });
}
