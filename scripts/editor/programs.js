import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of these programs that is installed. Each is a name on the PATH, or a whole path. */
export function findProgram(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const suffixes = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  const pathsOf = (name) => folders.flatMap((folder) => suffixes.map((suffix) => join(folder, name + suffix)));
  return names.flatMap((name) => (name.startsWith('/') ? [name] : pathsOf(name))).find((path) => existsSync(path));
}
