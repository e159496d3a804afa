import { posix } from 'node:path';
import { settingsOf } from '../../support/analyse';
import type { Fixture } from '../../support/fixture';
import { RELEASES, type Toolchain } from './toolchain';

// Reads a fixture's build files as far as the harness needs them. On purpose, this shares nothing with Beanlens's readers.

interface Module {
  folder: string;
  buildFile: string;
}

const BUILD_FILE = /(^|\/)(pom\.xml|build\.gradle(\.kts)?)$/;
const LIBRARIES = /springframework\.(data|orm|jdbc|cloud)|schema\/data\/|mybatis|ibatis|mapstruct/;
const TEST_CODE = /springframework\.(boot\.(\w+\.)?)?test\b|org\.mockito/;
const WEB_STARTER = /starter-web|spring-web/;
const WEB_CODE = /springframework\.web|\.servlet\.|scope\b.{0,12}"(request|session|application)"/i;

export function toolchainOf(fixture: Fixture): Toolchain {
  const { framework, boot } = releaseOf(buildTextOf(fixture));
  const libraries = [...fixture.files.values()].some((text) => LIBRARIES.test(text));
  if (libraries && boot !== RELEASES[0].boot) {
    throw new Error(`${fixture.title}: the oracle has bean-generating libraries for the newest Spring only.`);
  }
  const tests = hasTests(fixture) ? ['tests', ...(boot === RELEASES[0].boot ? ['slices'] : [])] : [];
  return { framework, boot, extras: [...(libraries ? ['libraries'] : []), ...tests] };
}

function hasTests({ files }: Fixture) {
  return [...files].some(([path, text]) => path.includes('src/test/') && TEST_CODE.test(text));
}

function releaseOf(build: string) {
  const versions = build.replace(/<modelVersion>.*?</g, '<').match(/\b[2-7]\.\d+\.\d+/g) ?? [];
  if (versions.length === 0) return RELEASES[0];
  const key = /springframework\.boot|spring-boot/.test(build) ? 'boots' : 'frameworks';
  const [release] = versions.flatMap((version) => RELEASES.filter((candidate) => candidate[key].test(version)));
  if (!release) throw new Error(`The oracle has no Spring release for ${versions.join(', ')}.`);
  return release;
}

function buildTextOf({ files }: Fixture) {
  const setsVersions = (path: string) => BUILD_FILE.test(path) || /gradle\.properties$|\.versions\.toml$/.test(path);
  return [...files].flatMap(([path, text]) => (setsVersions(path) ? [text] : [])).join('\n');
}

/** One job for each module that no other depends on, and one for each module's tests. See Job.java. */
export function jobsOf(fixture: Fixture) {
  const { profiles, properties } = settingsOf(fixture);
  const modules = modulesOf(fixture);
  const sourceSet = (module: Module, set: 'main' | 'test') => ({
    files: [...fixture.files.keys()]
      .filter((path) => modules.find(({ folder }) => path.startsWith(folder)) === module)
      .filter((path) => path.includes('src/test/') === (set === 'test')),
    resourceFolders: [...(set === 'main' ? [module.folder] : []), `${module.folder}src/${set}/resources`],
  });
  const mainSets = (module: Module) => withDependencies(module, modules).map((member) => sourceSet(member, 'main'));
  const hasCode = ({ files }: { files: string[] }) => files.some((path) => /(?<!pom)\.(java|xml)$/.test(path));

  const applications = modules
    .filter((module) => !modules.some((other) => dependsOn(other, module)) && mainSets(module).some(hasCode))
    .map((module) => ({ modules: mainSets(module), tests: false }));
  const tests = modules
    .filter((module) => hasTests(fixture) && hasCode(sourceSet(module, 'test')))
    .map((module) => ({ modules: [sourceSet(module, 'test'), ...mainSets(module)], tests: true }));
  return [...applications, ...tests].map((job) => ({ ...job, profiles, properties, web: isWeb(fixture) }));
}

function isWeb(fixture: Fixture) {
  const build = buildTextOf(fixture);
  const usesWebCode = [...fixture.files.values()].some((text) => WEB_CODE.test(text));
  return WEB_STARTER.test(build) || (usesWebCode && !build.includes('spring-boot'));
}

/** Deepest first, so that the first whose folder holds a file is that file's. */
function modulesOf({ files }: Fixture): Module[] {
  const modules = [...files]
    .filter(([path]) => BUILD_FILE.test(path))
    .map(([path, buildFile]) => ({ folder: path.replace(/[^/]*$/, ''), buildFile }))
    .sort((a, b) => b.folder.length - a.folder.length);
  return modules.length > 0 ? modules : [{ folder: '', buildFile: '' }];
}

function dependsOn(module: Module, other: Module) {
  const artifact = /<artifactId>(.*?)</.exec(other.buildFile.replace(/<parent>.*?<\/parent>/s, ''))?.[1];
  const declarations = module.buildFile.match(/<dependency>.*?<\/dependency>|^.*project\(.*$/gms) ?? [];
  const name = new RegExp(`<artifactId>${artifact}<|:${posix.basename(other.folder)}['"]`);
  return declarations
    .flatMap((text) => (text.startsWith('<') ? [text] : text.split('\n')))
    .some((text) => name.test(text) && !/<scope>test<|testImplementation/.test(text));
}

/** Each module comes ahead of all that it depends on. */
function withDependencies(module: Module, modules: Module[]): Module[] {
  const all = modules.filter((other) => dependsOn(module, other)).flatMap((other) => withDependencies(other, modules));
  return [module, ...all.filter((other, index) => all.lastIndexOf(other) === index)];
}
