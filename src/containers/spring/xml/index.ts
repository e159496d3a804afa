import { type BeanDefinition, isCertain } from '../registry/definition';
import type { Loader } from '../registry/loader';
import type { Registry } from '../registry/registry';
import { Completion } from './beans/complete';
import { applyPlaceholderConfigurer, applyScanner } from './beans/infrastructure';
import { stateOf } from './state';

export { loadLocation as loadXmlImport } from './documents';

/** Settles what XML left open, in the container's order: placeholders, scanners, then types and references. */
export function finishXml({ context }: Loader): void {
  const { registry } = context;
  const { specs, configurers, postponed } = stateOf(registry);
  const active = [...specs].filter(([definition]) => registry.has(definition));
  for (const [definition] of active) dropScannedNamesakes(registry, definition);
  for (const configure of configurers) configure();
  for (const [, spec] of active) applyPlaceholderConfigurer(spec);
  for (const [definition, spec] of active) applyScanner(definition, spec);
  const completion = new Completion(context);
  for (const [definition, spec] of specs) completion.typing.settle(definition, spec);
  for (const step of postponed) step();
  for (const [definition, spec] of specs) completion.complete(definition, spec);
}

/** Whether or not a scan's undecided filter takes a class, an explicit definition keeps its name. */
function dropScannedNamesakes(registry: Registry, definition: BeanDefinition): void {
  for (const other of isCertain(definition) ? registry.named(definition.name) : []) {
    const why = { text: `an explicit definition has the name ${definition.name}`, place: definition.place };
    if (other.origin === 'scanned') registry.retire(other, why);
  }
}
