import { join } from 'node:path';
import { build } from 'esbuild';

const root = join(import.meta.dirname, '..');
const forBrowser = { format: 'iife', platform: 'browser', target: 'es2022' };

/** The files bundled into inlined workers, which the page's own metafile does not list. */
export const workerInputs = new Set();

/** `import source from './x?worker'` gives x, bundled, as text: neither a webview nor a lone HTML file can fetch it. */
const inlineWorkers = {
  name: 'inline-workers',
  setup(page) {
    page.onResolve({ filter: /\?worker$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path.replace('?worker', '.ts')),
      suffix: '?worker',
    }));
    page.onLoad({ filter: /\.ts$/ }, async ({ path, suffix }) => {
      if (suffix !== '?worker') return undefined;
      const { outputFiles, metafile } = await build({
        ...forBrowser,
        absWorkingDir: root,
        entryPoints: [path],
        bundle: true,
        minify: true,
        legalComments: 'none',
        metafile: true,
        write: false,
      });
      for (const input of Object.keys(metafile.inputs)) workerInputs.add(input);
      return { contents: outputFiles[0].text, loader: 'text' };
    });
  },
};

/** The esbuild options of the graph page. */
export const webviewBundle = { ...forBrowser, entryPoints: { webview: 'webview/main.ts' }, plugins: [inlineWorkers] };
