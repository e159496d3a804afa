import assert from 'node:assert/strict';
import { lensOf } from '../../../scripts/editor/workbench.js';
import { executeCommand, expectProblems, openAt, replace } from './documents.js';
import { expectHover, fixFromLens } from './window.js';

const BEANS = 'xml-shop/src/beans.xml';
const ORDERS = 'nest-shop/src/orders/orders.service.ts';

export function containerTests(page) {
  return {
    async 'XML: a reference has a lens, a hover, a definition and completions'() {
      const { document, uri, position } = await openAt(BEANS, 'ref="|smsNotifier"');
      await lensOf(page, /→.smsNotifier/i).waitFor();
      await expectHover(page, /notifier.* → smsNotifier/);
      const [definition] = await executeCommand('vscode.executeDefinitionProvider', uri, position);
      assert.match(document.lineAt(definition.targetRange.start.line).text, /<bean id="smsNotifier"/);
      const { items } = await executeCommand('vscode.executeCompletionItemProvider', uri, position);
      const names = items.map(({ label }) => label.label ?? label);
      assert.deepEqual(names, ['emailNotifier', 'smsNotifier']);
    },

    async 'XML: a misspelt reference is an error that a fix corrects'() {
      const { document } = await openAt(BEANS, 'ref="|smsNotifier"');
      await replace(document, 'ref="smsNotifier"', 'ref="smsNotifer"');
      await expectProblems(BEANS, ['missing-bean']);
      await fixFromLens(page, '⚠ missing', /smsNotifier/);
      await expectProblems(BEANS, []);
      assert.match(document.getText(), /ref="smsNotifier"/);
    },

    async 'Nest: a lost export is an error in another file, and a fix restores it'() {
      const { document: module } = await openAt('nest-shop/src/catalog/catalog.module.ts', '|exports');
      await replace(module, 'exports: [CatalogService]', 'exports: []');
      await openAt(ORDERS, 'readonly cata|log');
      await expectProblems(ORDERS, ['missing-bean']);
      await expectHover(page, /CatalogModule.*export/s);
      await fixFromLens(page, '⚠ missing', /^Export CatalogService/);
      await expectProblems(ORDERS, []);
      assert.match(module.getText(), /exports: \[CatalogService\]/);
    },
  };
}
