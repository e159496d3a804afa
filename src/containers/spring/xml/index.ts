import type { XmlElement } from '../../../model/jvmFacts';
import type { Loader } from '../registry/loader';
import type { Registry } from '../registry/registry';
import { Completion } from './beans/complete';
import { applyPlaceholderConfigurer, applyScanner } from './beans/infrastructure';
import { stateOf } from './state';

export { loadLocation as loadXmlImport } from './documents';

export interface NamespaceElement {
  readonly element: XmlElement;
  readonly file: string;
}

/** The top-level elements of one of Spring's namespaces, such as `aop`, that the container has read, in that order. */
export function namespaceElementsOf(registry: Registry, namespace: string): readonly NamespaceElement[] {
  return stateOf(registry).namespaceTags.filter(({ schema }) => schema === namespace);
}

/** Settles what XML left open, in the container's order: placeholders, scanners, then types and references. */
export function finishXml({ context }: Loader): void {
  const { registry } = context;
  const { specs, configurers, postponed } = stateOf(registry);
  const active = [...specs].filter(([definition]) => registry.has(definition));
  for (const configure of configurers) configure();
  for (const [, spec] of active) applyPlaceholderConfigurer(spec);
  for (const [definition, spec] of active) applyScanner(definition, spec);
  const completion = new Completion(context);
  for (const [definition, spec] of specs) completion.typing.settle(definition, spec);
  for (const step of postponed) step();
  for (const [definition, spec] of specs) completion.complete(definition, spec);
}
