import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { installWebEditor } from './install.js';
import { writeSettings } from './profile.js';

const OFFLINE = ['--telemetry-level=off', '--disable-update-check', '--disable-getting-started-override'];

/**
 * Serves VS Code on a loopback port, behind a random token. Settings and extensions live in the folder `profile`.
 * Unless `askForTrust` is set, every workspace is trusted.
 */
export async function startWebServer({ profile, settings, vsix, askForTrust, port = 0, env }) {
  const { node, main } = await installWebEditor();
  const common = [main, `--server-data-dir=${profile}`, ...OFFLINE];
  const environment = { ...process.env, ...env, EXTENSIONS_GALLERY: '{}' };
  writeSettings(join(profile, 'data'), settings);
  if (vsix) execFileSync(node, [...common, `--install-extension=${vsix}`], { env: environment, stdio: 'pipe' });

  const token = randomUUID();
  const tokenFile = join(profile, 'token');
  writeFileSync(tokenFile, token, { mode: 0o600 });
  const flags = ['--host=127.0.0.1', `--port=${port}`, `--connection-token-file=${tokenFile}`];
  if (!askForTrust) flags.push('--disable-workspace-trust');
  // In a process group of its own, so that its extension hosts and file watchers end with it.
  const server = spawn(node, [...common, ...flags], { env: environment, detached: true });
  const stop = () => endGroup(server);
  process.once('exit', stop);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  const host = `localhost:${await boundPort(server)}`;

  return {
    stop,
    exited: once(server, 'exit'),
    /** `workspace` is a folder or a `.code-workspace` file; `extension` is loaded from its folder, as with F5. */
    addressOf({ workspace, extension, tests, file }) {
      const remote = (path) => `vscode-remote://${host}${encodePath(path)}`;
      const payload = Object.entries({ extensionDevelopmentPath: extension, extensionTestsPath: tests, openFile: file })
        .filter(([, path]) => path)
        .map(([key, path]) => [key, remote(path)]);
      const kind = workspace.endsWith('.code-workspace') ? 'workspace' : 'folder';
      const query = { tkn: token, [kind]: workspace, ...(payload.length > 0 && { payload: JSON.stringify(payload) }) };
      return `http://${host}/?${new URLSearchParams(query)}`;
    },
  };
}

function encodePath(path) {
  return path.split('/').map(encodeURIComponent).join('/');
}

function boundPort(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    server.stderr.on('data', (chunk) => (output += chunk));
    createInterface({ input: server.stdout }).on('line', (line) => {
      const port = /^Extension host agent listening on (\d+)/.exec(line)?.[1];
      if (port) resolve(port);
    });
    server.once('error', reject);
    server.once('exit', (code) => reject(new Error(`VS Code's server ended with code ${code}.\n${output}`)));
  });
}

function endGroup(server) {
  try {
    process.kill(-server.pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}
