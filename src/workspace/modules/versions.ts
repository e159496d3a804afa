import type { Coordinates } from '../../model/buildFacts';
import type { Build } from './build';

export interface FrameworkVersions {
  readonly springVersion?: readonly number[];
  readonly bootVersion?: readonly number[];
}

const BOOT_GROUP = 'org.springframework.boot';
const BOOT_PROPERTY = /^spring[-._]?boot[-._]?version$/i;
const FRAMEWORK_ARTIFACT = /^spring(?:-(?!test-dbunit|mock|dao|hibernate|jpa|support|remoting|struts|asm).+)?$/;

/** The Framework line of each Boot line, and how far the Framework's patch number runs ahead at Boot's first. */
const FRAMEWORK_OF_BOOT: Readonly<Record<string, readonly [number, number, number]>> = {
  '1.0': [4, 0, 3],
  '1.1': [4, 0, 5],
  '1.2': [4, 1, 3],
  '1.3': [4, 2, 3],
  '1.4': [4, 3, 2],
  '1.5': [4, 3, 6],
  '2.0': [5, 0, 4],
  '2.1': [5, 1, 2],
  '2.2': [5, 2, 0],
  '2.3': [5, 2, 6],
  '2.4': [5, 3, 1],
  '2.5': [5, 3, 7],
  '2.6': [5, 3, 13],
  '2.7': [5, 3, 20],
  '3.0': [6, 0, 2],
  '3.1': [6, 0, 9],
  '3.2': [6, 1, 1],
  '3.3': [6, 1, 8],
  '3.4': [6, 2, 0],
  '3.5': [6, 2, 7],
  '4.0': [7, 0, 1],
  '4.1': [7, 0, 7],
};

/** The first of `builds` that names a version decides. */
export function frameworkVersions(builds: readonly Build[]): FrameworkVersions {
  for (const build of builds) {
    const named = [...build.dependencies, ...build.versionSources, ...build.plugins];
    const boot = named.filter(({ group, artifact }) => group === BOOT_GROUP || artifact === BOOT_GROUP);
    const property = [...build.properties].find(([name]) => BOOT_PROPERTY.test(name))?.[1];
    const bootVersion = firstVersion(boot) ?? (boot.length > 0 ? parseVersion(property) : undefined);
    const springVersion =
      firstVersion(
        named.filter((each) => each.group === 'org.springframework' && FRAMEWORK_ARTIFACT.test(each.artifact)),
      ) ??
      (bootVersion && (parseVersion(build.properties.get('spring-framework.version')) ?? frameworkOf(bootVersion)));
    if (springVersion ?? bootVersion) return { springVersion, bootVersion };
  }
  return {};
}

/** The patch number is an estimate: the two projects release in step. */
function frameworkOf([major, minor, patch = 0]: readonly number[]): number[] | undefined {
  const line = FRAMEWORK_OF_BOOT[`${major}.${minor}`];
  return line && [line[0], line[1], line[2] + patch];
}

function firstVersion(all: readonly Coordinates[]): number[] | undefined {
  return all.map(({ version }) => parseVersion(version)).find(Boolean);
}

function parseVersion(text: string | undefined): number[] | undefined {
  const match = /^\[?(\d+)\.(\d+)(?:\.(\d+))?/.exec(text ?? '');
  return match?.slice(1).map((part = '0') => Number(part));
}
