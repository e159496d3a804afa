import type { Condition } from '../../../model/graph';
import type { Declaration } from '../../../model/types';
import { javaCatalog } from '../classes/catalog';
import { isComponent } from '../registry/components';
import type { SpringContext } from '../registry/context';
import { packagesOf, within } from '../registry/packages';
import { registerGenerated } from './generatedBean';

export function registerConfigurationProperties(
  context: SpringContext,
  carrier: Declaration,
  doubts: readonly Condition[],
): void {
  const { dialect } = context;
  const annotations = dialect.annotations.of(carrier);
  const enabled = annotations
    .findAll('@EnableConfigurationProperties')
    .flatMap((annotation) => annotation.classes('value'));
  const scanned = annotations
    .findAll('@ConfigurationPropertiesScan')
    .flatMap((annotation) => within(context, packagesOf(context, annotation, carrier), javaCatalog(dialect.workspace)));
  registerPropertyClasses(
    context,
    [...enabled.flatMap(({ declaration }) => declaration ?? []), ...scanned.filter((d) => !isComponent(dialect, d))],
    doubts,
  );
}

/** Their constructors are bound to properties, not autowired. */
export function registerPropertyClasses(
  context: SpringContext,
  classes: readonly Declaration[],
  doubts: readonly Condition[],
): void {
  for (const declaration of classes) {
    const binding = context.dialect.annotations.of(declaration).find('@ConfigurationProperties');
    if (!binding) continue;
    const name = [binding.string('prefix', 'value'), declaration.binaryName].filter(Boolean).join('-');
    registerGenerated(context, declaration, 'Spring Boot from its properties', doubts, { name, stereotype: 'value' });
  }
}
