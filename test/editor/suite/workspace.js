import assert from 'node:assert/strict';
import { cpSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { lensOf, webviewOf } from '../../../scripts/editor/workbench.js';
import { executeCommand, expectProblems, openAt, problemsIn, replace, uriOf, workerAfter } from './documents.js';
import { eventually } from './harness.js';
import { AMBIGUOUS, JAVA, pickProfile, TYPESCRIPT } from './shops.js';
import { activeTab, clickInHover } from './window.js';

const SERVICE = JAVA.fileOf('orders', 'OrderService');

const FAX_NOTIFIER = `package shop.notify;

@org.springframework.stereotype.Component
@org.springframework.context.annotation.Primary
class FaxNotifier implements Notifier {
  public void send(String message) {}
}
`;

export function workspaceTests(page) {
  return {
    async 'the installed package is what runs, trusted or not'() {
      await expectProblems(SERVICE, ['ambiguous-bean']);
      assert.match(vscode.extensions.getExtension('beanlens.beanlens').extensionPath, /beanlens\.beanlens-\d/);
      // The desktop launcher switches workspace trust off.
      assert.equal(vscode.workspace.isTrusted, vscode.env.uiKind === vscode.UIKind.Desktop);
    },

    async 'a problem leads to its candidates, and to its page in the manual'() {
      await expectProblems(SERVICE, ['ambiguous-bean']);
      const [{ relatedInformation }] = problemsIn(SERVICE);
      const related = relatedInformation.map(({ location }) => location.uri.path);
      assert.ok(related.includes(uriOf(JAVA.fileOf('notify', 'SmsNotifier')).path));
      await openAt(SERVICE, JAVA.point);
      await clickInHover(page, 'ambiguous-bean', activeTab(page, 'ambiguous-bean'));
      await webviewOf(page).locator('h1', { hasText: 'ambiguous-bean' }).waitFor();
    },

    async 'the graph opens from a hover'() {
      await openAt(SERVICE, JAVA.point);
      await clickInHover(page, 'Show in bean graph', activeTab(page, 'Bean Graph'));
      await webviewOf(page).locator('.pane h2', { hasText: 'OrderService' }).waitFor();
    },

    async 'beans are workspace symbols in every root'() {
      await expectProblems(SERVICE, ['ambiguous-bean']);
      const symbols = await executeCommand('vscode.executeWorkspaceSymbolProvider', 'bulkDiscount');
      const beans = symbols.filter(({ containerName }) => containerName.startsWith('singleton bean'));
      const roots = beans.map(({ location }) => vscode.workspace.getWorkspaceFolder(location.uri).name);
      assert.deepEqual(roots.sort(), ['java-shop', 'typescript-shop']);
    },

    async 'a file that is created, renamed and deleted is followed'() {
      const [created, renamed] = ['FaxNotifier', 'Fax'].map((name) => JAVA.fileOf('notify', name));
      const { uri, position } = await openAt(SERVICE, JAVA.point);
      const expectDefinitionIn = (path) =>
        eventually(async () => {
          const links = await executeCommand('vscode.executeDefinitionProvider', uri, position);
          assert.deepEqual(
            links.map(({ targetUri }) => targetUri.path),
            [uriOf(path).path],
          );
        });

      writeFileSync(uriOf(created).fsPath, FAX_NOTIFIER);
      await lensOf(page, '→ FaxNotifier · @Primary, over 2 others').waitFor();
      renameSync(uriOf(created).fsPath, uriOf(renamed).fsPath);
      await expectDefinitionIn(renamed);
      rmSync(uriOf(renamed).fsPath);
      await lensOf(page, AMBIGUOUS).waitFor();
    },

    async 'a folder that is deleted and restored is followed'() {
      const service = TYPESCRIPT.fileOf('orders', 'OrderService');
      const [pricing, copy] = ['typescript-shop/src/pricing', 'typescript-shop/../pricing'].map(uriOf);
      await openAt(TYPESCRIPT.fileOf('orders', 'Cart'), '|discounts');
      await lensOf(page, '→ 2 beans').waitFor();
      renameSync(pricing.fsPath, copy.fsPath);
      await lensOf(page, '→ 2 beans').waitFor({ state: 'hidden' });
      cpSync(copy.fsPath, pricing.fsPath, { recursive: true });
      await lensOf(page, '→ 2 beans').waitFor();
      await expectProblems(service, ['ambiguous-bean']);
    },

    async 'an unsaved edit to a properties file reaches the lens'() {
      const { document } = await openAt('java-shop/src/main/resources/application.properties', '|EUR');
      await replace(document, 'EUR', 'CHF');
      await openAt(SERVICE, JAVA.point);
      await lensOf(page, '= "CHF" · application.properties').waitFor();
    },

    async 'settings switch off a kind of lens, and a rule'() {
      const settings = vscode.workspace.getConfiguration('beanlens');
      await openAt(SERVICE, JAVA.point);
      await lensOf(page, AMBIGUOUS).waitFor();
      await settings.update('lenses.points', false, true);
      await settings.update('rules', { 'ambiguous-bean': 'off' }, true);
      try {
        await lensOf(page, AMBIGUOUS).waitFor({ state: 'hidden' });
        await lensOf(page, 'singleton · injected at 1 place').waitFor();
        await expectProblems(SERVICE, []);
      } finally {
        for (const key of ['lenses.points', 'rules']) await settings.update(key, undefined, true);
      }
    },

    async 'a worker that dies is replaced, keeps edits and profile, and says so once'() {
      const { document } = await openAt(SERVICE, JAVA.point);
      await pickProfile(page, 'default', 'dev');
      let worker = await workerAfter(() => executeCommand('beanlens.restart'));
      let name = 'notifier';
      for (const next of ['emailNotifier', 'smsNotifier']) {
        await replace(document, `Notifier ${name};`, `Notifier ${next};`);
        worker = await workerAfter(() => worker.terminate());
        name = next;
        await eventually(async () => {
          const lenses = await executeCommand('vscode.executeCodeLensProvider', document.uri);
          assert.match(
            lenses.map(({ command }) => command.title).join('\n'),
            new RegExp(`→ SandboxGateway.*→ ${next}`, 'is'),
          );
        });
      }
      await executeCommand('notifications.showList');
      const notices = page.locator('.notifications-center .notification-list-item-message', { hasText: 'Beanlens' });
      // Progress is listed there too, until the last folder has been read.
      await eventually(async () =>
        assert.deepEqual(await notices.allInnerTexts(), ['Beanlens stopped unexpectedly and was restarted.']),
      );
      await executeCommand('notifications.hideList');
      await executeCommand('beanlens.showLog');
      await eventually(() => {
        const log = vscode.workspace.textDocuments.find(({ uri }) => uri.scheme === 'output');
        assert.equal(log.getText().match(/The analysis ended unexpectedly, with exit code 1\./g)?.length, 2);
      });
    },
  };
}
