import { posix } from 'node:path';
import picomatch from 'picomatch';

// Workspace paths are relative, with `/`. The root folder is the empty path.

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function joinPath(...parts: string[]): string {
  const path = posix.join('/', ...parts.map((part) => part.replaceAll('\\', '/')));
  return path.slice(1).replace(/\/$/, '');
}

/** The part of `path` below `folder`; undefined if it is not there. */
export function pathBelow(folder: string, path: string): string | undefined {
  if (folder === '') return path;
  return path.startsWith(folder) && path[folder.length] === '/' ? path.slice(folder.length + 1) : undefined;
}

/** The folder itself, then each that holds it, up to the root. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let current = folder; current !== '';) folders.push((current = folderOf(current)));
  return folders;
}

/** Matches as Spring's AntPathMatcher does: `*` and `?` within a name, `**` across folders. */
export function antMatcher(pattern: string): (path: string) => boolean {
  if (!/[*?]/.test(pattern)) return (path) => path === pattern;
  const matches = picomatch(pattern.replace(/[()[\]{}!+@|]/g, '\\$&'), { dot: true });
  // Given a second argument, as `filter` would give it, the matcher returns an object.
  return (path) => matches(path);
}
