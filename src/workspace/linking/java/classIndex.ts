import { getOrCreate, groupBy, lazy } from '../../../model/collections';
import type { ClassFacts } from '../../../model/declarations';
import type { Declaration } from '../../../model/types';
import { declaredNamesIn, packageNameOf, supertypeNamesIn } from '../../../sources/java/declaredNames';
import { type Classpath, modulesOf } from '../../modules';
import type { SourceFile } from '../../sourceFile';
import type { Workspace } from '../../workspace';

/** Finds classes from the text of the files, and parses only those that may hold the answer. */
export class ClassIndex {
  private readonly declarations = new Map<string, Declaration[]>();
  private readonly members = new Map<Declaration, Map<string, Declaration>>();
  private readonly namesByPackage = new Map<string, Map<string, SourceFile[]>>();
  private readonly byPackage = lazy(() => groupBy(this.workspace.files('java'), packageNameOf));
  private readonly bySupertypeName = lazy(() => invert(this.workspace.files('java'), supertypeNamesIn));
  private readonly kotlinNames = lazy(
    () =>
      new Set(
        this.workspace.files('kotlin').flatMap(({ path }) => {
          const facts = this.workspace.facts(path, 'kotlin');
          return facts?.classes.map(({ name }) => qualified(facts.packageName, name)) ?? [];
        }),
      ),
  );

  constructor(private readonly workspace: Workspace) {}

  declarationsIn(file: string): readonly Declaration[] {
    return getOrCreate(this.declarations, file, () => {
      const { packageName = '', classes = [] } = this.workspace.facts(file, 'java') ?? {};
      const declare = (facts: ClassFacts, outer?: Declaration): Declaration[] => {
        const key = qualified(outer?.key ?? packageName, facts.name);
        const binaryName = outer ? `${outer.binaryName}$${facts.name}` : key;
        const declaration: Declaration = { key, binaryName, packageName, language: 'java', file, facts, outer };
        if (outer) getOrCreate(this.members, outer, () => new Map()).set(facts.name, declaration);
        return [declaration, ...facts.nested.flatMap((nested) => declare(nested, declaration))];
      };
      return classes.flatMap((facts) => declare(facts));
    });
  }

  memberOf(outer: Declaration, name: string): Declaration | undefined {
    return this.members.get(outer)?.get(name);
  }

  hasPackage(packageName: string): boolean {
    return this.byPackage().has(packageName);
  }

  /** In that package and below, sorted by path. */
  filesUnder(prefix: string): SourceFile[] {
    const covers = (name: string): boolean => prefix === '' || name === prefix || name.startsWith(`${prefix}.`);
    return this.workspace.files('java').filter((file) => covers(packageNameOf(file)));
  }

  filesThatMayExtend(simpleName: string): readonly SourceFile[] {
    return this.bySupertypeName().get(simpleName) ?? [];
  }

  /** The top-level class that `fromFile` sees under this name: its own, else its source set's, else a dependency's. */
  topLevel(packageName: string, name: string, fromFile: string): Declaration | undefined {
    const files = this.filesDeclaring(packageName, name);
    if (files.length === 0) return undefined;
    const classpath = modulesOf(this.workspace).classpathOf(fromFile);
    for (const { path } of files.length > 1 ? this.nearestFirst(files, fromFile) : files) {
      if (!classpath.includes(path)) continue;
      for (const found of this.declarationsIn(path)) if (!found.outer && found.facts.name === name) return found;
    }
    return undefined;
  }

  /** The classpath has the package, and no file of the workspace so much as seems to declare the class. */
  lacks(packageName: string, name: string, classpath: Classpath): boolean {
    const files = this.byPackage().get(packageName) ?? [];
    return (
      files.some(({ path }) => classpath.includes(path)) &&
      !files.some(({ path }) => path.endsWith(`/${name}.java`)) &&
      this.filesDeclaring(packageName, name).length === 0 &&
      !this.hasForeignClass(packageName, name)
    );
  }

  /** Whether Kotlin or Groovy declares it. */
  hasForeignClass(packageName: string, name: string): boolean {
    return this.kotlinNames().has(qualified(packageName, name));
  }

  private nearestFirst(files: readonly SourceFile[], fromFile: string): SourceFile[] {
    const modules = modulesOf(this.workspace);
    const classpath = modules.classpathOf(fromFile);
    const distance = ({ path }: SourceFile): number => {
      if (path === fromFile) return 0;
      if (modules.classpathOf(path) === classpath) return 1;
      return modules.moduleOf(path) === classpath.module ? 2 : 3;
    };
    return files.toSorted((a, b) => distance(a) - distance(b));
  }

  private filesDeclaring(packageName: string, name: string): readonly SourceFile[] {
    const files = this.byPackage().get(packageName);
    return (
      (files && getOrCreate(this.namesByPackage, packageName, () => invert(files, declaredNamesIn)).get(name)) ?? []
    );
  }
}

export function qualified(prefix: string, name: string): string {
  return prefix ? `${prefix}.${name}` : name;
}

function invert(
  files: readonly SourceFile[],
  namesIn: (file: SourceFile) => Iterable<string>,
): Map<string, SourceFile[]> {
  const byName = new Map<string, SourceFile[]>();
  for (const file of files)
    for (const name of namesIn(file)) getOrCreate(byName, name, (): SourceFile[] => []).push(file);
  return byName;
}
