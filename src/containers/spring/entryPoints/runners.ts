import { groupBy } from '../../../model/collections';
import type { EntryPoint } from '../../../model/graph';
import { count } from '../../../model/words';
import { methodPlace } from '../classes/members';
import { methodsOfBean } from '../proxies/methods';
import type { SpringContext } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import { hasRunTimeOrder, implementsSpring, orderOf, sortedByOrder } from '../resolution/order';

const RUNNERS = ['ApplicationRunner', 'CommandLineRunner'];

/** Boot calls both kinds of runner in one sequence, once the container has started. */
export function runnersOf({ dialect, registry }: SpringContext): [BeanDefinition, EntryPoint][] {
  const kindOf = (bean: BeanDefinition): string | undefined =>
    RUNNERS.find((name) => implementsSpring(dialect, bean, name));
  const found = registry.definitions.filter((bean) => !bean.isInner && kindOf(bean));
  const tied = groupBy(found, (bean) => orderOf(dialect, bean));

  return sortedByOrder(dialect, found).map((bean, index) => {
    const run = bean.factory ? undefined : methodsOfBean(dialect, bean).find(({ facts }) => facts.name === 'run');
    const order = orderOf(dialect, bean);
    const unnumbered = hasRunTimeOrder(dialect, bean)
      ? 'its order is computed at run time'
      : 'no order, so it runs late';
    const rivals = (tied.get(order)?.length ?? 1) - 1;
    const tie = rivals > 0 ? [{ text: `ties with ${count(rivals, 'other')}, and Boot does not fix their order` }] : [];
    const isAlone = found.length === 1;
    return [
      bean,
      {
        kind: 'runner',
        label: `${kindOf(bean)}${isAlone ? '' : ` ${index + 1} of ${found.length}`}`,
        place: run ? methodPlace(run) : bean.place,
        details: isAlone ? [] : [{ text: order === undefined ? unnumbered : `order ${order}` }, ...tie],
      },
    ];
  });
}
