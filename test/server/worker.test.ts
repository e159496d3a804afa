import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { createMessageConnection, PortMessageReader, PortMessageWriter } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { tempFolder } from '../support/tempFolder';
import { PACKAGE_FOLDER } from './editor';

function isParser(path: string) {
  const isCompiler =
    path.endsWith('.js') && readFileSync(path, 'utf8').includes('function createScanner(languageVersion');
  return isCompiler || path.endsWith('.wasm');
}

/** Runs the built worker, with its parsers taken away, on a folder. Gives what it logs. */
async function logWithoutParsers(files: Record<string, string>) {
  const copy = tempFolder({ 'package.json': '{ "type": "module" }' });
  cpSync(join(PACKAGE_FOLDER, 'dist'), copy, { recursive: true, filter: (path) => !isParser(path) });

  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(join(copy, 'server.js'), { workerData: port2, transferList: [port2] });
  onTestFinished(async () => void (await worker.terminate()));
  const client = createMessageConnection(new PortMessageReader(port1), new PortMessageWriter(port1));
  const log: string[] = [];
  client.onNotification('window/logMessage', ({ message }) => void log.push(message));
  client.listen();
  await client.sendRequest('initialize', { capabilities: {}, rootUri: URI.file(tempFolder(files)).toString() });
  await client.sendNotification('initialized', {});
  await client.sendRequest('workspace/symbol', { query: '' });
  return log.join('\n');
}

test('a workspace without dependency injection needs no parser', async () => {
  const files = { 'Main.java': 'class Main {}', 'main.ts': 'export class Main {}', 'tsconfig.json': '{}' };
  expect(await logWithoutParsers(files)).toMatch(/^\S+: 0 beans, found in \d+ ms\.$/);
});

test('one with it does, and a parser that cannot be loaded is reported', async () => {
  const files = { 'main.ts': "import { Service } from 'di';\n@Service() export class Main {}" };
  expect(await logWithoutParsers(files)).toContain('Cannot find module');
});
