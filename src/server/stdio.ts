import { join } from 'node:path';
import { createConnection } from 'vscode-languageserver/node';
import { startServer } from './server';

/** Serves until the editor says `exit` or closes the input, and then ends the process. */
export function startStdioServer(): void {
  startServer(createConnection(process.stdin, process.stdout), join(import.meta.dirname, '..'));
}
