import type { EntryPoint } from '../../../model/graph';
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
  // Older releases gather the application runners first, which decides ties.
  const gathered = dialect.version.bootAtLeast(2, 7)
    ? found
    : RUNNERS.flatMap((name) => found.filter((bean) => kindOf(bean) === name));

  return sortedByOrder(dialect, gathered).map((bean, index) => {
    const run = bean.factory ? undefined : methodsOfBean(dialect, bean).find(({ facts }) => facts.name === 'run');
    const order = orderOf(dialect, bean);
    const unnumbered = hasRunTimeOrder(dialect, bean)
      ? 'its order is computed at run time'
      : 'no order, so it runs late';
    const isAlone = found.length === 1;
    return [
      bean,
      {
        kind: 'runner',
        label: `${kindOf(bean)}${isAlone ? '' : ` ${index + 1} of ${found.length}`}`,
        place: run ? methodPlace(run) : bean.place,
        details: isAlone ? [] : [{ text: order === undefined ? unnumbered : `order ${order}` }],
      },
    ];
  });
}
