import { groupBy } from '../../../model/collections';
import { FILE_START, type Note } from '../../../model/place';
import type { Declaration } from '../../../model/types';
import { type Classpath, modulesOf } from '../../../workspace/modules';
import type { Workspace } from '../../../workspace/workspace';
import { javaCatalog } from '../classes/catalog';
import { autoConfigurationNames } from '../environment/autoConfigurations';
import { within } from '../registry/packages';
import type { MainClass } from './annotated';
import type { Application } from './application';

/** With no root class, the components of a module and of those that it depends on form one container. */
export function rootlessApplications(
  workspace: Workspace,
  classes: readonly MainClass[],
  rooted: readonly Application[],
): Application[] {
  // Guice, Dagger and CDI use `@Named` too.
  const mayUseSpring = ({ file }: Declaration): boolean =>
    modulesOf(workspace)
      .classpathOf(file)
      .hasLibrary(/spring/) !== false;
  const components = classes
    .filter(
      ({ annotations, declaration }) =>
        annotations.has('@Component') || (annotations.has('@Named') && mayUseSpring(declaration)),
    )
    .map(({ declaration }) => declaration);
  const homeless = [...groupBy(components, ({ file }) => modulesOf(workspace).classpathOf(file))].flatMap(
    ([classpath, [first]]) =>
      first && !rooted.some((application) => application.classpath.includes(first.file))
        ? [{ classpath, file: first.file }]
        : [],
  );
  const outermost = homeless.filter(
    (own) =>
      !homeless.some(
        (other) => other !== own && other.classpath.includes(own.file) && !own.classpath.includes(other.file),
      ),
  );
  return outermost.map(({ classpath, file }): Application => {
    const library = asLibrary(workspace, classpath, file, rooted.length > 0);
    return {
      name: classpath.module.name || 'Components',
      language: 'java',
      classpath,
      isBoot: classpath.bootVersion !== undefined,
      completedElsewhere: library,
      load: (loader) => loader.addEverything(within(loader.context, [''], javaCatalog(workspace)), library),
    };
  });
}

/** Auto-configurations, or applications beside it that do not use it, show that a module is a library. */
export function asLibrary(
  workspace: Workspace,
  classpath: Classpath,
  file: string,
  hasApplications: boolean,
): Note | undefined {
  if (!hasApplications && autoConfigurationNames(workspace, classpath).length === 0) return undefined;
  const text = 'no application in the workspace uses this module, and the one that does may supply the bean';
  return { text, place: { file: classpath.module.buildFile ?? file, anchor: FILE_START } };
}
