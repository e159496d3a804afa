import { alike } from '../../../model/alike';
import { compareText, getOrCreate, groupBy } from '../../../model/collections';
import type { ClassFacts } from '../../../model/declarations';
import type { Declaration } from '../../../model/types';
import { declaredNamesIn, packageNameOf, supertypeNamesIn } from '../../../sources/java/declaredNames';
import { remembered, rememberedBy } from '../../memory/lifetimes';
import type { Aspect } from '../../memory/memory';
import { type Classpath, modulesOf } from '../../modules';
import type { Workspace } from '../../workspace';
import { Declarations } from '../declarations';

const filesByPackage = remembered((workspace) => {
  const groups = groupBy(workspace.filesByAspect('java', packageNameOf), packageNameOf);
  return new Map(Array.from(groups, ([name, files]) => [name, files.map(({ path }) => path)]));
});

const filesIn = rememberedBy((workspace, packageName: string) => filesByPackage(workspace).get(packageName), alike);

const filesByNameIn = rememberedBy(
  (workspace, packageName: string) => pathsByName(workspace, filesIn(workspace, packageName) ?? [], declaredNamesIn),
  alike,
);

const filesBySupertypeName = remembered((workspace) =>
  pathsByName(workspace, workspace.paths('java'), supertypeNamesIn),
);

const kotlinNames = remembered(
  (workspace) =>
    new Set(
      workspace.paths('kotlin').flatMap((path) => {
        const facts = workspace.facts(path, 'kotlin');
        return facts?.classes.map(({ name }) => qualified(facts.packageName, name)) ?? [];
      }),
    ),
);

/** Finds classes from the text of the files, and parses only those that may hold the answer. */
export class ClassIndex {
  private readonly declarations: Declarations;

  constructor(private readonly workspace: Workspace) {
    this.declarations = new Declarations(workspace, 'java', declarationsOf);
  }

  declarationsIn(file: string): readonly Declaration[] {
    return this.declarations.in(file);
  }

  dependOnOutline({ file }: Declaration): void {
    this.declarationsIn(file);
  }

  memberOf(outer: Declaration, name: string): Declaration | undefined {
    return this.declarationsIn(outer.file).findLast((each) => each.outer === outer && each.facts.name === name);
  }

  hasPackage(packageName: string): boolean {
    return filesIn(this.workspace, packageName) !== undefined;
  }

  /** In that package and below, sorted by path. */
  filesUnder(prefix: string): string[] {
    const covers = (name: string): boolean => prefix === '' || name === prefix || name.startsWith(`${prefix}.`);
    return [...filesByPackage(this.workspace)]
      .flatMap(([name, paths]) => (covers(name) ? paths : []))
      .sort(compareText);
  }

  filesThatMayExtend(simpleName: string): readonly string[] {
    return filesBySupertypeName(this.workspace).get(simpleName) ?? [];
  }

  /** The top-level class that `fromFile` sees under this name: its own, else its source set's, else a dependency's. */
  topLevel(packageName: string, name: string, fromFile: string): Declaration | undefined {
    const files = this.filesDeclaring(packageName, name);
    if (files.length === 0) return undefined;
    const classpath = modulesOf(this.workspace).classpathOf(fromFile);
    for (const path of files.length > 1 ? this.nearestFirst(files, fromFile) : files) {
      if (!classpath.includes(path)) continue;
      for (const found of this.declarationsIn(path)) if (!found.outer && found.facts.name === name) return found;
    }
    return undefined;
  }

  /** The classpath has the package, and no file of the workspace so much as seems to declare the class. */
  lacks(packageName: string, name: string, classpath: Classpath): boolean {
    const files = filesIn(this.workspace, packageName) ?? [];
    return (
      files.some((path) => classpath.includes(path)) &&
      !files.some((path) => path.endsWith(`/${name}.java`)) &&
      this.filesDeclaring(packageName, name).length === 0 &&
      !this.hasForeignClass(packageName, name)
    );
  }

  /** Whether Kotlin or Groovy declares it. */
  hasForeignClass(packageName: string, name: string): boolean {
    return kotlinNames(this.workspace).has(qualified(packageName, name));
  }

  private nearestFirst(files: readonly string[], fromFile: string): string[] {
    const modules = modulesOf(this.workspace);
    const classpath = modules.classpathOf(fromFile);
    const distance = (path: string): number => {
      if (path === fromFile) return 0;
      if (modules.classpathOf(path) === classpath) return 1;
      return modules.moduleOf(path) === classpath.module ? 2 : 3;
    };
    return files.toSorted((a, b) => distance(a) - distance(b));
  }

  private filesDeclaring(packageName: string, name: string): readonly string[] {
    return filesByNameIn(this.workspace, packageName).get(name) ?? [];
  }
}

export function qualified(prefix: string, name: string): string {
  return prefix ? `${prefix}.${name}` : name;
}

function declarationsOf(file: string, classes: readonly ClassFacts[], packageName: string): Declaration[] {
  const declare = (facts: ClassFacts, outer?: Declaration): Declaration[] => {
    const key = qualified(outer?.key ?? packageName, facts.name);
    const binaryName = outer ? `${outer.binaryName}$${facts.name}` : key;
    const declaration: Declaration = { key, binaryName, packageName, language: 'java', file, facts, outer };
    return [declaration, ...facts.nested.flatMap((nested) => declare(nested, declaration))];
  };
  return classes.flatMap((facts) => declare(facts));
}

function pathsByName(
  workspace: Workspace,
  paths: readonly string[],
  namesIn: Aspect<Iterable<string>>,
): Map<string, string[]> {
  const byName = new Map<string, string[]>();
  for (const path of paths) {
    for (const name of workspace.aspectOf(path, namesIn) ?? [])
      getOrCreate(byName, name, (): string[] => []).push(path);
  }
  return byName;
}
