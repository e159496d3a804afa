import { type Deep, runDeep } from '../../../model/deep';
import type { BeanDefinition } from '../registry/definition';
import type { Creation } from './creation';

/** The reverse of start-up, except that whatever holds a bean is destroyed before it. */
export function shutdownOrder(
  { order, holdings }: Creation,
  withDestroyCallback: ReadonlySet<BeanDefinition>,
): BeanDefinition[] {
  const singletons = new Set(order.filter(({ scope }) => scope === 'singleton').reverse());
  const entered = new Set<BeanDefinition>();
  const destroyed: BeanDefinition[] = [];
  function* destroy(bean: BeanDefinition): Deep {
    if (entered.has(bean)) return;
    entered.add(bean);
    for (const dependant of holdings.holdersOf(bean)) yield destroy(dependant);
    if (singletons.has(bean)) destroyed.push(bean);
  }
  // The container goes through the beans that have something to run; the others are merely dropped.
  for (const bean of singletons) if (withDestroyCallback.has(bean)) runDeep(destroy(bean));
  for (const bean of singletons) runDeep(destroy(bean));
  return destroyed;
}
