import { alike } from '../../../model/alike';
import { groupBy } from '../../../model/collections';
import type { EntryPoint } from '../../../model/graph';
import type { LoadedContext } from '../loading';
import type { BeanDefinition } from '../registry/definition';
import { perContext } from '../registry/memos';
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

/** Where the outside world, the clock or the container calls into a bean of an application. */
export function entryPointsOf(context: LoadedContext, bean: BeanDefinition): EntryPoint[] {
  const entryPoints: EntryPoint[] = [];
  for (const find of OF_BEAN) entryPoints.push(...find(context, bean));
  for (const [, entry] of registeredByBean(context).get(bean) ?? []) entryPoints.push(entry);
  return entryPoints;
}

const registeredByBean = perContext(
  (context: LoadedContext) =>
    groupBy(
      OF_CONTAINER.flatMap((find) => find(context)),
      ([bean]) => bean,
    ),
  alike,
);
