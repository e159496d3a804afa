import { alike } from '../../../model/alike';
import { uniqueBy } from '../../../model/collections';
import type { Settings } from '../../../model/settings';
import type { Declaration } from '../../../model/types';
import { modulesOf } from '../../../workspace/modules';
import type { Workspace } from '../../../workspace/workspace';
import type { Annotations } from '../annotations/annotation';
import { isConcrete, javaCatalog, namePlace } from '../classes/catalog';
import { type Dialect, dialectFor, perClass } from '../dialect';
import { noteOpaqueCode } from '../registry/opaqueCode';
import { splitPackages } from '../registry/packages';
import { loadXmlImport } from '../xml';
import type { Application } from './application';
import { type Launch, launchesIn } from './launches';

/** A class outside the tests, with its annotations. */
export interface MainClass {
  readonly declaration: Declaration;
  readonly dialect: Dialect;
  readonly annotations: Annotations;
}

export function mainClasses(workspace: Workspace, settings: Settings): MainClass[] {
  const classes: MainClass[] = [];
  for (const declaration of javaCatalog(workspace)) {
    const classpath = modulesOf(workspace).classpathOf(declaration.file);
    if (classpath.isTest) continue;
    const dialect = dialectFor(workspace, settings, classpath);
    classes.push({ declaration, dialect, annotations: dialect.annotations.of(declaration) });
  }
  return classes;
}

const launchesOf = perClass(({ workspace }, declaration) => launchesIn(workspace, declaration), alike);

/** The containers that code starts, and each `@SpringBootApplication` that no code in sight does. */
export function startedApplications(workspace: Workspace, classes: readonly MainClass[]): Application[] {
  const all = classes.flatMap(({ declaration, dialect }) => launchesOf(dialect, declaration));
  const launches = uniqueBy(
    all.filter((launch) => launch.classes.length + launch.packages.length + launch.xml.length > 0),
    (launch) =>
      JSON.stringify([
        launch.classes.map(({ file, key }) => [file, key]),
        launch.packages,
        launch.xml.map(({ location }) => location),
        launch.properties,
      ]),
  );
  const started = new Set(launches.flatMap((launch) => launch.classes));
  const unstarted = classes.filter(
    ({ declaration, annotations }) =>
      annotations.has('@SpringBootApplication') && isConcrete(declaration) && !started.has(declaration),
  );
  return [
    ...launches.map((launch) => launched(workspace, launch)),
    ...unstarted.map((root) => rootedAt(workspace, root)),
  ];
}

export function rootedAt(workspace: Workspace, { declaration, annotations }: MainClass): Application {
  return {
    name: declaration.facts.name,
    place: namePlace(declaration),
    language: 'java',
    classpath: modulesOf(workspace).classpathOf(declaration.file),
    isBoot: annotations.has('@SpringBootConfiguration', '@EnableAutoConfiguration'),
    load: (loader) => loader.addClass(declaration),
  };
}

function launched(
  workspace: Workspace,
  { isBoot, launcher, registering, classes, packages, xml, properties, gap }: Launch,
): Application {
  const root = classes[0] ?? launcher;
  return {
    name: root.facts.name,
    place: namePlace(root),
    language: 'java',
    classpath: modulesOf(workspace).classpathOf(launcher.file),
    isBoot,
    properties,
    completedElsewhere: gap,
    load(loader) {
      for (const declaration of classes) loader.addClass(declaration);
      for (const { location, place } of xml) loadXmlImport(loader, location, place, []);
      if (packages.length > 0) loader.scan({ packages: splitPackages(loader.context, packages) });
      if (registering) noteOpaqueCode(loader.context, launcher, [registering]);
    },
  };
}
