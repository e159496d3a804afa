import type { Type } from '../../../../model/types';
import { erasedClass } from '../../../../workspace/linking/hierarchy';
import { fixedPoint, namedPoint, type PointSpec } from '../../points/point';
import { type SpringContext, withPlaceholders } from '../../registry/context';
import type { BeanDefinition } from '../../registry/definition';
import type { Value } from './values';

/** The property or parameter that a value is given to. */
export interface Receiver {
  readonly owner: BeanDefinition;
  readonly kind: PointSpec['kind'];
  readonly name: string;
  readonly type?: Type;
  readonly itemOf?: PointSpec['itemOf'];
}

/** What turning values into points needs from the rest of the XML support. */
export interface ValueReader {
  readonly context: SpringContext;
  typeOf(value: Value): Type | undefined;
  innerBean(value: Value & { kind: 'inner' }, receiver: Receiver): BeanDefinition | undefined;
}

const EXPRESSION = /#\{([^}]*)\}/g;
const ROOT_NAME = /'[^']*'|T\([^)]*\)|(?<![\w.#$])@?([A-Za-z_]\w*)/g;

/** Adds to the receiver's owner a point for each bean in the value, and each text that has a placeholder. */
export function addValue(reader: ValueReader, receiver: Receiver, value: Value): void {
  const { owner, kind, name } = receiver;
  if (value.kind === 'collection') {
    const { type, itemOf = { place: value.place, type } } = receiver;
    for (const item of value.items) {
      addValue(
        reader,
        { ...receiver, itemOf, type: type && item.kind !== 'collection' ? elementOf(type) : undefined },
        item,
      );
    }
  } else if (value.kind === 'inner') {
    const inner = reader.innerBean(value, receiver);
    if (inner)
      owner.points.push({
        ...fixedPoint(kind, inner, value.place),
        name,
        type: receiver.type,
        itemOf: receiver.itemOf,
      });
  } else if (value.kind === 'ref') {
    owner.points.push(referencePoint(reader, receiver, value));
  } else if (value.kind === 'text') {
    if (value.text.includes('${'))
      (owner.values ??= []).push({ name: value.key ?? name, place: value.place, text: value.text });
    for (const bean of beansInExpressions(reader.context, value.text))
      owner.points.push({ ...namedPoint(kind, bean, value.place), name });
  }
}

function referencePoint(
  reader: ValueReader,
  { kind, name, type, itemOf }: Receiver,
  value: Value & { kind: 'ref' },
): PointSpec {
  const { context } = reader;
  const beanName = withPlaceholders(context, value.name.text);
  const point = { ...namedPoint(kind, beanName, value.place), name };
  if (value.form === 'idref') return { ...point, kind: 'lookup', deferred: 'provider' };
  const [inParent] = value.form === 'parent' ? (context.registry.parent?.lookUp(beanName) ?? []) : [];
  return {
    ...point,
    itemOf,
    target: inParent,
    type: type && mustMatch(context, reader.typeOf(value), type) ? type : undefined,
  };
}

/** Spring converts between strings, numbers, arrays and collections, so only other types can be the wrong one. */
function mustMatch({ registry, dialect }: SpringContext, own: Type | undefined, wanted: Type): boolean {
  if (own && dialect.types.isSubtype(own, wanted)) return wanted.kind === 'class';
  const isConvertible = (type: Type): boolean =>
    /^(?:java\.(?:lang|util|math)\.\w+)?$/.test(erasedClass(type)?.key ?? '');
  return !isConvertible(wanted) && !(own && isConvertible(own)) && registry.named('conversionService').length === 0;
}

function elementOf(type: Type): Type | undefined {
  return type.kind === 'array'
    ? type.element
    : type.kind === 'class' && !type.declaration
      ? type.args.at(-1)
      : undefined;
}

function beansInExpressions({ registry }: SpringContext, text: string): Set<string> {
  const names = [...text.matchAll(EXPRESSION)].flatMap(([, spel = '']) =>
    [...spel.matchAll(ROOT_NAME)].flatMap(([, name]) => name ?? []),
  );
  return new Set(names.filter((name) => registry.lookUp(name).length > 0));
}
