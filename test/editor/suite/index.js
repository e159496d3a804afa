import assert from 'node:assert/strict';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import * as vscode from 'vscode';
import { containerTests } from './containers.js';
import { discardChanges } from './documents.js';
import { eventually, PATIENCE_MS, runAll } from './harness.js';
import { shopTests } from './shops.js';
import { workspaceTests } from './workspace.js';

export async function run() {
  // The browser editor starts a suite before it has read the workspace's file.
  await eventually(() => assert.ok(vscode.workspace.workspaceFolders?.length));
  const browser = await chromium.connectOverCDP(`http://127.0.0.1:${process.env.BEANLENS_DEBUG_PORT}`);
  const [page] = browser.contexts().flatMap((context) => context.pages());
  page.setDefaultTimeout(PATIENCE_MS);
  const tests = [shopTests, containerTests, workspaceTests]
    .flatMap((testsOf) => Object.entries(testsOf(page)))
    .filter(([title]) => title.includes(process.env.BEANLENS_ONLY));

  await runAll(tests, {
    async afterFailure(title) {
      const path = join(__dirname, `${title.replace(/\W+/g, '-')}.png`);
      await page.screenshot({ path });
      console.log(`✗ The window at that moment: ${path}`);
    },
    afterEach: discardChanges,
  });
}
