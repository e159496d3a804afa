import type { Registry } from '../registry/registry';
import { stateOf } from '../xml/state';
import type { XmlTag } from '../xml/tag';

/** The top-level elements of a container's XML that have one of these keys, such as `aop:config`. */
export function namespaceTags(registry: Registry, ...keys: string[]): XmlTag[] {
  return stateOf(registry).namespaceTags.filter(({ schema, name }) => keys.includes(`${schema}:${name}`));
}
