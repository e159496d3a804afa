import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { compilerPlugin } from './compilerPlugin.js';
import { ROOT } from './editor/folders.js';
import { thirdPartyNotices } from './editor/notices.js';
import { webviewBundle, workerInputs } from './webviewBundle.js';

const dist = join(ROOT, 'dist');

const WASM_FILES = ['web-tree-sitter/web-tree-sitter.wasm', 'tree-sitter-java/tree-sitter-java.wasm'];

/** CommonJS dependencies expect these names, which an ES module lacks. */
const COMMONJS_NAMES = `import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url), __filename = import.meta.filename, __dirname = import.meta.dirname;`;

// The UMD builds that some packages name as `main` hide their imports from a bundler.
const forNode = { platform: 'node', target: 'node20', mainFields: ['module', 'main'] };

const BUNDLES = [
  {
    ...forNode,
    entryPoints: { extension: 'src/extension/extension.ts' },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    external: ['vscode'],
  },
  {
    // Splitting gives each parser a chunk of its own, loaded only when a workspace needs it.
    ...forNode,
    entryPoints: { cli: 'src/cli/main.ts', server: 'src/server/worker.ts' },
    format: 'esm',
    splitting: true,
    chunkNames: '[name]-[hash]',
    banner: { js: COMMONJS_NAMES },
    plugins: [compilerPlugin],
  },
  webviewBundle,
];

async function bundle(options) {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    outdir: dist,
    bundle: true,
    // Names are kept so that a stack trace in the output channel can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
    sourcemap: process.argv.includes('--sourcemap'),
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
  return Object.keys(metafile.inputs);
}

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
const inputs = (await Promise.all(BUNDLES.map(bundle))).flat();
const wasmFiles = WASM_FILES.map((name) => createRequire(import.meta.url).resolve(name));
for (const file of wasmFiles) copyFileSync(file, join(dist, basename(file)));
chmodSync(join(dist, 'cli.js'), 0o755);
writeFileSync(join(dist, 'ThirdPartyNotices.txt'), thirdPartyNotices([...inputs, ...workerInputs, ...wasmFiles]));
