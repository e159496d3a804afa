import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { expectProblems } from './documents.js';
import { eventually, runAll } from './harness.js';

/** Its window holds Java sources deep in a folder, with no build file. */
export function run() {
  return runAll([
    [
      'a Java workspace is analysed with no file open',
      async () => {
        await eventually(() => assert.ok(vscode.workspace.workspaceFolders?.length));
        await expectProblems('java-only/services/shop/java/shop/orders/OrderService.java', ['ambiguous-bean']);
        assert.deepEqual(
          vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs),
          [],
        );
      },
    ],
  ]);
}
