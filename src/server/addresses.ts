import { URI, Utils } from 'vscode-uri';

/** The path of `address` below `root`, with `/`; empty for the root itself, and undefined for anything outside. */
export function pathBelow(root: URI, address: string): string | undefined {
  const uri = URI.parse(address);
  if (uri.scheme !== root.scheme || uri.authority.toLowerCase() !== root.authority.toLowerCase()) return undefined;
  const [folder, path] = [comparablePath(root), comparablePath(uri)];
  return path.startsWith(folder) ? path.slice(folder.length, -1) : undefined;
}

export function addressOf(root: URI, path: string): string {
  return Utils.joinPath(root, path).toString();
}

/** Editors differ in the case of a drive letter and in whether a folder ends with a slash. */
function comparablePath({ path }: URI): string {
  return path.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase()).replace(/\/?$/, '/');
}
