import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import type { CompiledProject } from './compile';

/** Node's own `require` for the installed packages, with `reflect-metadata` loaded. Packages load once a process. */
export function packageLoader(packages: string) {
  const require = createRequire(join(packages, 'index.cjs'));
  require('reflect-metadata');
  return require;
}

export interface RunOptions {
  /** What to give in place of a package, by its name: to watch a container, or to stand in for a library. */
  packages?: Record<string, unknown>;
  /** Variables that every file sees, such as the functions that a transformer's output calls. */
  globals?: Record<string, unknown>;
}

/**
 * Begins one run of a project, and gives the function that loads a file of it and returns its exports.
 * As in Node, a file runs once, and one that is still loading gives the exports that it has so far.
 */
export function startProject(project: CompiledProject, { packages = {}, globals = {} }: RunOptions = {}) {
  const requirePackage = packageLoader(project.packages);
  const modules = new Map<string, { exports: Record<string, unknown> }>();

  return function load(path: string) {
    const loaded = modules.get(path);
    if (loaded) return loaded.exports;
    const script = project.scripts.get(path);
    if (script === undefined) throw new Error(`The project has no file ${path}.`);
    const module: { exports: Record<string, unknown> } = { exports: {} };
    modules.set(path, module);
    const require = (specifier: string) => {
      const own = project.resolve(specifier, path);
      return own ? load(own) : (packages[specifier] ?? requirePackage(specifier));
    };
    const scope = { module, exports: module.exports, require, ...globals };
    compileFunction(script, Object.keys(scope), { filename: path })(...Object.values(scope));
    return module.exports;
  };
}
