import { describe, expect, test } from 'vitest';
import type * as lsp from 'vscode-languageserver';
import { CancellationTokenSource } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { findingKey } from '../../src/features/findings';
import { METHODS } from '../../src/server/protocol';
import { java, NOTIFIERS, orders } from '../features/cursor';
import { analyseFixture } from '../support/analyse';
import { PACKAGE_FOLDER, soon, startEditor } from './editor';

const ORDERS = 'shop/Orders.java';
const NOTIFIER = 'shop/Notifier.java';
const AMBIGUOUS = orders('@Autowired Notifier notifier;');
const QUALIFIED = orders('@Autowired @Qualifier("sms") Notifier notifier;');
const PLAIN_EDITOR = { capabilities: {}, initializationOptions: {} };

type Editor = Awaited<ReturnType<typeof startEditor>>;

function hoverText(editor: Editor) {
  const hover = editor.client.sendRequest<lsp.Hover>('textDocument/hover', editor.at(ORDERS, 'notifier;'));
  return hover.then(({ contents }) => contents as lsp.MarkupContent);
}

function codeActions(editor: Editor, context = {}, token = new CancellationTokenSource().token) {
  const params = { ...editor.at(ORDERS, 'notifier;'), context: { diagnostics: [], ...context } };
  return editor.client.sendRequest<lsp.CodeAction[]>('textDocument/codeAction', params, token);
}

describe('for the extension', () => {
  test('a problem has related places and a link to the manual', async () => {
    const editor = await startEditor(AMBIGUOUS);
    const [problem] = await soon(() => editor.diagnostics(ORDERS) ?? expect.unreachable());
    expect(problem.range.start).toEqual(editor.at(ORDERS, 'notifier;').position);
    expect(problem.relatedInformation?.map(({ location }) => location.uri)).toContain(editor.uriOf(NOTIFIER));
    const page = URI.file(`${PACKAGE_FOLDER}/docs/diagnostics/ambiguous-bean.md`).toString();
    expect(problem.codeDescription?.href).toBe(page);
  });

  test('a hover links to beans and to the graph', async () => {
    const editor = await startEditor(QUALIFIED);
    const { value } = await hoverText(editor);
    expect(value).toContain(`[sms](${editor.uriOf(NOTIFIER)}#L4,18)`);
    const query = /\(command:beanlens\.showInGraph\?(.*)\)$/.exec(value)?.[1] ?? '';
    // VS Code decodes twice.
    const [target] = JSON.parse(decodeURIComponent(decodeURIComponent(query)));
    expect(target).toEqual({ uri: editor.uriOf(ORDERS), bean: expect.stringContaining('orders') });
  });

  test('definition, references, completion and symbols give positions', async () => {
    const editor = await startEditor(QUALIFIED);
    const { sendRequest } = editor.client;
    const [sms, point] = [editor.at(NOTIFIER, 'Sms'), editor.at(ORDERS, 'notifier;')];
    const atSms = { uri: sms.textDocument.uri, range: { start: sms.position } };
    expect(await sendRequest('textDocument/definition', point)).toMatchObject([
      { targetUri: atSms.uri, targetRange: atSms.range, originSelectionRange: { start: point.position } },
    ]);
    expect(
      await sendRequest('textDocument/references', { ...sms, context: { includeDeclaration: false } }),
    ).toMatchObject([{ uri: point.textDocument.uri, range: { start: point.position } }]);
    const name = editor.at(ORDERS, 'sms"');
    expect(await sendRequest('textDocument/completion', name)).toMatchObject(
      ['email', 'sms'].map((label) => ({ label, textEdit: { newText: label, range: { start: name.position } } })),
    );
    expect(await sendRequest('workspace/symbol', { query: 'sms' })).toMatchObject([{ name: 'sms', location: atSms }]);
  });

  test("a value cannot draw an icon in a lens's title", async () => {
    const editor = await startEditor(orders('@Value("$(trash)") String label;'));
    expect(await editor.lensTitles(ORDERS)).toContain('= "\\$(trash)"');
  });
});

