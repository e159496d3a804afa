import type { Place } from '../../../../model/place';
import type { BeanDefinition } from '../../registry/definition';
import { type Block, settingOf } from '../state';
import { schemaOf, type Written, type XmlTag } from '../tag';
import { type Value, valueIn } from './values';

/** A `<property>`, a `<constructor-arg>`, or the `p:` or `c:` attribute that stands for one. */
export interface Assignment {
  readonly name?: string;
  readonly index?: number;
  readonly type?: string;
  readonly value: Value;
  readonly place: Place;
}

/** What a `<bean>` says that a child can inherit. */
export interface BeanSpec {
  readonly tag: XmlTag;
  readonly block: Block;
  readonly className?: Written;
  readonly factoryBean?: Written;
  readonly factoryMethod?: Written;
  readonly scope?: string;
  readonly initMethod?: BeanDefinition['initMethod'];
  readonly destroyMethod?: BeanDefinition['destroyMethod'];
  readonly args: readonly Assignment[];
  readonly properties: ReadonlyMap<string, Assignment>;
  /** `<lookup-method>`, `<replaced-method>`, `<qualifier>` and `<meta>`. */
  readonly extras: readonly XmlTag[];
}

const EXTRAS = ['lookup-method', 'replaced-method', 'qualifier', 'meta'];

export function specOf(tag: XmlTag, block: Block): BeanSpec {
  const assignments = (name: string, schema: string): Assignment[] => [
    ...tag.children(name).map((child) => assignmentIn(child, block)),
    ...shorthandsOf(tag, schema),
  ];
  const destroy = callbackOf(tag, block, 'destroy-method');
  const initMethod = callbackOf(tag, block, 'init-method');
  const oldScope = tag.get('singleton') === 'false' ? 'prototype' : undefined;
  return {
    tag,
    block,
    className: tag.written('class'),
    factoryBean: tag.written('factory-bean'),
    factoryMethod: tag.written('factory-method'),
    scope: tag.get('scope') ?? oldScope,
    initMethod,
    destroyMethod: destroy?.name === '(inferred)' ? 'inferred' : destroy?.name === '' ? 'none' : destroy,
    args: assignments('constructor-arg', 'c'),
    properties: new Map(assignments('property', 'p').flatMap((each) => (each.name ? [[each.name, each]] : []))),
    extras: tag.children().filter((child) => EXTRAS.includes(child.name)),
  };
}

/** The child overrides what it sets and adds to the rest. */
export function inherit(parent: BeanSpec, child: BeanSpec): BeanSpec {
  const isReplaced = ({ index, name }: Assignment): boolean =>
    child.args.some((own) => (index !== undefined && own.index === index) || (name !== undefined && own.name === name));
  const properties = new Map(parent.properties);
  for (const [name, own] of child.properties) properties.set(name, merged(properties.get(name), own));
  return {
    ...child,
    className: child.className ?? parent.className,
    factoryBean: child.factoryBean ?? parent.factoryBean,
    factoryMethod: child.factoryMethod ?? parent.factoryMethod,
    scope: child.scope ?? parent.scope,
    initMethod: child.initMethod ?? parent.initMethod,
    destroyMethod: child.destroyMethod ?? parent.destroyMethod,
    args: [...parent.args.filter((each) => !isReplaced(each)), ...child.args],
    properties,
    extras: [...parent.extras, ...child.extras],
  };
}

function merged(inherited: Assignment | undefined, own: Assignment): Assignment {
  if (own.value.kind !== 'collection' || !own.value.merges || inherited?.value.kind !== 'collection') return own;
  return { ...own, value: { ...own.value, items: [...inherited.value.items, ...own.value.items] } };
}

function callbackOf(tag: XmlTag, block: Block, attribute: string): BeanDefinition['initMethod'] {
  const own = tag.attribute(attribute);
  if (own) return { name: own.value.trim(), place: tag.placeAt(own.valueAt) };
  const name = settingOf(tag, block, attribute);
  return name === undefined ? undefined : { name, place: tag.place, optional: true };
}

function assignmentIn(tag: XmlTag, block: Block): Assignment {
  const index = tag.get('index');
  return {
    name: tag.get('name'),
    index: index === undefined ? undefined : Number(index),
    type: tag.get('type'),
    value: valueIn(tag, block),
    place: tag.place,
  };
}

/** `p:mail-sender-ref` sets `mailSender`, and `c:_0` the first argument. */
function shorthandsOf(tag: XmlTag, schema: string): Assignment[] {
  return tag.element.attributes
    .filter(({ namespace }) => schemaOf(namespace) === schema)
    .map(({ name: written, value: text, at, valueAt }) => {
      const place = tag.placeAt(at);
      const name = written.replace(/-ref$/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
      const value: Value = written.endsWith('-ref')
        ? { kind: 'ref', name: { text: text.trim(), place: tag.placeAt(valueAt) }, place }
        : { kind: 'text', text, place };
      return schema === 'c' && name.startsWith('_')
        ? { index: Number(name.slice(1)), value, place }
        : { name, value, place };
    });
}
