import { cached, getOrCreate, groupBy, lazy } from '../../model/collections';
import { remembered } from '../memory/lifetimes';
import { Layout, type Module } from './layout';
import { antMatcher, folderOf, joinPath, pathBelow } from './paths';
import { DependencyGraph, neighbourClues } from './reach';
import { type FrameworkVersions, frameworkVersions } from './versions';

export type { Module } from './layout';

/** What one source set of one module sees when it runs. */
export interface Classpath extends FrameworkVersions {
  readonly module: Module;
  readonly isTest: boolean;
  /** A path in this source set, from which to look up class names. */
  readonly viewpoint: string;
  includes(file: string): boolean;
  /** Whether a library of the package's own organisation is on it, so that the package may have classes out of sight. */
  mayHoldInJars(packageName: string): boolean;
  /**
   * The XML, properties and YAML files at a classpath location or Ant pattern, in classpath order.
   * A `classpath:` or `classpath*:` prefix is ignored.
   */
  resources(pattern: string): readonly string[];
  /** Tests `group:artifact` of each declared dependency; undefined with no build file. */
  hasLibrary(pattern: RegExp): boolean | undefined;
  /** Its build writes Java sources, which the workspace then lacks. */
  readonly generatesSources: boolean;
}

export interface Modules {
  moduleOf(file: string): Module;
  /** The same object for every file of one module and source set. */
  classpathOf(file: string): Classpath;
  /** The folder from which the file's classpath name starts. */
  resourceRootOf(file: string): string;
  /** The classpaths of the modules that Maven packages as web applications. */
  webArchives(): Classpath[];
}

const GENERATOR =
  /openapi|swagger-codegen|proto(?:buf|c)|jaxb|xjc|wsdl|wsimport|cxf-codegen|jsonschema2pojo|jooq|avro|antlr|codegen/i;

const SHARED_PREFIX = /^(?:org\.(?:springframework|apache|eclipse|mybatis)|(?:com|io)\.github|net\.sf)\b/;

export const modulesOf = remembered((workspace): Modules => {
  const layout = layoutOf(workspace);
  const java = hasLooseNeighbours(workspace) ? workspace.filesByAspect('java', neighbourClues) : [];
  return modulesIn(layout, new DependencyGraph(layout, layout.byModule(java)));
});

const layoutOf = remembered((workspace) => new Layout(workspace));

/** Only where a module has no build file does its code say which others it uses. */
const hasLooseNeighbours = remembered((workspace) => {
  const layout = layoutOf(workspace);
  const modules = new Set(workspace.paths('java').map((path) => layout.placementOf(path).module));
  return [...modules].some(({ buildFile }) => !buildFile) && (modules.size > 1 || layout.hasResourcesBeyond(modules));
});

function modulesIn(layout: Layout, graph: DependencyGraph): Modules {
  const classpaths = { main: new Map<Module, Classpath>(), test: new Map<Module, Classpath>() };
  const modules: Modules = {
    webArchives: () =>
      [...layout.builds.values()]
        .filter(({ packaging }) => packaging === 'war')
        .map(({ file }) => modules.classpathOf(file)),
    moduleOf: (file) => layout.placementOf(file).module,
    resourceRootOf: (file) => layout.placementOf(file).root,
    classpathOf(file) {
      const { module, isTest } = layout.placementOf(file);
      return getOrCreate(classpaths[isTest ? 'test' : 'main'], module, () =>
        classpathFor(layout, graph, `${folderOf(file)}/`),
      );
    },
  };
  return modules;
}

function classpathFor(layout: Layout, graph: DependencyGraph, viewpoint: string): Classpath {
  const { module, isTest } = layout.placementOf(viewpoint);
  const { modules, tests, libraries, foreignGroups } = graph.reachOf(module, isTest);
  const builds = [...modules].flatMap(({ directory }) => layout.builds.get(directory) ?? []);
  const includes = (file: string): boolean => {
    const placement = layout.placementOf(file);
    return (placement.isTest ? tests : modules).has(placement.module);
  };
  const entries = lazy(() =>
    [...modules].flatMap((each) => resourceEntries(layout, each)).filter(({ path }) => includes(path)),
  );
  const byName = lazy(() => groupBy(entries(), ({ name }) => name));
  return {
    module,
    isTest,
    ...frameworkVersions(builds),
    generatesSources: builds.some(({ plugins }) => plugins.some(({ artifact }) => GENERATOR.test(artifact))),
    viewpoint,
    includes,
    mayHoldInJars: (packageName) =>
      [...foreignGroups].some((group) => organisationOf(group) === organisationOf(packageName)),
    resources: cached((pattern: string) => {
      const wanted = joinPath(pattern.trim().replace(/^classpath\*?:/, ''));
      const matches = antMatcher(wanted);
      const found = /[*?]/.test(wanted) ? entries().filter(({ name }) => matches(name)) : byName().get(wanted);
      return found?.map(({ path }) => path) ?? [];
    }),
    hasLibrary: (pattern) => (module.buildFile ? [...libraries].some((name) => name.search(pattern) >= 0) : undefined),
  };
}

/** Two parts of a dotted name, or three where the first two are shared by unrelated projects. */
function organisationOf(name: string): string {
  return name.split('.', SHARED_PREFIX.test(name) ? 3 : 2).join('.');
}

/** Test resources hide the main ones, and files outside every source folder come last. */
function resourceEntries(layout: Layout, module: Module): { name: string; path: string }[] {
  return layout
    .resourcesOf(module)
    .map(({ path }) => {
      const { root, isTest } = layout.placementOf(path);
      const rank = (isTest ? 0 : 2) + (root.includes('resources') ? 0 : 1) + (root === module.directory ? 1 : 0);
      return { name: pathBelow(root, path) ?? path, path, rank };
    })
    .sort((a, b) => a.rank - b.rank);
}
