import { getOrCreate } from '../../../model/collections';
import type { EntryPoint } from '../../../model/graph';
import type { BeanDefinition } from '../registry/definition';
import type { Wiring } from '../wiring';
import { batchJobsOf } from './batch';
import { eventListenersOf } from './listeners';
import { messageHandlersOf } from './messages';
import { functionalRoutesOf } from './routerFunctions';
import { routesOf } from './routes';
import { runnersOf } from './runners';
import { schedulesOf, xmlSchedulesOf } from './schedules';
import { webSocketsOf } from './webSockets';

/** Those that a bean declares itself. */
const OF_BEAN = [routesOf, functionalRoutesOf, schedulesOf, eventListenersOf, messageHandlersOf];
/** Those that are registered elsewhere, or that depend on other beans. */
const OF_CONTAINER = [runnersOf, xmlSchedulesOf, webSocketsOf, batchJobsOf];

/** Where the outside world, the clock or the container calls into the beans of an application. */
export function entryPointsOf(wiring: Wiring): Map<BeanDefinition, EntryPoint[]> {
  const entryPoints = new Map<BeanDefinition, EntryPoint[]>();
  for (const bean of wiring.registry.definitions) {
    for (const find of OF_BEAN)
      for (const entry of find(wiring, bean)) getOrCreate(entryPoints, bean, () => []).push(entry);
  }
  for (const [bean, entry] of OF_CONTAINER.flatMap((find) => find(wiring))) {
    getOrCreate(entryPoints, bean, () => []).push(entry);
  }
  return entryPoints;
}
