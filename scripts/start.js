import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { ROOT } from './editor/folders.js';
import { findProgram } from './editor/programs.js';
import { startWebServer } from './editor/webServer.js';

const EXAMPLE = join(ROOT, 'examples/typescript-shop');
const EXAMPLE_FILE = join(EXAMPLE, 'src/orders/orderService.ts');

const DESKTOP_EDITORS = [
  'code',
  'code-insiders',
  'codium',
  '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code',
];

const program = new Command('npm start --')
  .description('Opens a project in VS Code with Beanlens: the desktop one if it is installed, else in a browser.')
  .argument('[folder]', 'the project; by default the TypeScript shop')
  .option('--browser', 'use the browser even if the desktop editor is installed')
  .option('--port <number>', "the browser editor's port; by default a free one", '0')
  .action(start);

await program.parseAsync().catch((error) => program.error(error.message));

async function start(folder, { browser, port }) {
  // npm runs a script in the package's folder, and keeps the user's in INIT_CWD.
  const workspace = folder ? resolve(process.env.INIT_CWD ?? '.', folder) : EXAMPLE;
  if (!statSync(workspace, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${workspace} is not a folder.`);
  const file = folder ? undefined : EXAMPLE_FILE;
  await import('./build.js');
  const desktop = !browser && hasScreen() && findProgram(DESKTOP_EDITORS);
  if (desktop) openOnDesktop(desktop, workspace, file);
  else await serveToBrowser(workspace, file, port);
}

function hasScreen() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

function openOnDesktop(editor, workspace, file) {
  const args = ['--new-window', `--extensionDevelopmentPath=${ROOT}`, workspace, ...(file ? [file] : [])];
  // On Windows the launcher is a batch file, which only a shell can run.
  const shell = process.platform === 'win32';
  const quoted = (word) => (shell ? `"${word}"` : word);
  const { status } = spawnSync(quoted(editor), args.map(quoted), { stdio: 'inherit', shell });
  if (status !== 0) throw new Error(`${editor} did not start. Try: npm start -- --browser`);
  console.log(`Opened ${workspace} in ${editor}.`);
}

async function serveToBrowser(workspace, file, port) {
  const server = await startWebServer({ profile: join(ROOT, '.cache/editor'), port });
  const address = server.addressOf({ workspace, extension: ROOT, file });
  console.log(`\nVS Code with Beanlens is ready. Open this address; Ctrl+C stops it.\n\n  ${address}\n`);
  await server.exited;
  throw new Error("VS Code's server has stopped.");
}
