import type { Settings } from '../../../model/settings';
import type { Workspace } from '../../../workspace/workspace';
import { isConcrete } from '../classes/catalog';
import type { SpringContext } from '../registry/context';
import { impliedXmlApplications } from '../xml/roots/implied';
import { startedXmlApplications } from '../xml/roots/started';
import { type MainClass, mainClasses, rootedAt, startedApplications } from './annotated';
import type { Application } from './application';
import { asLibrary, rootlessApplications } from './rootless';
import { typeScriptApplications } from './typescript';

type Load = (application: Application) => SpringContext;

/** Every Spring container of the workspace, parents first. `load` tells which classes one of them takes in. */
export function findApplications(workspace: Workspace, settings: Settings, load: Load): Application[] {
  const classes = mainClasses(workspace, settings);
  const started = [...startedApplications(workspace, classes), ...startedXmlApplications(workspace)];
  // A test that loads a class or a file does not show that the application does.
  const ofMain = started.filter(({ isTest }) => !isTest);
  const rooted = [...ofMain, ...impliedApplications(workspace, classes, ofMain, load)];
  rooted.push(...impliedXmlApplications(workspace, rooted, load, started.length > ofMain.length));
  return [
    ...rooted,
    ...rootlessApplications(workspace, classes, rooted),
    ...started.filter(({ isTest }) => isTest),
    ...typeScriptApplications(workspace, settings),
  ];
}

/** A class with a scan that no other container takes in must be a root itself. */
function impliedApplications(
  workspace: Workspace,
  classes: readonly MainClass[],
  started: readonly Application[],
  load: Load,
): Application[] {
  const holds = (application: Application, { declaration }: MainClass): boolean =>
    application.classpath.includes(declaration.file) && load(application).registry.ofClass(declaration) !== undefined;
  const candidates = classes
    .filter(
      ({ declaration, annotations }) =>
        isConcrete(declaration) && annotations.has('@ComponentScan', '@ComponentScans', '@SpringBootConfiguration'),
    )
    .filter((root) => !started.some((application) => holds(application, root)))
    .map((root) => {
      const application = rootedAt(workspace, root);
      // Beside applications that are started, one that is not is more likely a library's.
      const library = asLibrary(workspace, application.classpath, root.declaration.file, started.length > 0);
      return { root, application: { ...application, completedElsewhere: library } };
    });
  // Of two that take each other in, the first stands for both.
  return candidates
    .filter((own, index) =>
      candidates.every(
        (other, at) =>
          other === own || !holds(other.application, own.root) || (at > index && holds(own.application, other.root)),
      ),
    )
    .map(({ application }) => application);
}
