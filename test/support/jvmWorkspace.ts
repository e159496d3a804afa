import { Workspace } from '../../src/workspace/workspace';
import { parseFixture } from './fixture';

/** A fixture's files, with one more that makes it a Spring workspace, so that the readers load. */
export function jvmWorkspace(fixture: string) {
  return Workspace.of(new Map([['Signal.java', '// org.springframework'], ...parseFixture(fixture).files]));
}

export function problemsIn(workspace: Workspace, path: string) {
  return workspace.problemsIn(workspace.file(path)).map(({ message }) => message);
}

/** `dependencies` are `artifact` or `group:artifact:version`, each followed by any further XML. */
export function pom(artifact: string, dependencies: string[] = [], more = '') {
  const list = dependencies.map((dependency) => {
    const [, name, rest] = /^([^<]*)(.*)$/s.exec(dependency);
    const [group, id, version] = name.includes(':') ? name.split(':') : ['shop', name];
    const versioned = version ? `<version>${version}</version>` : '';
    return `<dependency><groupId>${group}</groupId><artifactId>${id}</artifactId>${versioned}${rest}</dependency>`;
  });
  return `<project><groupId>shop</groupId><artifactId>${artifact}</artifactId>${more}<dependencies>${list.join('')}</dependencies></project>`;
}
