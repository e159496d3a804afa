import { ts } from 'ts-morph';

/** Paths are relative to the workspace root. */
export interface ModuleLookup {
  readonly baseUrl?: string;
  readonly paths?: Readonly<Record<string, readonly string[]>>;
  /** The folder that the targets of `paths` start from. */
  readonly pathsBase?: string;
}

export type ResolveModule = typeof resolveModule;

/** The workspace file that a specifier means. Installed packages are never looked at. */
export function resolveModule(
  specifier: string,
  importer: string,
  lookup: ModuleLookup,
  exists: (path: string) => boolean,
): string | undefined {
  const options: ts.CompilerOptions = {
    // The most lenient mode: extensions may be left out, or be those of the compiled files.
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    module: ts.ModuleKind.ESNext,
    baseUrl: lookup.baseUrl === undefined ? undefined : `/${lookup.baseUrl}`,
    paths: lookup.paths as ts.MapLike<string[]> | undefined,
    pathsBasePath: `/${lookup.pathsBase ?? ''}`,
  };
  const host: ts.ModuleResolutionHost = {
    fileExists: (path) => exists(path.slice(1)),
    directoryExists: (path) => !path.includes('/node_modules'),
    readFile: () => undefined,
  };
  return ts.resolveModuleName(specifier, `/${importer}`, options, host).resolvedModule?.resolvedFileName.slice(1);
}
