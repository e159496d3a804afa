import {
  type Coordinates,
  GRADLE_ALIAS,
  GRADLE_PROJECT,
  type GradleFacts,
  type GradleSection,
} from '../../model/buildFacts';
import { getOrCreate } from '../../model/collections';
import type { Workspace } from '../workspace';
import { type Build, interpolate, interpolated } from './build';
import { folderOf, foldersUpFrom, joinPath, nameOf, pathBelow } from './paths';

/** The projects under one settings script. */
interface GradleRoot {
  readonly directory: string;
  readonly settingsFile?: string;
  /** Folders by project path. */
  readonly projects: Map<string, string>;
}

const ROOT_VARIABLE = /^\$\{(?:rootDir|projectDir|settingsDir)\}/;

export function gradleBuilds(workspace: Workspace): Build[] {
  return rootsOf(workspace).flatMap((root) =>
    [...root.projects].map(([path, directory]) => buildOf(workspace, root, path, directory)),
  );
}

function rootsOf(workspace: Workspace): GradleRoot[] {
  const roots = new Map<string, GradleRoot>();
  const scripts = workspace.files('gradle').map((file) => file.path);
  for (const settingsFile of scripts.filter((path) => nameOf(path).startsWith('settings.gradle'))) {
    const directory = folderOf(settingsFile);
    const included = Object.entries(workspace.facts(settingsFile, 'gradle')?.projects ?? {})
      .filter(([path]) => !path.includes('${'))
      .map(([path, folder]) => [path, joinPath(directory, folder.replace(ROOT_VARIABLE, '.'))] as const);
    roots.set(directory, { directory, settingsFile, projects: new Map([[':', directory], ...included]) });
  }
  // Settings often compute their includes, so a script that they do not name joins them by its folder.
  for (const directory of scripts.filter((path) => path === scriptOf(workspace, folderOf(path))).map(folderOf)) {
    const above = foldersUpFrom(directory).find((folder) => roots.get(folder)?.settingsFile) ?? directory;
    const root = getOrCreate(roots, above, () => ({ directory, projects: new Map([[':', directory]]) }));
    if ([...root.projects.values()].includes(directory)) continue;
    root.projects.set(`:${pathBelow(above, directory)?.replaceAll('/', ':')}`, directory);
  }
  return [...roots.values()];
}

function scriptOf(workspace: Workspace, directory: string): string | undefined {
  return ['build', nameOf(directory)]
    .flatMap((name) => [`${name}.gradle`, `${name}.gradle.kts`])
    .map((name) => joinPath(directory, name))
    .find((path) => workspace.has(path));
}

function buildOf(workspace: Workspace, root: GradleRoot, path: string, directory: string): Build {
  const folders = foldersUpFrom(directory).filter(
    (folder) => folder !== root.directory && pathBelow(root.directory, folder),
  );
  const levels = [...folders, root.directory].map((folder) => ({
    folder,
    scripts: scriptsAt(workspace, root, folder),
  }));
  const own = levels[0]?.scripts ?? [];
  const settings = root.settingsFile && workspace.facts(root.settingsFile, 'gradle');
  const everyScript = [...levels.flatMap(({ scripts }) => scripts), ...(settings ? [settings] : [])];
  const properties = new Map([
    ...levels.toReversed().flatMap(({ folder }) => gradleProperties(workspace, folder)),
    ...everyScript.toReversed().flatMap((script) => Object.entries(script.properties)),
  ]);
  const applies = (section: GradleSection, folder: string): boolean =>
    ['allprojects', path, folder === directory ? 'self' : 'subprojects'].includes(section.target);
  const sections = withConventions(
    workspace,
    root,
    levels.flatMap(({ folder, scripts }) =>
      scripts.flatMap((each) => each.sections).filter((each) => applies(each, folder)),
    ),
  );
  const expand = <Each extends Coordinates>(each: Each): Each[] =>
    fromCatalog(workspace, root, each).map((found) => interpolated(found, properties));
  const dependencies = sections.flatMap((section) => section.dependencies).flatMap(expand);
  const sourceFolders = (set: 'main' | 'test'): string[] =>
    own
      .flatMap((script) => script.folders[set])
      .map((folder) => joinPath(directory, folder.replace(ROOT_VARIABLE, '.')));
  return {
    group: interpolate(properties.get('group') ?? '', properties),
    artifact: path === ':' ? nameOf(directory) : (path.split(':').at(-1) ?? ''),
    directory,
    file: scriptOf(workspace, directory) ?? root.settingsFile ?? '',
    dependencies: dependencies
      .filter((each) => each.scope !== 'import')
      .map((each) =>
        each.group === GRADLE_PROJECT ? { ...each, directory: projectFolder(root, each.artifact) } : each,
      ),
    // A plugin's version is often given once, in the root project or the settings.
    versionSources: [...sections, ...everyScript.flatMap((script) => script.sections)]
      .flatMap((section) => [...section.plugins, ...section.dependencies.filter((each) => each.scope === 'import')])
      .flatMap(expand),
    plugins: sections.flatMap((section) => section.plugins).flatMap(expand),
    folders: { main: sourceFolders('main'), test: sourceFolders('test') },
    properties,
  };
}

