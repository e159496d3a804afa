import assert from 'node:assert/strict';
import { lensOf, quickPickRow, webviewOf } from '../../../scripts/editor/workbench.js';
import { executeCommand, expectActiveFile, expectProblems, openAt, replace } from './documents.js';
import { eventually } from './harness.js';
import { activeTab, clickInHover, clickUntil, expectHover, fixFromLens } from './window.js';

export const JAVA = {
  language: 'Java',
  fileOf: (folder, name) => `java-shop/src/main/java/shop/${folder}/${name}.java`,
  point: 'Notifier not|ifier;',
  qualifier: '@Qualifier("smsNotifier")',
};

export const TYPESCRIPT = {
  language: 'TypeScript',
  fileOf: (folder, name) => `typescript-shop/src/${folder}/${name[0].toLowerCase()}${name.slice(1)}.ts`,
  point: 'not|ifier!: Notifier',
  qualifier: "@Qualifier('smsNotifier')",
};

export const AMBIGUOUS = '⚠ ambiguous · EmailNotifier or SmsNotifier';

export function shopTests(page) {
  return { ...testsOfShop(page, JAVA), ...testsOfShop(page, TYPESCRIPT) };
}

function testsOfShop(page, { language, fileOf, point, qualifier }) {
  const service = fileOf('orders', 'OrderService');
  const node = (label) => webviewOf(page).locator(`.node[data-label="${label}"]`);

  return {
    async [`${language}: a lens names the bean, and a click opens it`]() {
      await openAt(service, point);
      await lensOf(page, '= "EUR"').waitFor();
      await clickUntil(lensOf(page, '→ CardGateway'), activeTab(page, 'CardGateway'));
      await expectActiveFile(fileOf('payment', 'CardGateway'));
      const uses = page.locator('.peekview-widget .ref-tree', { hasText: 'payments' });
      await clickUntil(lensOf(page, 'singleton · injected at 1 place'), uses);
    },

    async [`${language}: the hover tells the decision, and links to each bean`]() {
      await openAt(service, point);
      const text = await expectHover(page, /notifier: Notifier → ambiguous/);
      assert.match(text, /emailNotifier.*smsNotifier.*pushNotifier.*mobile/s);
      await clickInHover(page, /^smsNotifier$/, activeTab(page, 'SmsNotifier'));
      await expectActiveFile(fileOf('notify', 'SmsNotifier'));
    },

    async [`${language}: a quick fix makes the error go`]() {
      const { document } = await openAt(service, point);
      await expectProblems(service, ['ambiguous-bean']);
      await fixFromLens(page, AMBIGUOUS, /smsNotifier/);
      await expectProblems(service, []);
      await lensOf(page, '→ SmsNotifier · @Qualifier').waitFor();
      assert.ok(document.getText().includes(qualifier) && document.isDirty);
    },

    async [`${language}: a qualifier completes the names that fit`]() {
      const report = fileOf('reports', 'SalesReport');
      const { document, uri, position } = await openAt(report, '|emailNotifier');
      await replace(document, 'emailNotifier', '');
      await eventually(async () => {
        const { items } = await executeCommand('vscode.executeCompletionItemProvider', uri, position);
        const names = items.map(({ label }) => label.label ?? label);
        assert.deepEqual(names, ['emailNotifier', 'smsNotifier']);
      });
    },

    async [`${language}: the graph opens from a lens, and a click on a node opens its source`]() {
      await openAt(service, point);
      await clickUntil(lensOf(page, 'Show in bean graph'), activeTab(page, 'Bean Graph'));
      await webviewOf(page).locator('.pane h2', { hasText: 'OrderService' }).waitFor();
      await clickUntil(node('OrderRepository'), activeTab(page, 'OrderRepository'));
    },

    async [`${language}: the profile picker rewires the lenses`]() {
      await openAt(service, point);
      await pickProfile(page, 'default', 'dev');
      await lensOf(page, '→ SandboxGateway · @Primary, over 1 other').waitFor();
      await pickProfile(page, 'dev', 'Several');
      await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).waitFor();
      await quickPickRow(page, 'mobile').click();
      await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
      await lensOf(page, /ambiguous.*PushNotifier/).waitFor();
      await pickProfile(page, 'dev, mobile', 'own choice');
      await lensOf(page, '→ CardGateway').waitFor();
    },
  };
}

export async function pickProfile(page, current, wanted) {
  await page.locator('.statusbar-item', { hasText: `Profile: ${current}` }).click();
  await quickPickRow(page, wanted).click();
}