describe('fixes', () => {
  test('each edit names the version of its open document', async () => {
    const editor = await startEditor(AMBIGUOUS);
    await editor.type(ORDERS, '@Service', '\n@Service');
    const actions = await codeActions(editor);
    const edits = actions.flatMap(({ edit }) => edit?.documentChanges as lsp.TextDocumentEdit[]);
    const documents = edits.map(({ textDocument }) => textDocument);
    expect(documents).toContainEqual({ uri: editor.uriOf(ORDERS), version: 2 });
    expect(documents).toContainEqual({ uri: editor.uriOf(NOTIFIER), version: null });
    expect(actions[0]).toMatchObject({ kind: 'quickfix', diagnostics: [{ code: 'ambiguous-bean' }] });
  });

  test('none are tried for a cancelled request, or one for refactorings', async () => {
    const editor = await startEditor(AMBIGUOUS);
    const cancellation = new CancellationTokenSource();
    const cancelled = codeActions(editor, {}, cancellation.token);
    cancellation.cancel();
    expect(await cancelled).toEqual([]);
    expect(await codeActions(editor, { only: ['refactor'] })).toEqual([]);
  });

  test('one is applied by its title, unless the problem has gone', async () => {
    const editor = await startEditor(AMBIGUOUS);
    const ref = { folder: editor.uriOf(''), finding: findingKey((await analyseFixture(AMBIGUOUS)).findings[0]) };
    const [title] = await editor.client.sendRequest<string[]>(METHODS.fixTitles, ref);
    expect(await editor.client.sendRequest(METHODS.applyFix, { ...ref, title })).toBe(true);
    await editor.type(ORDERS, '@Autowired', '');
    expect(await editor.client.sendRequest(METHODS.applyFix, { ...ref, title })).toBe(false);
    expect(editor.sent('workspace/applyEdit')).toMatchObject([{ label: title }]);
  });

  test('a file is created only for an editor that can do so', async () => {
    const lombok = '@Service @lombok.RequiredArgsConstructor class Orders { private final Notifier notifier; }';
    const fixture = NOTIFIERS + java('shop/Orders', lombok);
    const [capable, plain] = [await startEditor(fixture), await startEditor(fixture, PLAIN_EDITOR)];
    const changes = (await codeActions(capable)).flatMap(({ edit }) => edit?.documentChanges ?? []);
    expect(changes).toContainEqual(
      expect.objectContaining({ kind: 'create', uri: expect.stringMatching(/lombok\.config$/) }),
    );
    const files = (await codeActions(plain)).flatMap(({ edit }) => Object.keys(edit?.changes ?? {}));
    expect(new Set(files)).toEqual(new Set([plain.uriOf(ORDERS), plain.uriOf(NOTIFIER)]));
  });
});

describe('for other editors', () => {
  test('a hover is plain text unless Markdown is asked for, and then has no colours or commands', async () => {
    expect(await hoverText(await startEditor(QUALIFIED, PLAIN_EDITOR))).toMatchObject({
      kind: 'plaintext',
      value: expect.stringContaining('notifier: Notifier → sms'),
    });
    const { kind, value } = await hoverText(await startEditor(QUALIFIED, { initializationOptions: {} }));
    expect(kind).toBe('markdown');
    expect(value).not.toMatch(/<span|command:/);
  });

  test('the server itself follows a lens, and offers none for the graph', async () => {
    const editor = await startEditor(QUALIFIED, PLAIN_EDITOR);
    const lenses = await editor.lenses(ORDERS);
    expect(lenses).toHaveLength(2);
    await editor.client.sendRequest('workspace/executeCommand', lenses[1].command);
    expect(editor.sent('window/showDocument')).toMatchObject([
      { uri: editor.uriOf(NOTIFIER), selection: { start: editor.at(NOTIFIER, 'Sms').position } },
    ]);
  });
});
