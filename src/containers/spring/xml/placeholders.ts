import { splitList } from '../environment/configData';
import { type PropertySource, sourceOf, sourcesIn } from '../environment/propertySource';
import { locateResources } from '../environment/resources';
import { type SpringContext, withPlaceholders } from '../registry/context';
import { withParents } from './beans/inheritance';
import { type BeanSpec, specOf } from './beans/spec';
import { itemsOf, textsOf, type Value } from './beans/values';
import { type Block, stateOf } from './state';
import type { XmlTag } from './tag';

// Each function gives sources from the weakest to the strongest.

/** The first configurer that knows a key replaces it, so later ones are weaker. */
export function addPlaceholderSources({ environment }: SpringContext, sources: readonly PropertySource[]): void {
  for (const source of sources.toReversed()) environment.addFallback(source);
}

/** Of a placeholder configurer or a `PropertiesFactoryBean`; files win over inline properties. */
export function propertiesOfBean({ properties, block }: BeanSpec, depth = 0): PropertySource[] {
  const { context } = block.loader;
  const valuesOf = (...names: string[]): Value[] => names.flatMap((name) => properties.get(name)?.value ?? []);
  return [
    ...valuesOf('properties', 'propertiesArray').flatMap((value) => propertiesOfValue(context, value, depth)),
    ...filesAt(context, valuesOf('location', 'locations').flatMap(textsOf)),
  ];
}

/** Of `<context:property-placeholder>` or `<util:properties>`. */
export function propertiesOfElement(tag: XmlTag, block: Block, depth = 0): PropertySource[] {
  const { context } = block.loader;
  const name = tag.written('properties-ref');
  const items = itemsOf(tag, block);
  const inline: Value = name
    ? { kind: 'ref', name, place: tag.place }
    : { kind: 'collection', items, merges: false, place: tag.place };
  const [local, files] = [propertiesOfValue(context, inline, depth), filesAt(context, [tag.get('location') ?? ''])];
  return tag.get('local-override') === 'true' ? [...files, ...local] : [...local, ...files];
}

function propertiesOfValue(context: SpringContext, value: Value, depth: number): PropertySource[] {
  // Properties beans may refer to each other in a ring.
  if (depth > 4) return [];
  if (value.kind === 'collection') {
    const entries = value.items.flatMap((item) =>
      item.kind === 'text' && item.key ? { key: item.key, value: item.text, place: item.place } : [],
    );
    return [sourceOf(entries), ...value.items.flatMap((item) => propertiesOfValue(context, item, depth + 1))];
  }
  if (value.kind === 'text' && !value.key) {
    const pairs = [...value.text.matchAll(/^\s*([^\s=]+)\s*=\s*(.*)$/gm)];
    return [sourceOf(pairs.map(([, key = '', text = '']) => ({ key, value: text, place: value.place })))];
  }
  const found =
    value.kind === 'inner'
      ? value
      : value.kind === 'ref'
        ? stateOf(context.registry).templates.get(value.name.text)
        : undefined;
  if (!found) return [];
  const { tag, block } = found;
  return tag.is('bean')
    ? propertiesOfBean(withParents(specOf(tag, block)), depth + 1)
    : propertiesOfElement(tag, block, depth + 1);
}

function filesAt(context: SpringContext, locations: readonly string[]): PropertySource[] {
  const { workspace } = context.dialect;
  return locations
    .flatMap((text) => splitList(withPlaceholders(context, text)))
    .flatMap((location) => locateResources(workspace, context.application.classpath, location))
    .flatMap((file) => sourcesIn(workspace, file));
}
