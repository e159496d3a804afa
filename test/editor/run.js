import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { ROOT } from '../../scripts/editor/folders.js';
import { packageExtension } from '../../scripts/editor/vsix.js';
import { desktopEditor, webEditor } from './editors.js';

const PROJECTS = ['examples/java-shop', 'examples/typescript-shop', 'examples/nest-shop', 'test/editor/xml-shop'];

const { values: options, positionals } = parseArgs({
  options: { desktop: { type: 'boolean', default: process.platform === 'win32' } },
  allowPositionals: true,
});

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'beanlens-')));
try {
  const host = await buildSuites();
  const setup = {
    scratch,
    host,
    vsix: await packageExtension(),
    workspace: copyProjects(),
    only: positionals[0] ?? '',
  };
  const editor = await (options.desktop ? desktopEditor : webEditor)(setup);
  try {
    await checkThatFailuresShow(editor, host);
    process.exitCode = await runSuite(editor, host);
  } finally {
    await editor.close();
  }
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}

/** A suite runs inside an extension under development, so it gets an empty one; Beanlens comes from the .vsix. */
async function buildSuites() {
  const host = join(ROOT, '.cache/editor-suite');
  rmSync(host, { recursive: true, force: true });
  await build({
    entryPoints: ['index.js', 'failing.js'].map((name) => join(import.meta.dirname, 'suite', name)),
    outdir: host,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    external: ['vscode', 'playwright-core'],
  });
  const manifest = {
    name: 'suite',
    publisher: 'beanlens',
    version: '0.0.0',
    engines: { vscode: '*' },
    main: 'index.cjs',
    capabilities: { untrustedWorkspaces: { supported: true } },
  };
  writeFileSync(join(host, 'package.json'), JSON.stringify(manifest));
  return host;
}

/** The suite edits its projects, so they are copies: several roots, below an awkward name. */
function copyProjects() {
  const folders = PROJECTS.map((project) => {
    const path = join('shops #1 (100%)', basename(project));
    const filter = (source) => basename(source) !== 'node_modules';
    cpSync(join(ROOT, project), join(scratch, path), { recursive: true, filter });
    return { path };
  });
  const workspace = join(scratch, 'shops.code-workspace');
  writeFileSync(workspace, JSON.stringify({ folders }));
  return workspace;
}

/** The suite's own lines are shown as they come. What VS Code says besides matters only after a failure. */
async function runSuite(editor, host) {
  const chatter = [];
  const code = await editor.run(join(host, 'index.cjs'), (line) =>
    /^[✓✗]/.test(line) ? console.log(line) : chatter.push(line),
  );
  const log = join(host, 'editor.log');
  writeFileSync(log, chatter.join('\n'));
  if (code !== 0) console.error(`The editor suite failed. VS Code's own output: ${log}`);
  return code;
}

async function checkThatFailuresShow(editor, host) {
  const code = await editor.run(join(host, 'failing.cjs'), () => {});
  if (code === 0) throw new Error('A failing suite ended with code 0, so a passing one would prove nothing.');
  console.log('✓ a failing suite fails the run');
}
