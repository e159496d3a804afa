import { javaLinker } from '../../../../workspace/linking/java';
import { isRuledOut } from '../../registry/definition';
import { Completion } from '../beans/complete';
import { definitionAt, register } from '../beans/declare';
import { specOf } from '../beans/spec';
import { addPlaceholderSources, propertiesOfElement } from '../placeholders';
import { type Block, nextNumber, noteUnread, stateOf } from '../state';
import type { XmlTag } from '../tag';
import { describeNamespaceBean, keyOf, partsOf, refersToBeans, typeOfElement, wireNamespaceBean } from './definitions';
import { scanComponents, scanMappers, scanRepositories } from './scans';
import { KNOWN_ELEMENTS, KNOWN_SCHEMAS, OWN_BEAN_NAMES } from './table';

/** Reads a top-level element of any namespace but `beans`. */
export function readNamespaceElement(tag: XmlTag, block: Block): void {
  const { context } = block.loader;
  const scan = scannerFor(tag);
  const isActive = !isRuledOut(block.conditions);
  if (isActive) applySwitches(tag, block);
  // A scan that is off must not claim the classes that a later one finds.
  if (scan && !isActive) stateOf(context.registry).postponed.push(() => scan(tag, block));
  else if (scan) scan(tag, block);
  else declareBeans(tag, block);
}

function scannerFor(tag: XmlTag): typeof scanComponents | undefined {
  if (keyOf(tag) === 'context:component-scan') return scanComponents;
  if (keyOf(tag) === 'mybatis-spring:scan') return scanMappers;
  return tag.name === 'repositories' ? scanRepositories : undefined;
}

function applySwitches(tag: XmlTag, block: Block): void {
  const { loader } = block;
  const { context } = loader;
  const { registry } = context;
  stateOf(registry).namespaceTags.push(tag);
  if (keyOf(tag) === 'context:annotation-config') loader.readsAnnotations = true;
  if (keyOf(tag) === 'context:property-placeholder') {
    stateOf(registry).configurers.push(() => addPlaceholderSources(context, propertiesOfElement(tag, block)));
  }
  const ids = partsOf(tag).flatMap((part) => (part.schema === 'beans' ? [] : (part.get('id') ?? [])));
  for (const name of [...ids, ...(OWN_BEAN_NAMES.get(tag.schema) ?? [])]) registry.libraryNames.add(name);
  if (KNOWN_SCHEMAS.has(tag.schema)) return;
  registry.hasLibraryBeans = true;
  const isProjectsOwn =
    tag.schema.includes(':') &&
    javaLinker(context.dialect.workspace).declarationsExtending('NamespaceHandlerSupport').length > 0;
  const scansPackages = tag.written('package', 'base-package', 'basePackage') !== undefined;
  if (isProjectsOwn || scansPackages)
    noteUnread(context, `<${tag.name}> registers beans through a namespace handler`, tag.place);
}

/** The element is a bean if it is named, stands for an object of a known type, or refers to other beans. */
function declareBeans(tag: XmlTag, block: Block): void {
  const { context } = block.loader;
  const { registry } = context;
  const named = partsOf(tag).filter((part) => part !== tag && part.get('id') && KNOWN_ELEMENTS.has(keyOf(part)));
  const given =
    tag.get('id') ??
    KNOWN_ELEMENTS.get(keyOf(tag))?.name ??
    (keyOf(tag) === 'util:constant' ? tag.get('static-field') : undefined);
  if (given !== undefined || typeOfElement(context, tag) || refersToBeans(tag)) {
    const alias = tag.get('alias');
    const definition = definitionAt(tag, block, given ?? numberedName(tag, block), alias ? [alias] : []);
    describeNamespaceBean(context, definition, tag);
    register(definition, { ...block, names: new Map() });
    const state = stateOf(registry);
    if (given !== undefined && tag.schema === 'util') state.templates.set(given, specOf(tag, block));
    state.postponed.push(
      () => registry.has(definition) && wireNamespaceBean(new Completion(context), definition, tag, block),
    );
  }
  for (const part of named) {
    const definition = definitionAt(part, block, part.get('id') ?? '');
    describeNamespaceBean(context, definition, part);
    register(definition, block);
  }
}

function numberedName(tag: XmlTag, { loader }: Block): string {
  const base = `${tag.schema.replace(/.*\//, '')}:${tag.name}`;
  const number = nextNumber(loader.context.registry, base);
  return number === 0 ? base : `${base}-${number + 1}`;
}
