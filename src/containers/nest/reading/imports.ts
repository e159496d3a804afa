import type { Evaluator } from '../../../workspace/values/evaluator';
import type { Value } from '../../../workspace/values/value';
import type { Import, InvalidEntry, ModuleDefinition } from '../definitions';
import { classDecoratorsOf, findCommon } from './decorators';
import { classOfModule, listedItems, propertyOf } from './values';

const NOT_MODULES = ['Injectable', 'Controller', 'Catch'];

/** An imported module's decorators run ahead of the importer's, and may fill a list that it provides. */
export function runImportedDecorators(evaluator: Evaluator, module: Value): void {
  const cls = classOfModule(module);
  const metadata = cls.kind === 'class' ? findCommon(classDecoratorsOf(evaluator, cls), 'Module')?.args[0] : undefined;
  for (const { value } of listedItems(propertyOf(metadata, 'imports'))) {
    if (value.kind === 'class') classDecoratorsOf(evaluator, value);
  }
}

/** Nest refuses a provider, a controller or a filter among the imports. */
export function withoutRefusedImports(evaluator: Evaluator, definition: ModuleDefinition): ModuleDefinition {
  const imports: Import[] = [];
  const refused: InvalidEntry[] = [];
  for (const entry of definition.imports) {
    const { module: value, listedAt: place } = entry;
    const decorators = value.kind === 'class' ? classDecoratorsOf(evaluator, value) : [];
    const proper = findCommon(decorators, 'Controller') ? 'controllers' : 'providers';
    if (NOT_MODULES.some((name) => findCommon(decorators, name)))
      refused.push({ list: 'imports', value, place, proper });
    else imports.push(entry);
  }
  return refused.length === 0 ? definition : { ...definition, imports, invalid: [...refused, ...definition.invalid] };
}