/** A folder's build script and the scripts that it applies. */
function scriptsAt(workspace: Workspace, root: GradleRoot, folder: string): GradleFacts[] {
  const script = workspace.facts(scriptOf(workspace, folder) ?? '', 'gradle');
  const applied = script?.applied.flatMap((written) => {
    const paths = [folder, root.directory].map((base) => joinPath(base, written.replace(ROOT_VARIABLE, '.')));
    return workspace.facts(paths.find((path) => workspace.has(path)) ?? '', 'gradle') ?? [];
  });
  return script ? [script, ...(applied ?? [])] : [];
}

/** Adds what the build's own convention plugins declare; each is a script named after its id. */
function withConventions(workspace: Workspace, root: GradleRoot, sections: readonly GradleSection[]): GradleSection[] {
  const conventions = workspace
    .files('gradle')
    .filter(({ path }) => pathBelow(root.directory, path)?.includes('/src/main/'));
  const all = new Set(sections);
  for (const section of all) {
    for (const { artifact } of section.plugins) {
      const script = conventions.find(({ path }) => nameOf(path).startsWith(`${artifact}.gradle`));
      for (const added of workspace.facts(script?.path ?? '', 'gradle')?.sections ?? []) all.add(added);
    }
  }
  return [...all];
}

function gradleProperties(workspace: Workspace, folder: string): [string, string][] {
  const documents = workspace.facts(joinPath(folder, 'gradle.properties'), 'properties')?.documents ?? [];
  return documents.flat().map(({ key, value }) => [key, value.trim()]);
}

function fromCatalog<Each extends Coordinates>(workspace: Workspace, root: GradleRoot, each: Each): Each[] {
  if (each.group !== GRADLE_ALIAS) return [each];
  const found = workspace
    .files('catalog')
    .filter(({ path }) => pathBelow(root.directory, path))
    .flatMap(({ path }) => Object.entries(workspace.facts(path, 'catalog')?.aliases ?? {}))
    .find(([alias]) => alias === each.artifact);
  return found?.[1].map((coordinates) => ({ ...each, ...coordinates })) ?? [];
}

/** A type-safe accessor spells `:order-api` as `orderApi`, and computed settings may drop folders or add a prefix. */
function projectFolder(root: GradleRoot, path: string): string | undefined {
  const plain = (name: string): string => `:${name.replace(/^:|[-_]/g, '').toLowerCase()}`;
  const projects = [...root.projects].filter(([each]) => each !== ':' || path === ':');
  const found =
    projects.find(([each]) => plain(each) === plain(path)) ??
    projects.find(([each]) => plain(each).endsWith(plain(path))) ??
    projects
      .sort(([a], [b]) => b.length - a.length)
      .find(([each]) => path.endsWith(`-${each.slice(1).replaceAll(':', '-')}`));
  return found?.[1];
}
