import type { XmlAttribute } from '../../../../model/jvmFacts';
import type { Type } from '../../../../model/types';
import { typeOfVariable } from '../../classes/members';
import { type SpringContext, withPlaceholders } from '../../registry/context';
import type { BeanDefinition } from '../../registry/definition';
import { classNamed, setScope } from '../beans/declare';
import { addValue, type ValueReader } from '../beans/references';
import { itemsOf, placeOfValueIn, valueIn, valueOf } from '../beans/values';
import type { Block } from '../state';
import type { XmlTag } from '../tag';
import { KNOWN_ELEMENTS, KNOWN_SCHEMAS, REFERENCE_ATTRIBUTES, TYPE_ATTRIBUTES } from './table';
import { libraryClass } from '../../../../model/typeText';

const EXPORTS_A_BEAN = /^(?:service|endpoint|server)$/;

export function keyOf(tag: XmlTag): string {
  return `${tag.schema}:${tag.name}`;
}

/** Gives the definition for an element of another namespace its type, as far as the element tells. */
export function describeNamespaceBean(context: SpringContext, definition: BeanDefinition, tag: XmlTag): void {
  definition.type = typeOfElement(context, tag);
  definition.stereotype = tag.schema === 'util' ? 'value' : definition.type ? 'component' : 'configuration';
  definition.isOfNoWorkspaceClass = !definition.type && tag.schema !== 'lang';
  if (tag.schema === 'util' || tag.schema === 'lang') setScope(definition, tag.get('scope') ?? definition.scope);
  if (definition.type?.kind === 'class' && definition.type.declaration) definition.origin = 'registered';
}

export function typeOfElement(context: SpringContext, tag: XmlTag): Type | undefined {
  if (keyOf(tag) === 'util:constant') return typeOfConstant(context, tag.get('static-field') ?? '');
  const known = KNOWN_ELEMENTS.get(keyOf(tag));
  const own = tag.written(
    'list-class',
    'set-class',
    'map-class',
    ...(known || EXPORTS_A_BEAN.test(tag.name) ? [] : TYPE_ATTRIBUTES),
  );
  const type = own ? classNamed(context, own.text) : known && libraryClass(known.type);
  const element = known && tag.get('value-type') && classNamed(context, tag.get('value-type') ?? '');
  return type && element && tag.name !== 'map' ? { ...type, args: [element] } : type;
}

/** Whether the element, or one within it, refers to a bean or holds one. */
export function refersToBeans(tag: XmlTag): boolean {
  return partsOf(tag).some((part) => part.schema === 'beans' || referencesOn(part).length > 0);
}

/** Adds a point for each bean that the element refers to or holds. */
export function wireNamespaceBean(reader: ValueReader, owner: BeanDefinition, tag: XmlTag, block: Block): void {
  const receiver = (name: string) => ({ owner, kind: 'setter', name }) as const;
  if (tag.schema === 'util') {
    const items = {
      kind: 'collection',
      items: itemsOf(tag, block),
      merges: false,
      place: placeOfValueIn(tag),
    } as const;
    addValue(reader, { ...receiver(tag.name), kind: 'constructor' }, items);
    return;
  }
  for (const part of partsOf(tag)) {
    if (part.is('property')) addValue(reader, receiver(part.get('name') ?? part.name), valueIn(part, block));
    else if (part.schema === 'beans')
      addValue(reader, receiver(part.is('bean') || part.is('ref') ? tag.name : part.name), valueOf(part, block));
    else {
      for (const { name, value, at, valueAt } of referencesOn(part)) {
        const text = value.trim();
        // What an attribute of an unknown schema means is a guess, so it counts only where such a bean exists.
        if (
          !KNOWN_SCHEMAS.has(part.schema) &&
          reader.context.registry.lookUp(withPlaceholders(reader.context, text)).length === 0
        )
          continue;
        const place = part.placeAt(at);
        addValue(reader, receiver(name === 'ref' ? part.name : name), {
          kind: 'ref',
          name: { text, place: part.placeAt(valueAt) },
          place,
        });
      }
    }
  }
}

/** The element and those within it, down to the first of the `beans` schema. */
export function partsOf(tag: XmlTag): XmlTag[] {
  return [tag, ...tag.descendants((each) => each.schema !== 'beans').filter((each) => !each.is('description'))];
}

function referencesOn(tag: XmlTag): XmlAttribute[] {
  return tag.element.attributes.filter(
    ({ name, value }) =>
      value.trim() && name !== 'pointcut-ref' && (/(?:^|-)ref$/.test(name) || REFERENCE_ATTRIBUTES.has(name)),
  );
}

function typeOfConstant(context: SpringContext, path: string): Type | undefined {
  const dot = path.lastIndexOf('.');
  const holder = classNamed(context, path.slice(0, Math.max(0, dot)));
  for (const owner of holder ? context.dialect.types.declaredAncestors(holder) : []) {
    const field = owner.declaration.facts.fields.find(({ name }) => name === path.slice(dot + 1));
    if (field) return typeOfVariable(context.dialect, owner, field);
  }
  return undefined;
}
