import { alike } from '../../model/alike';
import { getOrCreate, groupBy, lazy, uniqueBy } from '../../model/collections';
import { packageNameOf } from '../../sources/java/declaredNames';
import { remembered } from '../memory/lifetimes';
import type { SourceFile } from '../sourceFile';
import type { Workspace } from '../workspace';
import type { Build } from './build';
import { gradleBuilds } from './gradle';
import { mavenBuilds } from './maven';
import { folderOf, foldersUpFrom, joinPath, nameOf, pathBelow } from './paths';

export interface Module {
  readonly name: string;
  /** Empty for the workspace root. */
  readonly directory: string;
  readonly buildFile?: string;
}

/** Where a folder's files stand. */
export interface Placement {
  readonly module: Module;
  readonly isTest: boolean;
  /** The folder that classpath names start from. */
  readonly root: string;
}

const STANDARD_ROOT =
  /^src\/(main|it|\w*[tT]est\w*)\/(?:java|kotlin|groovy|resources\w*|webapp\/WEB-INF\/classes)(?=\/)/;
const PLAIN_ROOT =
  /^(?:src\/(?:main|test|java|resources?|conf(?:ig)?)(?=\/$)|src\/(?:resources?|java)|src|resources?|.*WEB-INF\/classes)(?=\/)/;
const CONFIG_ROOT = /^conf(?:ig)?(?=\/)/;
const TEST_FOLDER = /^src\/(?:test|it(?=\/(?:java|resources)\/)|\w+Tests?|testFixtures|[\w-]+-tests?)\//;
const NESTED_PROJECT = /^(?!src\/)(.+?)\/(?:src|WebContent|WebRoot)\//;

/** All that the layout takes from the Java files. It stays the same when one more is added beside others. */
interface JavaFolders {
  readonly withSrc: ReadonlySet<string | undefined>;
  readonly rivalRoots: ReadonlySet<string>;
}

const javaFoldersOf = remembered((workspace): JavaFolders => {
  const files = workspace.filesByAspect('java', packageNameOf);
  return {
    withSrc: new Set(files.map(({ path }) => /^(.*?)(?:^|\/)src\//.exec(path)?.[1])),
    rivalRoots: rivalSourceRoots(files),
  };
}, alike);

/** Assigns files to modules and source sets. */
export class Layout {
  readonly builds: ReadonlyMap<string, Build>;
  private readonly modules = new Map<string, Module>();
  private readonly placements = new Map<string, Placement>();
  private readonly declaredRoots = new Map<string, { build: Build; isTest: boolean }>();
  private readonly sources: JavaFolders;
  private readonly resources: readonly SourceFile[];
  private readonly resourcesByModule = lazy(() => this.byModule(this.resources));

  /** It outlives edits to code, and so reads the workspace here and nowhere else. */
  constructor(workspace: Workspace) {
    this.sources = javaFoldersOf(workspace);
    this.resources = [...workspace.filesByAspect('xml', isWiring), ...workspace.filesByAspect('properties', isWiring)];
    const builds = uniqueBy([...mavenBuilds(workspace), ...gradleBuilds(workspace)], (build) => build.directory);
    this.builds = new Map(builds.map((build) => [build.directory, build]));
    for (const build of builds) {
      for (const set of ['test', 'main'] as const) {
        // A build that borrows another module's folder does not take it away from that module.
        const own = build.folders[set].filter(
          (folder) => folder !== build.directory && this.buildAbove(folder) === build,
        );
        for (const folder of own) this.declaredRoots.set(folder, { build, isTest: set === 'test' });
      }
    }
  }

  placementOf(file: string): Placement {
    const folder = folderOf(file);
    return getOrCreate(this.placements, folder, () => this.place(folder));
  }

  moduleAt(directory: string): Module {
    return getOrCreate(this.modules, directory, () => {
      const build = this.builds.get(directory);
      return { name: build?.artifact || nameOf(directory) || 'root', directory, buildFile: build?.file };
    });
  }

  /** Its XML, properties and YAML files. */
  resourcesOf(module: Module): readonly SourceFile[] {
    return this.resourcesByModule().get(module) ?? [];
  }

  hasResourcesBeyond(modules: ReadonlySet<Module>): boolean {
    return [...this.resourcesByModule().keys()].some((module) => !modules.has(module));
  }

  byModule(files: readonly SourceFile[]): Map<Module, SourceFile[]> {
    return groupBy(files, (file) => this.placementOf(file.path).module);
  }

  private buildAbove(folder: string): Build | undefined {
    const directory = foldersUpFrom(folder).find((each) => this.builds.has(each));
    return directory === undefined ? undefined : this.builds.get(directory);
  }

  private place(folder: string): Placement {
    const build = this.buildAbove(folder);
    const declaredRoot = foldersUpFrom(folder).find((each) => build && this.declaredRoots.get(each)?.build === build);
    const base = build?.directory ?? '';
    const nested = declaredRoot === undefined ? this.projectWithin(base, folder) : undefined;
    const module = this.moduleAt(nested ?? base);
    const relative = pathBelow(module.directory, `${folder}/`) ?? '';
    const standard = STANDARD_ROOT.exec(relative)?.[0];
    const isTest =
      TEST_FOLDER.test(relative) ||
      (declaredRoot === undefined
        ? this.isPlainTestFolder(module, relative)
        : this.declaredRoots.get(declaredRoot)?.isTest === true);
    if (
      declaredRoot !== undefined &&
      !(standard && declaredRoot.length < joinPath(module.directory, standard).length)
    ) {
      return { module, isTest, root: declaredRoot };
    }
    const isEclipseConfig = !module.buildFile && this.sources.withSrc.has(module.directory);
    const root =
      standard ??
      PLAIN_ROOT.exec(relative)?.[0] ??
      (isEclipseConfig ? CONFIG_ROOT.exec(relative)?.[0] : undefined) ??
      (isTest ? relative.split('/')[0] : '');
    return { module, isTest, root: joinPath(module.directory, root ?? '') };
  }

  /** A folder that has a `src/` and no build file is a project of its own. */
  private projectWithin(base: string, folder: string): string | undefined {
    const relative = pathBelow(base, `${folder}/`) ?? '';
    const nested = NESTED_PROJECT.exec(relative)?.[1];
    if (nested !== undefined || relative.startsWith('src/')) return nested && joinPath(base, nested);
    return foldersUpFrom(folder).find(
      (each) => each.length > base.length && (this.sources.withSrc.has(each) || this.sources.rivalRoots.has(each)),
    );
  }

  /** `test/` beside `src/`; on its own it is more likely a package. */
  private isPlainTestFolder(module: Module, relative: string): boolean {
    return /^tests?\//.test(relative) && this.sources.withSrc.has(module.directory);
  }
}

/** Folders outside any `src/` that hold the same class, as the lessons of a course do, are separate projects. */
function rivalSourceRoots(files: readonly SourceFile[]): Set<string> {
  const roots = files.flatMap((file) => {
    if (/(?:^|\/)src\//.test(file.path)) return [];
    const suffix = `/${packageNameOf(file).replaceAll('.', '/')}`;
    const folder = folderOf(file.path);
    return folder.endsWith(suffix) ? [{ root: folder.slice(0, -suffix.length), name: suffix + nameOf(file.path) }] : [];
  });
  const copies = [...groupBy(roots, ({ name }) => name).values()].filter((group) => group.length > 1);
  return new Set(copies.flat().map(({ root }) => root));
}

function isWiring({ mayDeclareWiring }: SourceFile): boolean {
  return mayDeclareWiring;
}
