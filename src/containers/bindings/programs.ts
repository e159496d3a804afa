import { cached, getOrCreate, memoize } from '../../model/collections';
import type { Place } from '../../model/place';
import { typeScriptLinker } from '../../workspace/linking/typescript';
import type { Modules } from '../../workspace/linking/typescript/modules';
import { isTestFile } from '../../workspace/linking/typescript/testFiles';
import { lasting, rememberedBy } from '../../workspace/memory/lifetimes';
import type { SourceFile } from '../../workspace/sourceFile';
import type { Workspace } from '../../workspace/workspace';

/** Code that runs in one process. */
export interface Program {
  /** The files that nothing imports, the one that starts it first. */
  readonly entries: readonly string[];
  /** Files that some `import()` or `require` within it names. */
  readonly lateFiles: readonly string[];
}

export interface ProgramSigns {
  /** Text that uses the container at all. */
  readonly uses: (file: SourceFile) => boolean;
  /** Text that makes or changes a container. Entries that load different such files are different programs. */
  readonly configures: (file: SourceFile) => boolean;
  /** Text that asks a container for something. */
  readonly asks?: (file: SourceFile) => boolean;
  /** Text that makes a container, and so may start a program although its file is a plug-in. */
  readonly makes?: (file: SourceFile) => boolean;
  /** A file that generated code loads. */
  readonly isPlugIn?: (workspace: Workspace, path: string) => boolean;
}

interface Start {
  readonly path: string;
  /** The configuring files that it loads. */
  readonly loads: readonly string[];
  /** It does something with a container when it runs, and so stands alone. */
  readonly acts: boolean;
}

