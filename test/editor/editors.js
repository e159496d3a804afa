import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { runTests, runVSCodeCommand, TestRunFailedError } from '@vscode/test-electron';
import { launchBrowser } from '../../scripts/editor/browser.js';
import { CACHE } from '../../scripts/editor/folders.js';
import { writeSettings } from '../../scripts/editor/profile.js';
import { startWebServer } from '../../scripts/editor/webServer.js';

// Each editor installs the .vsix and gives `run(suite, workspace, log)`, which ends with the suite's exit code. Both open a
// debugging port, through which the suite reads and clicks the window that it runs in.

const DESKTOP_VERSION = '1.100.3';
const LONGEST_RUN_MS = 12 * 60_000;

const SETTINGS = {
  // Only Beanlens shall speak, and only when asked.
  'typescript.validate.enable': false,
  'typescript.tsserver.useSyntaxServer': 'always',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.hover.delay': 60_000,
  'workbench.editor.enablePreview': false,
};

export async function webEditor({ scratch, host, vsix, only }) {
  const port = await freePort();
  const env = { BEANLENS_DEBUG_PORT: port, BEANLENS_ONLY: only };
  const profile = join(scratch, 'profile');
  const browser = await launchBrowser([`--remote-debugging-port=${port}`]);
  const server = await startWebServer({ profile, settings: SETTINGS, vsix, askForTrust: true, env });
  return {
    async run(tests, workspace, log) {
      const page = await browser.newPage({ viewport: { width: 1600, height: 1000 } });
      try {
        return await exitCodeOf(page, server.addressOf({ workspace, extension: host, tests }), log);
      } finally {
        await page.close();
      }
    },
    async close() {
      await browser.close();
      server.stop();
      await server.exited;
    },
  };
}

export async function desktopEditor({ scratch, host, vsix, only }) {
  const port = await freePort();
  const download = { version: DESKTOP_VERSION, cachePath: CACHE };
  const userData = join(scratch, 'data');
  const profile = [`--user-data-dir=${userData}`, `--extensions-dir=${join(scratch, 'extensions')}`];
  writeSettings(userData, SETTINGS);
  await runVSCodeCommand([...profile, '--install-extension', vsix], download);
  return {
    run: (tests, workspace) =>
      runTests({
        ...download,
        extensionDevelopmentPath: host,
        extensionTestsPath: tests,
        extensionTestsEnv: { BEANLENS_DEBUG_PORT: port, BEANLENS_ONLY: only },
        launchArgs: [workspace, ...profile, `--remote-debugging-port=${port}`],
      }).catch((error) => {
        if (error instanceof TestRunFailedError) return 1;
        throw error;
      }),
    close() {},
  };
}

function exitCodeOf(page, address, log) {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error('The suite did not end.')), LONGEST_RUN_MS).unref();
    page.once('crash', () => reject(new Error('The browser crashed.')));
    Promise.all([
      page.exposeFunction('codeAutomationExit', resolve),
      page.exposeFunction('codeAutomationLog', (_level, args) => log(args.join(' '))),
    ])
      .then(() => page.goto(address, { timeout: LONGEST_RUN_MS }))
      .catch(reject);
  });
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}
