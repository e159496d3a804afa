import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import * as vscode from 'vscode';
import { executeCommand, openAt, uriOf, workerAfter } from './documents.js';
import { eventually, runAll } from './harness.js';

/** A function of each parser. Its name is on the worker's heap once the parser has been loaded. */
const PARSERS = { java: '_ts_parser_parse_wasm', typescript: 'createSourceFile' };

const BEANS = {
  'plain/Clock.java': '@org.springframework.stereotype.Component class Clock {}',
  'plain/timer.ts': "import { Component } from 'di';\n@Component() export class Timer {}",
};

/** Its window holds Java and TypeScript without dependency injection. */
export function run() {
  return runAll([
    [
      'no parser is loaded until a workspace has dependency injection',
      async () => {
        await eventually(() => assert.ok(vscode.extensions.getExtension('beanlens.beanlens').isActive));
        const worker = await workerAfter(() => executeCommand('beanlens.restart'));
        for (const file of ['plain/Main.java', 'plain/main.ts']) {
          const { uri } = await openAt(file, '|Main');
          assert.deepEqual(await executeCommand('vscode.executeCodeLensProvider', uri), []);
        }
        assert.deepEqual(await beanNames(), []);
        assert.deepEqual(await parsersIn(worker), []);

        for (const [file, code] of Object.entries(BEANS)) writeFileSync(uriOf(file).fsPath, code);
        await eventually(async () => assert.deepEqual(await beanNames(), ['clock', 'timer']));
        assert.deepEqual(await parsersIn(worker), Object.keys(PARSERS));
      },
    ],
  ]);
}

async function beanNames() {
  const symbols = await executeCommand('vscode.executeWorkspaceSymbolProvider', '');
  return symbols.flatMap(({ name, containerName }) => (containerName.includes('bean') ? name : [])).sort();
}

async function parsersIn(worker) {
  const heap = await text(await worker.getHeapSnapshot());
  return Object.keys(PARSERS).filter((parser) => heap.includes(`"${PARSERS[parser]}"`));
}
