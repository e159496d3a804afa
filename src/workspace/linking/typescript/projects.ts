import { posix } from 'node:path';
import { getOrCreate } from '../../../model/collections';
import type { CompilerOptions, PackageFacts, TsconfigFacts } from '../../../model/scriptFacts';

/** Options with `extends` applied. Their folders are relative to the workspace root. */
export interface ProjectOptions extends CompilerOptions {
  readonly pathsBase?: string;
  /** Part of the configuration lies outside the workspace, so an option that is absent may yet be set. */
  readonly incomplete?: boolean;
}

export interface WorkspacePackage {
  readonly file: string;
  /** `.` for the workspace root. */
  readonly folder: string;
  readonly facts: PackageFacts;
}

const FOLDER_OPTIONS = ['baseUrl', 'rootDir', 'outDir'] as const;

/** The tsconfig and package.json files of a workspace, and which of them govern a file. */
export class Projects {
  readonly packages: readonly WorkspacePackage[];
  private readonly packagesByName = new Map<string, WorkspacePackage>();
  private readonly packagesByFolder = new Map<string, WorkspacePackage>();
  private readonly configsByFolder = new Map<string, string[]>();
  private readonly optionsByConfig = new Map<string, ProjectOptions>();
  private readonly optionsByFolder = new Map<string, ProjectOptions>();

  constructor(
    private readonly configs: ReadonlyMap<string, TsconfigFacts>,
    packages: ReadonlyMap<string, PackageFacts>,
  ) {
    this.packages = Array.from(packages, ([file, facts]) => ({ file, folder: posix.dirname(file), facts }));
    for (const found of this.packages) {
      this.packagesByFolder.set(found.folder, found);
      if (found.facts.name) getOrCreate(this.packagesByName, found.facts.name, () => found);
    }
    for (const file of configs.keys()) getOrCreate(this.configsByFolder, posix.dirname(file), () => []).push(file);
  }

  packageNamed(name: string): WorkspacePackage | undefined {
    return this.packagesByName.get(name);
  }

  /** The packages whose folders hold a file, nearest first. */
  packagesAround(file: string): WorkspacePackage[] {
    return foldersAround(file).flatMap((folder) => this.packagesByFolder.get(folder) ?? []);
  }

  /** The version range that the nearest package declares for a dependency. */
  dependencyVersion(file: string, name: string): string | undefined {
    return this.packagesAround(file).find(({ facts }) => Object.hasOwn(facts.dependencies, name))?.facts.dependencies[
      name
    ];
  }

  /** The options of the nearest tsconfig; the same object for all files under it. */
  optionsFor(file: string): ProjectOptions {
    const folder = foldersAround(file).find((candidate) => this.configsByFolder.has(candidate)) ?? '';
    return getOrCreate(this.optionsByFolder, folder, () => this.optionsIn(folder));
  }

  /** `tsconfig.json` has the last word; one that only lists references leaves the options to those. */
  private optionsIn(folder: string): ProjectOptions {
    const files = this.configsByFolder.get(folder);
    if (!files) return { incomplete: true };
    const rank = (file: string): number =>
      file.endsWith('tsconfig.json') ? 2 : /\b(spec|test|e2e|eslint)\b/.test(posix.basename(file)) ? 0 : 1;
    // A reference to another folder's own tsconfig.json names a project of its own.
    const referenced = files
      .flatMap((file) => this.configs.get(file)?.references.map((path) => posix.join(folder, path)) ?? [])
      .filter((file) => this.configs.has(file) && rank(file) < 2);
    const ranked = [...referenced, ...files].sort((a, b) => rank(a) - rank(b));
    return ranked.reduce<ProjectOptions>((options, file) => ({ ...options, ...this.optionsOf(file) }), {});
  }

  private optionsOf(file: string): ProjectOptions {
    const known = this.optionsByConfig.get(file);
    const facts = this.configs.get(file);
    if (known || !facts) return known ?? { incomplete: true };
    // Ends a cycle of `extends`.
    this.optionsByConfig.set(file, {});
    const folder = posix.dirname(file);
    const inherited = facts.extends.map((name) => this.optionsOf(this.configNamed(name, folder)));
    const folders = FOLDER_OPTIONS.flatMap((key) => {
      const path = facts.options[key];
      return path === undefined ? [] : [[key, posix.join(folder, path)]];
    });
    const own = { ...facts.options, ...Object.fromEntries(folders), ...(facts.options.paths && { pathsBase: folder }) };
    const options: ProjectOptions = Object.assign({}, ...inherited, own);
    this.optionsByConfig.set(file, options);
    return options;
  }

  private configNamed(name: string, folder: string): string {
    const [packageName, subpath] = splitSpecifier(name);
    const home = this.packageNamed(packageName)?.folder;
    const path = home === undefined ? posix.join(folder, name) : posix.join(home, subpath);
    return [path, `${path}.json`, posix.join(path, 'tsconfig.json')].find((file) => this.configs.has(file)) ?? '';
  }
}

/** `@scope/name/a/b` gives `@scope/name` and `a/b`. */
export function splitSpecifier(specifier: string): [string, string] {
  const parts = specifier.split('/');
  const length = specifier.startsWith('@') ? 2 : 1;
  return [parts.slice(0, length).join('/'), parts.slice(length).join('/')];
}

function foldersAround(file: string): string[] {
  const folders: string[] = [];
  for (let end = file.lastIndexOf('/'); end > 0; end = file.lastIndexOf('/', end - 1)) folders.push(file.slice(0, end));
  return [...folders, '.'];
}
