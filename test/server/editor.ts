import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { onTestFinished, vi } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import type { Launch } from '../../src/server/context';
import { startServer } from '../../src/server/server';
import { parseFixture } from '../support/fixture';
import { tempFolder, writeFiles } from '../support/tempFolder';

export const PACKAGE_FOLDER = join(import.meta.dirname, '../..');

const CAPABLE: lsp.ClientCapabilities = {
  window: { workDoneProgress: true, showDocument: { support: true } },
  textDocument: { hover: { contentFormat: ['markdown'] }, definition: { linkSupport: true } },
  workspace: {
    configuration: true,
    workspaceFolders: true,
    codeLens: { refreshSupport: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ['create'] },
  },
};

interface Options {
  /** Below the fixture's root. */
  folders?: string[];
  settings?: object;
  capabilities?: lsp.ClientCapabilities;
  initializationOptions?: object;
  overrides?: Launch['overrides'];
}

export function soon<T>(check: () => T | Promise<T>) {
  return vi.waitFor(check, { timeout: 20_000, interval: 20 });
}

/** Writes a fixture to disk, starts a server on it, and plays the editor over real protocol streams. */
export async function startEditor(fixture: string, options: Options = {}) {
  const { folders = [''], capabilities = CAPABLE, initializationOptions = { extension: true }, overrides } = options;
  const root = join(tempFolder(), 'my shop #1');
  writeFiles(root, Object.fromEntries(parseFixture(fixture).files));
  const uriOf = (path: string) => URI.file(join(root, path).replace(/[\\/]$/, '')).toString();

  const [up, down] = [new PassThrough(), new PassThrough()];
  const server = lsp.createConnection(new lsp.StreamMessageReader(up), new lsp.StreamMessageWriter(down));
  startServer(server, { packageFolder: PACKAGE_FOLDER, overrides });
  const client = lsp.createMessageConnection(new lsp.StreamMessageReader(down), new lsp.StreamMessageWriter(up));

  let { settings = {} } = options;
  const received: { method: string; params: unknown }[] = [];
  const record = (method: string, params: unknown) => void received.push({ method, params });
  client.onNotification(record);
  client.onUnhandledProgress(({ value }) => record('$/progress', value));
  client.onRequest((method, params) => {
    record(method, params);
    if (method === 'workspace/configuration') return [settings];
    return method === 'workspace/applyEdit' ? { applied: true } : null;
  });
  client.listen();
  const workspaceFolders = folders.map((name) => ({ uri: uriOf(name), name }));
  await client.sendRequest('initialize', { processId: null, capabilities, workspaceFolders, initializationOptions });
  await client.sendNotification('initialized', {});
  onTestFinished(() => client.sendRequest('shutdown'));

  const texts = new Map<string, { text: string; version: number }>();
  const textOf = (path: string) => texts.get(path)?.text ?? readFileSync(join(root, path), 'utf8');
  const sent = <T>(method: string) => received.filter((each) => each.method === method).map((each) => each.params as T);

  function at(path: string, text: string) {
    const lines = textOf(path).split(text)[0].split('\n');
    const position = { line: lines.length - 1, character: lines[lines.length - 1].length };
    return { textDocument: { uri: uriOf(path) }, position, range: { start: position, end: position } };
  }

  function open(path: string, text = textOf(path)) {
    texts.set(path, { text, version: 1 });
    return client.sendNotification('textDocument/didOpen', { textDocument: { uri: uriOf(path), text, version: 1 } });
  }

  async function type(path: string, before: string, after: string) {
    if (!texts.has(path)) await open(path);
    const [text, version] = [textOf(path).replace(before, after), (texts.get(path)?.version ?? 0) + 1];
    texts.set(path, { text, version });
    const change = { textDocument: { uri: uriOf(path), version }, contentChanges: [{ text }] };
    await client.sendNotification('textDocument/didChange', change);
  }

  function diagnostics(path: string) {
    const published = sent<lsp.PublishDiagnosticsParams>('textDocument/publishDiagnostics');
    return published.findLast(({ uri }) => uri === uriOf(path))?.diagnostics;
  }

  const lenses = (path: string) =>
    client.sendRequest<lsp.CodeLens[]>('textDocument/codeLens', { textDocument: { uri: uriOf(path) } });

  return {
    root,
    client,
    uriOf,
    sent,
    at,
    open,
    type,
    diagnostics,
    lenses,
    codes: (path: string) => diagnostics(path)?.map(({ code }) => code),
    lensTitles: async (path: string) => (await lenses(path)).map(({ command }) => command?.title),
    close: (path: string) => client.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(path) } }),
    onDisk: (type: lsp.FileChangeType, path: string) =>
      client.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(path), type }] }),
    configure(newSettings: object) {
      settings = newSettings;
      return client.sendNotification('workspace/didChangeConfiguration', { settings: null });
    },
  };
}
