import { join, posix } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../model/settings';
import { CONFIG_FILE } from '../sources/config/configFile';
import { Discovery } from '../workspace/disk/discovery';
import { assertFolder, readContent, withinLimit } from '../workspace/disk/read';
import { steersDiscovery } from '../workspace/disk/skipping';
import type { FileContent } from '../workspace/sourceFile';
import { type FileChanges, Workspace } from '../workspace/workspace';
import { type Configuration, configurationOf, type LocatedProblem } from './configuration';
import { analyse, type Snapshot } from './snapshot';
import { folderOf } from '../workspace/modules/paths';

export interface Progress {
  readonly phase: 'reading' | 'analysing';
  /** Counted in files. */
  readonly done: number;
  readonly total: number;
}

export interface ProjectOptions {
  /** These win over the config file. */
  readonly overrides?: Partial<Settings>;
  readonly onProgress?: (progress: Progress) => void;
}

type Changes = Map<string, FileContent | undefined>;

const FILES_PER_REPORT = 500;

/**
 * A folder on disk, kept analysed. Paths are relative to its root, with `/`. Changes take effect in the order of
 * the calls, and each call gives the snapshot that follows from it.
 */
export class Project {
  /** Why each folder that could not be listed was not. */
  readonly unreadableFolders = new Map<string, string>();
  private readonly unsaved: Changes = new Map();
  private configuration: Configuration;
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly root: string,
    private overrides: Partial<Settings>,
    private current: Snapshot,
  ) {
    this.configuration = { settings: current.settings, problems: [] };
  }

  /** Fails, with a message for the user, only if `root` is not a folder that can be read. */
  static async open(root: string, { overrides = {}, onProgress }: ProjectOptions = {}): Promise<Project> {
    assertFolder(root);
    const empty = analyse(await Workspace.of(new Map()), configurationOf(undefined, {}).settings);
    const project = new Project(root, overrides, empty);
    project.readConfiguration();
    await project.commit(await project.rescan([''], [], onProgress));
    return project;
  }

  get snapshot(): Snapshot {
    return this.current;
  }

  /** What is wrong in the config file. Its valid keys apply regardless. */
  get configProblems(): readonly LocatedProblem[] {
    return this.configuration.problems;
  }

  /** Takes an editor's text, which stands in for the disk's until `reload` names that very file. */
  update(changes: FileChanges): Promise<Snapshot> {
    return this.inTurn(async () => {
      for (const [path, content] of changes) this.unsaved.set(path, withinLimit(content));
      const relisted = changes.has(CONFIG_FILE) ? this.readConfiguration() : [];
      return this.commit(await this.rescan([...changes.keys()], relisted));
    });
  }

  /** Reads files or whole folders again, after they were saved, created, renamed or deleted. */
  reload(paths: Iterable<string>): Promise<Snapshot> {
    const reread = [...paths];
    return this.inTurn(async () => {
      for (const path of reread) this.unsaved.delete(path);
      const relisted = reread.filter((path) => steersDiscovery(posix.basename(path))).map(folderOf);
      if (reread.includes(CONFIG_FILE) || reread.includes('')) relisted.push(...this.readConfiguration());
      return this.commit(await this.rescan(reread, relisted));
    });
  }

  /** Replaces the overrides given so far. */
  configure(overrides: Partial<Settings>): Promise<Snapshot> {
    return this.inTurn(async () => {
      this.overrides = overrides;
      return this.commit(await this.rescan([], this.readConfiguration()));
    });
  }

  private inTurn(change: () => Promise<Snapshot>): Promise<Snapshot> {
    const result = this.queue.then(change);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Gives the folders that must be listed again. Equal settings keep their object, by which results are cached. */
  private readConfiguration(): string[] {
    const before = this.configuration.settings;
    const { settings, problems } = configurationOf(this.contentOf(CONFIG_FILE), this.overrides);
    this.configuration = { settings: isDeepStrictEqual(settings, before) ? before : settings, problems };
    return isDeepStrictEqual(settings.exclude, before.exclude) ? [] : [''];
  }

  private contentOf(path: string): FileContent | undefined {
    return this.unsaved.has(path) ? this.unsaved.get(path) : readContent(join(this.root, path));
  }

  /** All files at or below `reread` are read; below `relisted`, only those that are new. */
  private async rescan(
    reread: readonly string[],
    relisted: readonly string[],
    onProgress?: ProjectOptions['onProgress'],
  ): Promise<Changes> {
    const { workspace } = this.current;
    // Typing in a known file needs no look at the disk.
    const typed = new Set(reread.filter((path) => this.unsaved.has(path) && workspace.file(path)));
    const scanned = [...reread.filter((path) => !typed.has(path)), ...relisted];
    const changes: Changes = new Map([...typed].map((path) => [path, this.unsaved.get(path)]));
    if (scanned.length === 0) return changes;

    const isScanned = isAtOrBelow(scanned);
    const found = this.discover(scanned);
    for (const { path } of workspace.allFiles()) if (isScanned(path) && !found.has(path)) changes.set(path, undefined);

    const isReread = isAtOrBelow(reread);
    const stale = [...found].filter((path) => isReread(path) || !workspace.file(path));
    for (const [done, path] of stale.entries()) {
      if (onProgress && done % FILES_PER_REPORT === 0) {
        await setImmediate(onProgress({ phase: 'reading', done, total: stale.length }));
      }
      changes.set(path, this.contentOf(path));
    }
    if (onProgress) await setImmediate(onProgress({ phase: 'analysing', done: stale.length, total: stale.length }));
    return changes;
  }

  private discover(paths: readonly string[]): Set<string> {
    const isScanned = isAtOrBelow(paths);
    const discovery = new Discovery(this.root, this.configuration.settings.exclude);
    const found = new Set([...new Set(paths)].flatMap((path) => discovery.filesAt(path)));
    for (const path of this.unsaved.keys()) if (isScanned(path) && discovery.admits(path)) found.add(path);

    for (const folder of this.unreadableFolders.keys()) if (isScanned(folder)) this.unreadableFolders.delete(folder);
    for (const [folder, cause] of discovery.unreadableFolders) this.unreadableFolders.set(folder, cause);
    return found;
  }

  private async commit(changes: Changes): Promise<Snapshot> {
    const { settings } = this.configuration;
    let { workspace } = this.current;
    const decorators = Object.keys(settings.decorators);
    if (isDeepStrictEqual(decorators, Object.keys(this.current.settings.decorators))) {
      if (changes.size > 0) workspace = await workspace.with(changes);
    } else {
      // Decorator names decide which files matter, so every file is judged afresh.
      const kept = Array.from(workspace.allFiles(), ({ path, content }) => [path, content] as const);
      workspace = await Workspace.of(new Map([...kept, ...changes]), decorators);
    }
    if (workspace !== this.current.workspace || settings !== this.current.settings) {
      this.current = analyse(workspace, settings);
    }
    return this.current;
  }
}

function isAtOrBelow(paths: readonly string[]): (path: string) => boolean {
  const roots = new Set(paths);
  if (roots.has('')) return () => true;
  return (path) => {
    let ancestor = path;
    while (ancestor !== '' && !roots.has(ancestor)) ancestor = folderOf(ancestor);
    return ancestor !== '';
  };
}
