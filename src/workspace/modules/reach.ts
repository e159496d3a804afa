import { groupBy, lazy, memoize } from '../../model/collections';
import { packageNameOf } from '../../sources/java/declaredNames';
import type { SourceFile } from '../sourceFile';
import { type Build, nearestTo } from './build';
import type { Layout, Module } from './layout';
import { sameGroup } from './maven';

type BuildDependency = Build['dependencies'][number];

/** What is on one classpath. */
export interface Reach {
  /** Nearest first. */
  readonly modules: ReadonlySet<Module>;
  /** The modules whose test sources are on it too. */
  readonly tests: ReadonlySet<Module>;
  /** `group:artifact` of every dependency. */
  readonly libraries: ReadonlySet<string>;
  /** The groups of the dependencies that are no module of the workspace. */
  readonly foreignGroups: ReadonlySet<string>;
}

const PASSED_ON = ['compile', 'runtime'];

/** Follows dependencies between the modules of a workspace, as they stand when the application runs. */
export class DependencyGraph {
  private readonly byArtifact = lazy(() => groupBy(this.layout.builds.values(), (build) => build.artifact));
  private readonly packagesOf = memoize(
    (module: Module) => new Set(this.javaByModule.get(module)?.map((file) => packageNameOf(file))),
  );
  private readonly isApplication = memoize(
    (module: Module) =>
      this.layout.resourcesOf(module).some((file) => file.mayDeclareWiring) ||
      (this.javaByModule.get(module) ?? []).some(startsApplication),
  );

  constructor(
    private readonly layout: Layout,
    private readonly javaByModule: ReadonlyMap<Module, readonly SourceFile[]>,
  ) {}

  reachOf(module: Module, isTest: boolean): Reach {
    const build = this.layout.builds.get(module.directory);
    const tests = new Set(isTest ? [module] : []);
    const libraries = new Set<string>();
    const foreignGroups = new Set<string>();
    if (!build) return { modules: this.neighboursOf(module), tests, libraries, foreignGroups };
    const excludedAt = new Map<Build, readonly string[]>([[build, []]]);
    for (const [from, excluded] of excludedAt) {
      for (const dependency of from.dependencies) {
        const { scope = 'compile', optional, artifact } = dependency;
        const applies = from === build ? isTest || scope !== 'test' : PASSED_ON.includes(scope) && !optional;
        if (!applies || excluded.includes(artifact) || excluded.includes('*')) continue;
        libraries.add(`${dependency.group}:${artifact}`);
        const target = this.targetOf(dependency, from);
        if (!target) foreignGroups.add(dependency.group);
        if (target && dependency.testJar) tests.add(this.layout.moduleAt(target.directory));
        if (target && !excludedAt.has(target)) excludedAt.set(target, [...excluded, ...(dependency.exclusions ?? [])]);
      }
    }
    const modules = new Set([...excludedAt.keys()].map(({ directory }) => this.layout.moduleAt(directory)));
    return { modules, tests, libraries, foreignGroups };
  }

  private targetOf(dependency: BuildDependency, from: Build): Build | undefined {
    if (dependency.directory !== undefined) return this.layout.builds.get(dependency.directory);
    const named = this.byArtifact().get(dependency.artifact) ?? [];
    const fitting = named.filter((build) => build !== from && sameGroup(build.group, dependency.group));
    return nearestTo(from.directory, fitting);
  }

  /**
   * With no build file, nothing says which source folders belong together. A folder is taken to use those that it
   * imports from, and those that have no application of their own and no package in common with it.
   */
  private neighboursOf(module: Module): Set<Module> {
    const others = [...this.javaByModule.keys()].filter((other) => other !== module && !other.buildFile);
    const reached = new Set([module]);
    for (const from of others.length > 0 ? reached : []) {
      const foreign = this.importsOf(from).filter(
        (name) => ![...reached].some((each) => this.packagesOf(each).has(name)),
      );
      for (const name of foreign) {
        const holder = nearestTo(
          from.directory,
          others.filter((other) => this.packagesOf(other).has(name)),
        );
        if (holder) reached.add(holder);
      }
    }
    const own = this.packagesOf(module);
    const libraries = others.filter(
      (other) => !this.isApplication(other) && ![...this.packagesOf(other)].some((name) => own.has(name)),
    );
    return new Set([...reached, ...libraries]);
  }

  private importsOf(module: Module): string[] {
    const files = this.javaByModule.get(module) ?? [];
    return [...new Set(files.flatMap(importedPackages))];
  }
}

/** All that `neighboursOf` takes from the text of a Java file. */
export function neighbourClues(file: SourceFile): unknown {
  return [packageNameOf(file), startsApplication(file), [...new Set(importedPackages(file))]];
}

function startsApplication({ text }: SourceFile): boolean {
  return /void\s+main\b|@SpringBootApplication|@ComponentScan/.test(text);
}

function importedPackages({ text }: SourceFile): string[] {
  return text.match(/(?<=^import\s+)[a-z][\w.]*?(?=\.[A-Z*])/gm) ?? [];
}
