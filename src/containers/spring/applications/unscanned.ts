import { isConcrete, isIndependent, javaCatalog } from '../classes/catalog';
import { classDefinition, isComponent } from '../registry/components';
import type { SpringContext } from '../registry/context';
import { modulesOf } from '../../../workspace/modules';

/**
 * Lists each component that no container takes in as an inactive bean of the first application of its module, so
 * that its lens says why nothing is injected there.
 */
export function listUnscannedComponents(contexts: readonly SpringContext[]): void {
  const applications = contexts.filter(({ application }) => application.language === 'java' && !application.isTest);
  const workspace = applications[0]?.dialect.workspace;
  if (!workspace) return;
  for (const declaration of javaCatalog(workspace)) {
    if (contexts.some(({ registry }) => registry.ofClass(declaration))) continue;
    const classpath = modulesOf(workspace).classpathOf(declaration.file);
    const home = applications.find(({ application }) => application.classpath === classpath);
    if (!home || !isConcrete(declaration) || !isIndependent(declaration) || !isComponent(home.dialect, declaration))
      continue;
    if (home.registry.opaqueSuppliers.length > 0 || home.application.completedElsewhere) continue;
    const definition = classDefinition(home.dialect, declaration, 'scanned');
    if (
      home.registry
        .named(definition.name)
        .some(({ type }) => type?.kind === 'class' && type.declaration === declaration)
    )
      continue;
    home.registry.listUnscanned(definition, { text: 'lies outside the component scan', place: home.application.place });
  }
}
