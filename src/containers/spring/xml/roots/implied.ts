import { getOrCreate, groupBy } from '../../../../model/collections';
import { FILE_START } from '../../../../model/place';
import { type Classpath, modulesOf } from '../../../../workspace/modules';
import { nameOf } from '../../../../workspace/modules/paths';
import type { Workspace } from '../../../../workspace/workspace';
import type { Application } from '../../applications/application';
import type { SpringContext } from '../../registry/context';
import { importedFiles, loadFiles } from '../documents';
import { stateOf } from '../state';
import { splitNames, XmlTag } from '../tag';
import { applicationOf } from './root';

/** A file that no other imports, with all that it imports. */
interface Tree {
  readonly top: string;
  readonly files: ReadonlySet<string>;
  readonly defined: ReadonlySet<string>;
  readonly wanted: readonly string[];
}

/** Containers for the Spring XML files that no application in sight loads. */
export function impliedXmlApplications(
  workspace: Workspace,
  rooted: readonly Application[],
  load: (application: Application) => SpringContext,
  isStartedByTests: boolean,
): Application[] {
  const modules = modulesOf(workspace);
  const all = workspace
    .files('xml')
    .filter((file) => file.mayDeclareWiring && XmlTag.rootOf(workspace, file.path)?.is('beans'))
    .map(({ path }) => path);
  const main = all.filter((path) => !modules.classpathOf(path).isTest);
  if (main.length === 0) return [];
  const taken = new Set(rooted.flatMap((each) => [...stateOf(load(each).registry).files.keys()]));
  const trees = outermostTrees(
    workspace,
    main.filter((path) => !taken.has(path)),
  );
  const byClasspath = groupBy(trees, ({ top }) => modules.classpathOf(top));
  return [...byClasspath].flatMap(([classpath, own]) => {
    // With nothing else that could complete them, files that do not contradict each other are the whole application.
    const isWhole =
      rooted.length === 0 && !isStartedByTests && all.length === main.length && byClasspath.size === 1 && !overlap(own);
    return (isWhole ? [own] : linkedByReferences(own)).map((group) => applicationFor(group, classpath, isWhole));
  });
}

function applicationFor(trees: readonly Tree[], classpath: Classpath, isWhole: boolean): Application {
  const files = trees.map(({ top }) => top);
  const place = { file: files[0] ?? '', anchor: FILE_START };
  const name = nameOf(place.file) + (files.length > 1 ? ` and ${files.length - 1} more` : '');
  const text = `nothing in the workspace loads ${nameOf(place.file)}, and whatever does may supply the bean`;
  return applicationOf({
    name,
    place,
    classpath,
    gap: isWhole ? undefined : { text, place },
    loadMore: (loader) => loadFiles(loader, files),
  });
}

function treeOf(workspace: Workspace, top: string): Tree {
  const classpath = modulesOf(workspace).classpathOf(top);
  const files = new Set([top]);
  const defined = new Set<string>();
  const wanted: string[] = [];
  for (const file of files) {
    const root = XmlTag.rootOf(workspace, file);
    for (const tag of root?.descendants((each) => each.is('beans')) ?? []) {
      for (const name of splitNames(`${tag.get('id') ?? ''} ${tag.get(tag.is('alias') ? 'alias' : 'name') ?? ''}`))
        defined.add(name);
    }
    for (const each of importsIn(workspace, file, classpath)) files.add(each);
    for (const { name, value } of root?.descendants().flatMap(({ element }) => element.attributes) ?? []) {
      if (/(?:^|-)(?:ref|bean)$|^parent$/.test(name)) wanted.push(value);
    }
  }
  return { top, files, defined, wanted: wanted.filter((name) => !defined.has(name)) };
}

function importsIn(workspace: Workspace, file: string, classpath = modulesOf(workspace).classpathOf(file)): string[] {
  const tags = XmlTag.rootOf(workspace, file)?.descendants((each) => each.is('beans')) ?? [];
  return tags.flatMap((tag) =>
    tag.is('import') ? importedFiles(workspace, classpath, tag.get('resource') ?? '', file) : [],
  );
}

/** Of files that import each other, the first stands for all. */
function outermostTrees(workspace: Workspace, files: readonly string[]): Tree[] {
  const imported = new Set(files.flatMap((file) => importsIn(workspace, file)));
  const covered = new Set<string>();
  return files
    .toSorted((a, b) => Number(imported.has(a)) - Number(imported.has(b)))
    .flatMap((file) => {
      if (covered.has(file)) return [];
      const tree = treeOf(workspace, file);
      for (const each of tree.files) covered.add(each);
      return [tree];
    });
}

function definersOf(trees: readonly Tree[]): Map<string, Tree[]> {
  const definers = new Map<string, Tree[]>();
  for (const tree of trees) for (const name of tree.defined) getOrCreate(definers, name, (): Tree[] => []).push(tree);
  return definers;
}

function overlap(trees: readonly Tree[]): boolean {
  return [...definersOf(trees).values()].some(
    ([first, ...others]) => first && others.some((other) => clash(first, other)),
  );
}

function clash(a: Tree, b: Tree): boolean {
  return ![...a.files].some((file) => b.files.has(file)) && [...a.defined].some((name) => b.defined.has(name));
}

/** Joins each file with the only one that defines a name which it lacks, and with those that one pattern would load. */
function linkedByReferences(trees: readonly Tree[]): Tree[][] {
  const definers = definersOf(trees);
  const families = groupBy(trees, familyOf);
  const groups = new Map(trees.map((tree) => [tree, [tree]]));
  for (const tree of trees) {
    const referred = tree.wanted.map((name) => definers.get(name) ?? []).filter((all) => all.length === 1);
    for (const [related] of [families.get(familyOf(tree)) ?? [], ...referred]) {
      const [own, other] = [groups.get(tree), related && groups.get(related)];
      if (!own || !other || own === other || own.some((a) => other.some((b) => clash(a, b)))) continue;
      other.push(...own);
      for (const joined of own) groups.set(joined, other);
    }
  }
  return [...new Set(groups.values())];
}

/** Dubbo, Camel and OSGi load all of `META-INF/spring`, and `applicationContext*.xml` is the usual pattern. */
function familyOf({ top }: Tree): string {
  return /^.*(?:META-INF\/spring\/|applicationContext)(?=[^/]*$)/.exec(top)?.[0] ?? top;
}
