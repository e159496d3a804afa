import type { Coordinates, Dependency, MavenFacts } from '../../model/buildFacts';
import type { Recorder } from '../format';
import { type ParsedElement, parseXml } from '../xml/tree';

export function readPom(text: string, recorder: Recorder): MavenFacts {
  const { root } = parseXml(text, recorder);
  const project = root ? [root] : [];
  const profiles = select(project, 'profiles/profile');
  const active = [...project, ...profiles.filter((each) => textOf(each, 'activation/activeByDefault') === 'true')];
  const parent = select(project, 'parent').map(coordinatesOf)[0];
  const own = root && coordinatesOf(root);
  const texts = (...paths: string[]): string[] =>
    paths.flatMap((path) => select(active, `build/${path}`)).map((element) => element.text.trim());
  const added = (goal: string): string[] =>
    select(active, 'build/plugins/plugin/executions/execution')
      .filter((execution) => textOf(execution, 'goals/goal') === goal)
      .flatMap((execution) => select([execution], 'configuration/sources/source').map(({ text }) => text.trim()));
  return {
    kind: 'maven',
    group: own?.group || (parent?.group ?? ''),
    artifact: own?.artifact ?? '',
    version: own?.version ?? parent?.version,
    parent,
    packaging: root && textOf(root, 'packaging'),
    properties: Object.fromEntries(
      select(active, 'properties').flatMap(({ children }) => children.map(({ name, text }) => [name, text.trim()])),
    ),
    dependencies: select(active, 'dependencies/dependency').map(dependencyOf),
    managed: select(active, 'dependencyManagement/dependencies/dependency').map(dependencyOf),
    plugins: select([...project, ...profiles], 'build/plugins/plugin').map(coordinatesOf),
    folders: {
      main: [...texts('sourceDirectory', 'resources/resource/directory'), ...added('add-source')],
      test: [...texts('testSourceDirectory', 'testResources/testResource/directory'), ...added('add-test-source')],
    },
  };
}

function coordinatesOf(element: ParsedElement): Coordinates {
  return {
    group: textOf(element, 'groupId') ?? '',
    artifact: textOf(element, 'artifactId') ?? '',
    version: textOf(element, 'version'),
  };
}

function dependencyOf(element: ParsedElement): Dependency {
  return {
    ...coordinatesOf(element),
    scope: textOf(element, 'scope'),
    optional: textOf(element, 'optional') === 'true',
    testJar: textOf(element, 'type') === 'test-jar' || textOf(element, 'classifier') === 'tests',
    exclusions: select([element], 'exclusions/exclusion/artifactId').map(({ text }) => text.trim()),
  };
}

function select(from: readonly ParsedElement[], path: string): readonly ParsedElement[] {
  return path
    .split('/')
    .reduce((found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)), from);
}

function textOf(element: ParsedElement, path: string): string | undefined {
  return select([element], path)[0]?.text.trim();
}
