import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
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

const [only = ''] = positionals;

/** Each suite has a window of its own, on the workspace that its function makes. */
const SUITES = { index: copyProjects, ...(only === '' && { activation: javaOnly, noInjection: withoutInjection }) };

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'beanlens-')));
try {
  const host = await buildSuites();
  const editor = await (options.desktop ? desktopEditor : webEditor)({
    scratch,
    host,
    vsix: await packageExtension(),
    only,
  });
  try {
    await checkThatFailuresShow(editor, host);
    for (const [suite, makeWorkspace] of Object.entries(SUITES)) {
      const code = await runSuite(editor, host, suite, makeWorkspace());
      if (code !== 0) process.exitCode = code;
    }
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
    entryPoints: [...Object.keys(SUITES), 'failing'].map((name) => join(import.meta.dirname, 'suite', `${name}.js`)),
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

function javaOnly() {
  const folder = join(scratch, 'java-only');
  cpSync(join(ROOT, 'examples/java-shop/src/main'), join(folder, 'services/shop'), { recursive: true });
  return folder;
}

function withoutInjection() {
  const folder = join(scratch, 'plain');
  const files = { 'Main.java': 'class Main {}', 'main.ts': 'export class Main {}', 'tsconfig.json': '{}' };
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** The suite's own lines are shown as they come. What VS Code says besides matters only after a failure. */
async function runSuite(editor, host, suite, workspace) {
  const chatter = [];
  const code = await editor.run(join(host, `${suite}.cjs`), workspace, (line) =>
    /^[✓✗]/.test(line) ? console.log(line) : chatter.push(line),
  );
  const log = join(host, `${suite}.log`);
  writeFileSync(log, chatter.join('\n'));
  if (code !== 0) console.error(`The editor suite failed. VS Code's own output: ${log}`);
  return code;
}

async function checkThatFailuresShow(editor, host) {
  const code = await editor.run(join(host, 'failing.cjs'), mkdtempSync(join(scratch, 'empty-')), () => {});
  if (code === 0) throw new Error('A failing suite ended with code 0, so a passing one would prove nothing.');
  console.log('✓ a failing suite fails the run');
}