const SPECIFIER = /(?:\bfrom|\bimport|\b(import|require)\s*\()\s*['"]([^'"\n]+)['"]/g;

/**
 * Groups the entry files by the configuration that they load. One that only declares things, such as a controller
 * that a framework finds by its path, joins the nearest program that loads all that it does.
 */
export function findPrograms(workspace: Workspace, signs: ProgramSigns): Program[] {
  const { uses, configures, asks = () => false, makes, isPlugIn } = signs;
  const mayBeEntry = (file: SourceFile): boolean => !isPlugIn?.(workspace, file.path) || makes?.(file) === true;
  const files = workspace.filesByAspect('typescript', aspectFor(signs)).filter(isOutsideTests);
  const importsOf = importsBy(typeScriptLinker(workspace).modules);
  const imports = new Map(files.map((file) => [file.path, importsOf(file)]));
  const importers = new Map<string, string[]>();
  for (const [path, targets] of imports) {
    for (const file of targets.all) getOrCreate(importers, file, () => []).push(path);
  }
  const upwards = (sources: readonly SourceFile[]): Set<string> =>
    closureOf(
      sources.map(({ path }) => path),
      (path) => importers.get(path) ?? [],
    );
  const downwards = (paths: readonly string[], within: ReadonlySet<string>): Set<string> =>
    closureOf(paths, (path) => imports.get(path)?.all.filter((file) => within.has(file)) ?? []);

  const configuring = files.filter(configures);
  const users = [...configuring, ...files.filter(uses)];
  const relevant = upwards(users);
  const roots = files.filter(({ path }) => relevant.has(path) && !importers.has(path));
  // A ring of imports has no file outside it, so one of its own starts it.
  const covered = downwards(
    roots.map(({ path }) => path),
    relevant,
  );
  for (const file of users) {
    if (covered.has(file.path)) continue;
    roots.push(file);
    for (const path of downwards([file.path], relevant)) covered.add(path);
  }

  const leadsToLookup = upwards(files.filter(asks));
  const leadsToConfiguration = upwards(configuring);
  const configurations = new Set(configuring.map(({ path }) => path));
  const starts = roots.filter(mayBeEntry).map(({ path }): Start => {
    const loads = [...downwards([path], leadsToConfiguration)].filter((file) => configurations.has(file));
    const statements = workspace.facts(path, 'typescript')?.statements ?? [];
    const acts = statements.some(({ kind }) => kind !== 'variable' && kind !== 'namespace');
    return { path, loads, acts: acts && (loads.length > 0 || leadsToLookup.has(path)) };
  });
  const lateIn = (path: string): string[] => imports.get(path)?.late.filter((file) => relevant.has(file)) ?? [];
  const hasLateImports = [...imports.values()].some(({ late }) => late.length > 0);
  return grouped(starts).map((entries) => ({
    entries,
    lateFiles: hasLateImports ? [...downwards(entries, relevant)].flatMap(lateIn) : [],
  }));
}

function grouped(starts: readonly Start[]): string[][] {
  const groups: { entries: [string, ...string[]]; loads: ReadonlySet<string> }[] = [];
  const rank = (path: string): number =>
    (/(^|\/)(main|index|server|app)\.\w+$/.test(path) ? 0 : 100) + path.split('/').length;
  const ordered = starts.toSorted(
    (a, b) => b.loads.length - a.loads.length || Number(b.acts) - Number(a.acts) || rank(a.path) - rank(b.path),
  );
  for (const { path, acts, loads } of ordered) {
    const hosts = groups.filter(
      (group) => (!acts || group.loads.size === loads.length) && loads.every((file) => group.loads.has(file)),
    );
    const [nearest] = hosts.sort((a, b) => sharedFolders(b.entries[0], path) - sharedFolders(a.entries[0], path));
    if (nearest) nearest.entries.push(path);
    else groups.push({ entries: [path], loads: new Set(loads) });
  }
  return groups.map(({ entries }) => entries);
}

function sharedFolders(a: string, b: string): number {
  const others = b.split('/');
  return a.split('/').findIndex((part, index) => part !== others[index]);
}

function closureOf(starts: readonly string[], next: (path: string) => readonly string[]): Set<string> {
  const found = new Set(starts);
  for (const path of found) for (const other of next(path)) found.add(other);
  return found;
}

/** From the text, so that files which lead to no container are never parsed. */
function specifiersIn({ text }: SourceFile): { specifier: string; late: boolean }[] {
  return Array.from(text.matchAll(SPECIFIER))
    .filter(({ index }) => !/^\s*(\/\/|\/?\*)/.test(text.slice(text.lastIndexOf('\n', index) + 1, index).slice(0, 80)))
    .map(([, call, specifier = '']) => ({ specifier, late: call !== undefined }));
}

/** All that is taken from a file's text. */
const aspectFor = memoize(({ uses, configures, asks, makes }: ProgramSigns) => (file: SourceFile) => [
  [uses, configures, asks, makes].map((test) => test?.(file)),
  specifiersIn(file),
]);

const isOutsideTests = memoize(({ path }: SourceFile) => !isTestFile(path));

/** The workspace files that a file names; `late` are those in an `import()` or a `require`. */
const importsBy = memoize((modules: Modules) =>
  memoize((source: SourceFile): { all: readonly string[]; late: readonly string[] } => {
    const named = specifiersIn(source).flatMap(({ specifier, late }) => {
      const target = modules.resolve(specifier, source.path);
      return target.kind === 'file' && target.file !== source.path ? [{ file: target.file, late }] : [];
    });
    return { all: named.map(({ file }) => file), late: named.filter(({ late }) => late).map(({ file }) => file) };
  }),
);

/** Whether the function at a place is a file's own, and no code but a test's refers to it. */
export function isNeverUsed({ file, anchor }: Place, workspace: Workspace): boolean {
  const scope = typeScriptLinker(workspace).names.scopeOf(file);
  const [name] = [...(scope?.variables ?? [])].find(([, value]) => value?.at === anchor) ?? [];
  if (!name || !/^\w+$/.test(name) || name === 'default' || scope?.exports.get('default')?.local === name) return false;
  return mentionsOf(workspace, name).every(([path, mentions]) => {
    if (mentions !== 1 || path === file) return mentions <= 1;
    return typeScriptLinker(workspace).names.scopeOf(path)?.imports.get(name)?.usedAsValue === false;
  });
}

/** It goes by the text, since a call may stand in a method body that the facts leave out. */
const mentionsOf = rememberedBy((workspace, name: string) => {
  const countIn = counters(workspace)(name);
  const counts = workspace.filesByAspect('typescript', countIn).map((file) => [file.path, countIn(file)] as const);
  return counts.filter(([, mentions]) => mentions > 0);
});

const counters = lasting(() =>
  cached((name: string) => {
    const word = new RegExp(`\\b${name}\\b`, 'g');
    return ({ path, text }: SourceFile): number => (isTestFile(path) ? 0 : (text.match(word)?.length ?? 0));
  }),
);
