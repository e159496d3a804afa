import { posix } from 'node:path';
import ts from 'typescript';
import { getOrCreate, groupBy } from '../../../src/model/collections';
import { installPackages } from './packages';

export type Files = ReadonlyMap<string, string>;

export interface CompiledProject {
  /** The folder whose `node_modules` it runs against. */
  packages: string;
  /** CommonJS by source path, in the order the files were given. */
  scripts: Map<string, string>;
  /** The project's own file that an import means, if any. */
  resolve(specifier: string, from: string): string | undefined;
}

export interface CompileOptions {
  /** See `installPackages`. */
  packageSet?: string;
  /** These run on the TypeScript syntax, before it is lowered. */
  transformers?: ts.TransformerFactory<ts.SourceFile>[];
}

const DEFAULTS: ts.CompilerOptions = {
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  esModuleInterop: true,
  useDefineForClassFields: false,
  target: ts.ScriptTarget.ES2022,
};

const FIXED: ts.CompilerOptions = {
  module: ts.ModuleKind.CommonJS,
  moduleResolution: ts.ModuleResolutionKind.Node10,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ['lib.es2022.d.ts'],
  types: [],
  // The checker still answers what each emitted type is; it only reports nothing.
  noCheck: true,
};

const librarySources = new Map<string, ts.SourceFile | undefined>();

/**
 * Compiles many projects as `tsc` would, in memory. They share one program, except that a project with a
 * `tsconfig.json` at its root gets its own, with those options.
 */
export function compileProjects(projects: readonly Files[], options: CompileOptions = {}): CompiledProject[] {
  const packages = installPackages(options.packageSet);
  const located = projects.map((files, index) => ({ files, root: `${packages.replaceAll('\\', '/')}/${index}` }));
  const compiled = new Map<string, CompiledProject>();
  for (const group of groupBy(located, ({ files, root }) => (files.has('tsconfig.json') ? root : '')).values()) {
    const texts = new Map(
      group.flatMap(({ files, root }) => [...files].map(([path, text]) => [`${root}/${path}`, text])),
    );
    const compilerOptions = { ...DEFAULTS, ...ownOptions(group[0].files, group[0].root), ...FIXED };
    const host = hostOver(texts, compilerOptions);
    const program = ts.createProgram([...texts.keys()].filter(isScript), compilerOptions, host);
    const emitted = emit(program, options.transformers);

    for (const { files, root } of group) {
      const paths = [...files.keys()].filter((path) => emitted.has(`${root}/${path}`));
      const scripts = new Map(paths.map((path) => [path, emitted.get(`${root}/${path}`) ?? '']));
      const resolve = (specifier: string, from: string) => {
        const { resolvedModule } = ts.resolveModuleName(specifier, `${root}/${from}`, compilerOptions, host);
        const path = resolvedModule && posix.relative(root, resolvedModule.resolvedFileName);
        return path && scripts.has(path) ? path : undefined;
      };
      compiled.set(root, { packages, scripts, resolve });
    }
  }
  return located.flatMap(({ root }) => compiled.get(root) ?? []);
}

function isScript(path: string) {
  return /\.tsx?$/.test(path);
}

function ownOptions(files: Files, root: string): ts.CompilerOptions {
  const { config } = ts.parseConfigFileTextToJson('tsconfig.json', files.get('tsconfig.json') ?? '{}');
  return { baseUrl: root, ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options };
}

function emit(program: ts.Program, before: CompileOptions['transformers']) {
  const scripts = new Map<string, string>();
  const keep: ts.WriteFileCallback = (name, text, _mark, _onError, sources) => {
    if (sources && /\.jsx?$/.test(name)) scripts.set(sources[0].fileName, text);
  };
  program.emit(undefined, keep, undefined, false, { before });
  return scripts;
}

function hostOver(texts: Files, options: ts.CompilerOptions): ts.CompilerHost {
  const disk = ts.createCompilerHost(options);
  const folders = new Set<string>();
  for (const path of texts.keys()) {
    for (let folder = posix.dirname(path); !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
  }
  return {
    ...disk,
    fileExists: (path) => texts.has(path) || disk.fileExists(path),
    directoryExists: (path) => folders.has(path.replace(/\/$/, '')) || ts.sys.directoryExists(path),
    readFile: (path) => texts.get(path) ?? disk.readFile(path),
    getSourceFile(path, language) {
      const text = texts.get(path);
      if (text !== undefined) return ts.createSourceFile(path, text, language, true);
      return getOrCreate(librarySources, path, () => disk.getSourceFile(path, language));
    },
  };
}
