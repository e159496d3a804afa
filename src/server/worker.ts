import { join } from 'node:path';
import { type MessagePort, workerData } from 'node:worker_threads';
import { createConnection, PortMessageReader, PortMessageWriter } from 'vscode-languageserver/node';
import { startServer } from './server';

const port = workerData as MessagePort;

startServer(createConnection(new PortMessageReader(port), new PortMessageWriter(port)), {
  packageFolder: join(import.meta.dirname, '..'),
});
