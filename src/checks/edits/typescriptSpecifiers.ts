import { posix } from 'node:path';
import { typeScriptLinker } from '../../workspace/linking/typescript';
import { wildcardIn } from '../../workspace/linking/typescript/modules';
import type { Workspace } from '../../workspace/workspace';

/** How a file would import another, in the style of the imports that it has. */
export function specifierFor(workspace: Workspace, importer: string, target: string): string {
  const { modules, projects } = typeScriptLinker(workspace);
  const written = (workspace.facts(importer, 'typescript')?.imports ?? [])
    .map(({ from }) => from)
    .filter((from) => modules.resolve(from, importer).kind === 'file');
  const bare = target.replace(/(\.d)?\.[cm]?tsx?$/, '');
  const extension = extensionOf(workspace, written, importer, target);
  const stem = extension ? bare + extension : bare.replace(/\/index$/, '');

  const path = posix.relative(posix.dirname(importer), stem);
  const relative = path.startsWith('..') ? path : `./${path}`;
  const [shortest] = aliasesOf(workspace, importer, target, stem)
    .filter((specifier) => {
      const found = modules.resolve(specifier, importer);
      return found.kind === 'file' && found.file === target;
    })
    .sort((a, b) => a.length - b.length);
  const crossesPackages = projects.packagesAround(importer)[0] !== projects.packagesAround(target)[0];
  const usesAliases = written.some((from) => !from.startsWith('.'));
  const usesRelative = written.some((from) => from.startsWith(relative.startsWith('..') ? '..' : './'));
  return shortest && (crossesPackages || (usesAliases && !usesRelative)) ? shortest : relative;
}

/** ES modules name the compiled file. Where the importer gives no example, the target's own imports do. */
function extensionOf(workspace: Workspace, written: readonly string[], importer: string, target: string): string {
  const theirs = (workspace.facts(target, 'typescript')?.imports ?? []).map(({ from }) => from);
  const example =
    [...written, ...theirs].find((from) => from.startsWith('.')) ?? (/\.mts$/.test(importer) ? '.js' : '');
  if (/\.[cm]?tsx?$/.test(example)) return posix.extname(target);
  return /\.[cm]?js$/.test(example) ? posix.extname(target).replace(/tsx?$/, 'js') : '';
}

/** Specifiers that may lead to the target, through `paths`, `baseUrl` or its package's name. */
function aliasesOf(workspace: Workspace, importer: string, target: string, stem: string): string[] {
  const { projects } = typeScriptLinker(workspace);
  const { paths = {}, baseUrl, pathsBase = '.' } = projects.optionsFor(importer);
  const mapped = Object.entries(paths).flatMap(([pattern, targets]) =>
    targets.map((to) => pattern.replace('*', () => wildcardIn(posix.join(baseUrl ?? pathsBase, to), stem) ?? '')),
  );
  const [home] = projects.packagesAround(target);
  const name = home === projects.packagesAround(importer)[0] ? undefined : home?.facts.name;
  const packaged = home && name ? [name, `${name}/${posix.relative(home.folder, stem).replace(/^src\//, 'lib/')}`] : [];
  return [...mapped, ...packaged, ...(baseUrl === undefined ? [] : [posix.relative(baseUrl, stem)])];
}
