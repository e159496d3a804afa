import { join } from 'node:path';
import { createConnection } from 'vscode-languageserver/node';
import type { Launch } from './context';
import { startServer } from './server';

/** Serves until the editor says `exit` or closes the input, and then ends the process. */
export function startStdioServer(overrides?: Launch['overrides']): void {
  startServer(createConnection(process.stdin, process.stdout), {
    packageFolder: join(import.meta.dirname, '..'),
    overrides,
  });
}
