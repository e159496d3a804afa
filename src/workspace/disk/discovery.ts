import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { compareText, getOrCreate, lazy } from '../../model/collections';
import { formatOf } from '../../sources/formats';
import { causeOf, isAbsence, readContent } from './read';
import {
  excludedBy,
  IGNORE_FILE,
  type IgnoreRules,
  isBuildOutput,
  isIgnored,
  isToolFolder,
  parseIgnoreFile,
} from './skipping';
import { folderOf } from '../modules/paths';

interface Folder {
  /** The folder's path with a closing `/`, or nothing for the root. */
  readonly prefix: string;
  readonly entries: readonly Dirent[];
  readonly ignoreFiles: readonly IgnoreRules[];
}

/** One look at a folder tree. Paths are relative to its root, with `/`; the root itself is the empty path. */
export class Discovery {
  /** Why each folder that could not be listed was not. */
  readonly unreadableFolders = new Map<string, string>();
  private readonly folders = new Map<string, Folder | undefined>();
  private readonly listings = new Map<string, Dirent[]>();
  private readonly isExcluded: (path: string) => boolean;
  /** The real paths of the root and of each linked folder that has been entered. */
  private readonly entered = lazy(() => [realPathOf(this.root) ?? this.root]);

  constructor(
    private readonly root: string,
    exclude: readonly string[],
  ) {
    this.isExcluded = excludedBy(exclude);
  }

  /** The files to analyse at or below a path. */
  filesAt(path: string): string[] {
    const parent = path === '' ? undefined : this.folderAt(folderOf(path));
    const entry = parent?.entries.find(({ name }) => parent.prefix + name === path);
    if (path !== '' && !entry) return [];
    if (entry && !this.isFolder(entry, path)) return this.takes(entry, path) ? [path] : [];

    const files: string[] = [];
    const pending = [path];
    for (const folderPath of pending) {
      const folder = this.folderAt(folderPath);
      for (const child of folder?.entries ?? []) {
        const childPath = `${folder?.prefix}${child.name}`;
        if (this.isFolder(child, childPath)) pending.push(childPath);
        else if (this.takes(child, childPath)) files.push(childPath);
      }
    }
    return files;
  }

  /** Whether a file of this path would be analysed. It need not exist. */
  admits(path: string): boolean {
    if (!formatOf(path) || this.isExcluded(path)) return false;
    const folder = this.folderAt(folderOf(path));
    return folder !== undefined && !isIgnored(path, folder.ignoreFiles);
  }

  private takes(entry: Dirent, path: string): boolean {
    return this.admits(path) && !this.repeatsCode(entry, path);
  }

  /** Undefined for a folder that is skipped, or lies in one that is. */
  private folderAt(path: string): Folder | undefined {
    if (!this.folders.has(path)) this.folders.set(path, path === '' ? this.open('', []) : this.enter(path));
    return this.folders.get(path);
  }

  private enter(path: string): Folder | undefined {
    const parent = this.folderAt(folderOf(path));
    if (!parent) return undefined;
    const name = path.slice(parent.prefix.length);
    const namesIn = (folder: string): string[] => this.list(folder).map((entry) => entry.name);
    const skipped =
      isToolFolder(name) ||
      this.isExcluded(path) ||
      isIgnored(`${path}/`, parent.ignoreFiles) ||
      isBuildOutput(
        path,
        () => namesIn(folderOf(path)),
        () => namesIn(path),
      ) ||
      (parent.entries.some((entry) => entry.isSymbolicLink() && entry.name === name) && !this.claimLink(path));
    if (skipped) return undefined;
    // An outer file that a deeper one has overruled would otherwise still ignore all that lies below.
    const inForce = parent.ignoreFiles.filter((rules) => !isIgnored(`${path}/`, [rules]));
    return this.open(path, inForce);
  }

  private open(path: string, inherited: readonly IgnoreRules[]): Folder {
    const prefix = path && `${path}/`;
    const entries = this.list(path);
    const hasOwn = entries.some(({ name }) => name === IGNORE_FILE);
    const own = hasOwn ? readContent(join(this.root, path, IGNORE_FILE)) : undefined;
    const ignoreFiles = typeof own === 'string' ? [...inherited, parseIgnoreFile(prefix, own)] : inherited;
    return { prefix, entries, ignoreFiles };
  }

  private list(path: string): Dirent[] {
    return getOrCreate(this.listings, path, () => {
      try {
        return readdirSync(join(this.root, path), { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
      } catch (error) {
        if (!isAbsence(error)) this.unreadableFolders.set(path, causeOf(error));
        return [];
      }
    });
  }

  private isFolder(entry: Dirent, path: string): boolean {
    if (!entry.isSymbolicLink()) return entry.isDirectory();
    const target = realPathOf(join(this.root, path));
    return target !== undefined && statSync(target, { throwIfNoEntry: false })?.isDirectory() === true;
  }

  /** A link is followed only to new ground, which ends loops and keeps a class from being seen twice. */
  private claimLink(path: string): boolean {
    const target = realPathOf(join(this.root, path));
    if (!target || this.entered().some((known) => contains(known, target) || contains(target, known))) return false;
    this.entered().push(target);
    return true;
  }

  /** Modules do share a configuration file through links, but a linked class would clash with itself. */
  private repeatsCode(entry: Dirent, path: string): boolean {
    if (!entry.isSymbolicLink() || !['java', 'typescript'].includes(formatOf(path)?.kind ?? '')) return false;
    const target = realPathOf(join(this.root, path));
    return this.entered().some((known) => target !== undefined && contains(known, target));
  }
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

function contains(folder: string, path: string): boolean {
  return join(path, sep).startsWith(join(folder, sep));
}
