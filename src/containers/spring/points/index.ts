import type { ValueInjection } from '../../../model/graph';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { bodyPoints } from './bodyPoints';
import { constructionSlots } from './constructorPoints';
import { lookupMethodPoints, memberSlots } from './memberPoints';
import { type Point, pointOf, type PointSpec } from './point';
import { boundValues, configuredValue, valueOf } from './values';
import { isValue } from './variables';

export interface Needs {
  /** In the order in which the container resolves them. */
  readonly points: readonly Point[];
  readonly values: readonly ValueInjection[];
}

/** Everything that one bean asks for. `canBeMet` lets rival constructors compete. */
export function needsOf(
  context: SpringContext,
  bean: BeanDefinition,
  readsAnnotations: boolean,
  canBeMet: (point: Point) => boolean,
): Needs {
  const type = readsAnnotations && bean.origin !== 'registered' && !bean.isNull ? objectTypeOf(bean) : undefined;
  const explicit = (...kinds: PointSpec['kind'][]): PointSpec[] =>
    bean.points.filter(({ kind }) => kinds.includes(kind));
  const inCode = bodyPoints(context, bean);
  const slots = [
    ...explicit('depends-on'),
    ...explicit('constructor', 'factory', 'alias', 'call'),
    ...constructionSlots(context, bean, readsAnnotations, (spec) => canBeMet(pointOf(spec, bean, ''))),
    ...inCode.filter(({ deferred }) => !deferred),
    ...(type ? memberSlots(context, bean, type) : []),
    ...explicit('field', 'setter', 'lookup'),
    ...(type && !bean.factory ? lookupMethodPoints(context, type) : []),
    ...inCode.filter(({ deferred }) => deferred),
  ];

  const points: Point[] = [];
  const values = boundValues(context, bean);
  for (const { name, place, text } of bean.values ?? []) values.push(configuredValue(context, bean, name, place, text));
  const uses = new Map<string, number>();
  for (const slot of slots) {
    if (isValue(slot)) values.push(valueOf(context, bean, slot));
    else {
      // By name alone, so that a point keeps its id when a fix moves it from a field to the constructor.
      const earlier = uses.get(slot.name) ?? 0;
      uses.set(slot.name, earlier + 1);
      points.push(pointOf(slot, bean, `${bean.id}@${slot.name}${earlier > 0 ? `~${earlier}` : ''}`));
    }
  }
  return { points, values };
}
