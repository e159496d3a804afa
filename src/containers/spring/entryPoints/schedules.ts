import type { EntryPoint } from '../../../model/graph';
import type { Note, Place } from '../../../model/place';
import { methodPlace } from '../classes/members';
import { inheritedAnnotations, markedMethodsOfBean, methodsOfBean } from '../proxies/methods';
import { switchOf } from '../proxies/switches';
import { type SpringContext, withPlaceholders } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import { namespaceTags } from '../proxies/xmlTags';
import { textsOf } from './attributes';

const SCHEDULES = new Set(['@Scheduled', '@Schedules']);
const DISABLED_CRON = '-';
const UNITS = new Map(
  Object.entries({ NANOSECONDS: 'ns', MICROSECONDS: 'µs', SECONDS: 's', MINUTES: 'min', HOURS: 'h', DAYS: 'd' }),
);
const MILLISECONDS_IN = Object.entries({ h: 3_600_000, min: 60_000, s: 1000 });

/** Gives a setting by the name that `@Scheduled` has for it. */
type Settings = (name: string) => string | undefined;

export function schedulesOf(context: SpringContext, bean: BeanDefinition): EntryPoint[] {
  const { dialect } = context;
  return markedMethodsOfBean(dialect, bean).flatMap((method) =>
    inheritedAnnotations(method, SCHEDULES)
      .flatMap((found) => (found.name === '@Schedules' ? dialect.annotations.nestedIn(found, 'value') : [found]))
      .flatMap((schedule) => {
        const isScript = method.owner.declaration.language !== 'java';
        const settings: Settings = (name) =>
          name === 'timeUnit'
            ? schedule.symbol(name)
            : textsOf(context, schedule, name, `${name}String`, ...(isScript && name === 'cron' ? ['value'] : []))[0];
        const caveats = switchOf(context, 'scheduling') ? [] : [{ text: 'does not run without @EnableScheduling' }];
        return scheduled(settings, methodPlace(method), caveats);
      }),
  );
}

/** Those of `<task:scheduled-tasks>`. */
export function xmlSchedulesOf(context: SpringContext): [BeanDefinition, EntryPoint][] {
  return namespaceTags(context.registry, 'task:scheduled-tasks')
    .flatMap((tasks) => tasks.children('scheduled'))
    .flatMap((task) => {
      const [bean] = context.registry.named(task.get('ref') ?? '');
      if (!bean) return [];
      const method = methodsOfBean(context.dialect, bean).find(({ facts }) => facts.name === task.get('method'));
      const settings: Settings = (name) => {
        const value = task.get(name.replace(/[A-Z]/, '-$&').toLowerCase());
        return value && withPlaceholders(context, value);
      };
      const entries = scheduled(settings, method ? methodPlace(method) : task.place, [
        { text: 'scheduled in XML', place: task.place },
      ]);
      return entries.map((entry): [BeanDefinition, EntryPoint] => [bean, entry]);
    });
}

function scheduled(settings: Settings, place: Place, notes: readonly Note[]): EntryPoint[] {
  const [rate, delay, initial] = ['fixedRate', 'fixedDelay', 'initialDelay'].map((name) =>
    duration(settings(name), settings('timeUnit')),
  );
  const [cron, zone] = [settings('cron'), settings('zone')];
  if (cron === DISABLED_CRON) return [];
  const repetition = (cron && `cron ${cron}`) ?? (rate && `every ${rate}`) ?? (delay && `${delay} after each run`);
  const details = [
    ...(repetition && initial ? [{ text: `first after ${initial}` }] : []),
    ...(zone ? [{ text: `time zone ${zone}` }] : []),
    ...notes,
  ];
  return [
    { kind: 'scheduled', label: repetition ?? (initial ? `once after ${initial}` : 'scheduled'), place, details },
  ];
}

/** A bare number gets its unit; `PT5S` and the like stay as written. */
function duration(text: string | undefined, timeUnit = ''): string | undefined {
  if (text === undefined || !/^\d+$/.test(text)) return text;
  if (UNITS.has(timeUnit)) return `${text} ${UNITS.get(timeUnit)}`;
  const amount = Number(text);
  const [unit, size] = MILLISECONDS_IN.find(([, size]) => amount > 0 && amount % size === 0) ?? ['ms', 1];
  return `${amount / size} ${unit}`;
}
