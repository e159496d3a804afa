import { posix } from 'node:path';
import { cached, getOrCreate, lazy } from '../../../model/collections';
import type { FactsOf } from '../../../model/facts';
import { moduleResolution } from '../../../sources/scriptFormats';
import { remembered } from '../../memory/lifetimes';
import type { Workspace } from '../../workspace';
import { type ProjectOptions, Projects, splitSpecifier, type WorkspacePackage } from './projects';

export type ModuleTarget =
  | { readonly kind: 'file'; readonly file: string }
  | { readonly kind: 'library'; readonly package: string }
  /** It should lie in the workspace but does not: generated, ignored, deleted, or not TypeScript. */
  | { readonly kind: 'unresolved' };

const UNRESOLVED: ModuleTarget = { kind: 'unresolved' };
const OUTPUT_FOLDER = /^(?:lib|dist|out|build|esm|cjs)(?:\/(?:esm|cjs|types|src))?(?=\/|$)/;

/** Frameworks pass a container on under their own name, as in `@theia/core/shared/inversify`. */
const PASSED_ON_CONTAINER = /^@?\w.*\/shared\/(inversify|tsyringe)$/;

/** Resolution depends only on which files exist and on project files, so it outlives edits to code. */
export const importResolverOf = remembered(
  (workspace) =>
    new Modules(
      new Set(workspace.paths('typescript')),
      new Projects(factsByPath(workspace, 'tsconfig'), factsByPath(workspace, 'package')),
    ),
);

/** Follows import specifiers. */
export class Modules {
  private readonly byFolder = new Map<string, Map<string, ModuleTarget>>();
  private readonly byProject = new Map<ProjectOptions, Map<string, ModuleTarget>>();
  /** All the imports of one file share a target, and so one copy of its path. */
  private readonly targetOf = cached((file: string): ModuleTarget => ({ kind: 'file', file }));
  private readonly folders = lazy(() => new Set([...this.files].flatMap(foldersOf)));

  constructor(
    private readonly files: ReadonlySet<string>,
    readonly projects: Projects,
  ) {}

  resolve(specifier: string, importer: string): ModuleTarget {
    const folder = importer.slice(0, importer.lastIndexOf('/') + 1);
    const known = getOrCreate(this.byFolder, folder, () => new Map<string, ModuleTarget>());
    return getOrCreate(known, specifier, () =>
      specifier.startsWith('.') ? this.atPath(posix.join(folder, specifier)) : this.resolveBare(specifier, importer),
    );
  }

  /** The source of a path within a package, which may name compiled output: `lib/a.js` is `src/a.ts`. */
  sourceIn(home: WorkspacePackage, subpath: string): ModuleTarget {
    const path = posix.normalize(subpath).replace(/\.(d\.[cm]?ts|[cm]?js)$/, '');
    const guesses = [path.replace(OUTPUT_FOLDER, 'src'), path, path.replace(OUTPUT_FOLDER, '.'), `src/${path}`];
    const { outDir, rootDir = `${home.folder}/src` } = this.projects.optionsFor(home.file);
    const declared = outDir ? [posix.join(rootDir, posix.relative(outDir, posix.join(home.folder, path)))] : [];
    return firstFile([...declared, ...guesses.map((guess) => posix.join(home.folder, guess))], (guess) =>
      this.atPath(guess),
    );
  }

  private atPath(path: string): ModuleTarget {
    // Nearly every import is this plain, and the compiler would try this very file first.
    if (this.files.has(`${path}.ts`)) return this.targetOf(`${path}.ts`);
    return path.startsWith('..') ? UNRESOLVED : this.byCompiler(`./${path}`, 'index.ts', {});
  }

  private byCompiler(specifier: string, importer: string, options: ProjectOptions): ModuleTarget {
    const file = moduleResolution()?.(specifier, importer, options, (path) => this.files.has(path));
    return file ? this.targetOf(file) : UNRESOLVED;
  }

  private resolveBare(specifier: string, importer: string): ModuleTarget {
    const passedOn = PASSED_ON_CONTAINER.exec(specifier)?.[1];
    const options = this.projects.optionsFor(importer);
    const known = getOrCreate(this.byProject, options, () => new Map<string, ModuleTarget>());
    const mapped = getOrCreate(known, specifier, () =>
      options.paths || options.baseUrl ? this.byCompiler(specifier, importer, options) : UNRESOLVED,
    );
    if (mapped.kind === 'file') return mapped;
    if (passedOn) return { kind: 'library', package: passedOn };

    const [name, subpath] = splitSpecifier(specifier);
    const [own] = this.projects.packagesAround(importer);
    if (specifier.startsWith('#')) return own ? this.entryOf(own, specifier) : UNRESOLVED;
    const home = this.projects.packageNamed(name);
    const found = home ? this.inPackage(home, subpath) : UNRESOLVED;
    if (found.kind === 'file') return found;
    if (name === 'src') return this.atPath(posix.join(own?.folder ?? '.', specifier));
    const isDeclared = this.projects.dependencyVersion(importer, name) !== undefined;
    const isOwn =
      (home && this.folders().has(`${home.folder}/src`)) || (!isDeclared && this.looksLocal(specifier, options));
    return isOwn ? UNRESOLVED : { kind: 'library', package: name };
  }

  private looksLocal(specifier: string, { paths = {}, baseUrl }: ProjectOptions): boolean {
    return (
      !/^(@[\w.-]+\/)?\w/.test(specifier) ||
      Object.keys(paths).some((pattern) => pattern !== '*' && wildcardIn(pattern, specifier) !== undefined) ||
      (baseUrl !== undefined &&
        specifier.includes('/') &&
        this.folders().has(posix.join(baseUrl, splitSpecifier(specifier)[0])))
    );
  }

  private inPackage(home: WorkspacePackage, subpath: string): ModuleTarget {
    const entry = this.entryOf(home, subpath ? `./${subpath}` : '.');
    return entry.kind === 'file' ? entry : this.sourceIn(home, subpath || 'lib/index');
  }

  private entryOf(home: WorkspacePackage, key: string): ModuleTarget {
    const paths = Object.entries(home.facts.entries).flatMap(([pattern, targets]) => {
      const wildcard = wildcardIn(pattern, key);
      return wildcard === undefined ? [] : targets.map((target) => target.replaceAll('*', wildcard));
    });
    return firstFile(paths, (path) => this.sourceIn(home, path));
  }
}

/** What the `*` of a pattern stands for in a text; undefined if the pattern does not fit. */
export function wildcardIn(pattern: string, text: string): string | undefined {
  const [prefix = '', suffix] = pattern.split('*');
  if (suffix === undefined) return pattern === text ? '' : undefined;
  const fits = text.length >= prefix.length + suffix.length && text.startsWith(prefix) && text.endsWith(suffix);
  return fits ? text.slice(prefix.length, text.length - suffix.length) : undefined;
}

function firstFile(paths: readonly string[], resolve: (path: string) => ModuleTarget): ModuleTarget {
  for (const path of paths) {
    const target = resolve(path);
    if (target.kind === 'file') return target;
  }
  return UNRESOLVED;
}

function foldersOf(file: string): string[] {
  return Array.from(file.matchAll(/\//g), ({ index }) => file.slice(0, index));
}

function factsByPath<Kind extends 'tsconfig' | 'package'>(
  workspace: Workspace,
  kind: Kind,
): Map<string, FactsOf<Kind>> {
  const byPath = new Map<string, FactsOf<Kind>>();
  for (const path of workspace.paths(kind)) {
    const facts = workspace.facts(path, kind);
    if (facts) byPath.set(path, facts);
  }
  return byPath;
}
