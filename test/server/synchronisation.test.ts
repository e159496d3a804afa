import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FileChangeType } from 'vscode-languageserver';
import { type FolderStatus, METHODS } from '../../src/server/protocol';
import { java, orders } from '../features/cursor';
import { parseFixture } from '../support/fixture';
import { writeFiles } from '../support/tempFolder';
import { soon, startEditor } from './editor';

const ORDERS = 'shop/Orders.java';
const AMBIGUOUS = orders('@Autowired Notifier notifier;');
const FAX = 'shop/fax/Fax.java';
const PRIMARY_FAX = java('shop/fax/Fax', '@Component @Primary class Fax implements shop.Notifier {}');
const FAX_WINS = '→ Fax · @Primary, over 2 others';
const TIE = '⚠ ambiguous · Email or Sms';

function below(folder: string, fixture: string) {
  return fixture.replaceAll('//- /', `//- /${folder}/`);
}

describe('documents', () => {
  test('problems are published for closed files, with progress', async () => {
    const editor = await startEditor(AMBIGUOUS);
    await soon(() => expect(editor.codes(ORDERS)).toEqual(['ambiguous-bean']));
    const steps = editor.sent<{ kind: string }>('$/progress').map(({ kind }) => kind);
    expect([...new Set(steps)]).toEqual(['begin', 'report', 'end']);
  });

  test('an unsaved edit counts until its document is closed', async () => {
    const editor = await startEditor(AMBIGUOUS);
    await soon(() => expect(editor.codes(ORDERS)).toEqual(['ambiguous-bean']));
    await editor.type('shop/Notifier.java', '@Component class Sms', '@Component @Primary class Sms');
    await soon(() => expect(editor.codes(ORDERS)).toEqual([]));
    await editor.close('shop/Notifier.java');
    await soon(() => expect(editor.codes(ORDERS)).toEqual(['ambiguous-bean']));
  });

  test('a request sees the edit just before it', async () => {
    const editor = await startEditor(AMBIGUOUS);
    await editor.type(ORDERS, 'Notifier notifier', 'Clock clock');
    expect(await editor.lensTitles(ORDERS)).toContainEqual(expect.stringMatching(/^→ Clock/));
  });

  test('an edit that only moves code moves the problem, and asks for no new lenses', async () => {
    const editor = await startEditor(AMBIGUOUS);
    await soon(() => expect(editor.diagnostics(ORDERS)?.[0].range.start.line).toBe(2));
    await editor.lenses(ORDERS);
    const refreshes = editor.sent('workspace/codeLens/refresh').length;
    await editor.type(ORDERS, '@Service', '\n\n@Service');
    await soon(() => expect(editor.diagnostics(ORDERS)?.[0].range.start.line).toBe(4));
    await editor.lenses(ORDERS);
    expect(editor.sent('workspace/codeLens/refresh')).toHaveLength(refreshes);
  });

  test('a document outside the workspace gets empty answers', async () => {
    const editor = await startEditor(AMBIGUOUS);
    await editor.open('../Stray.java', '@Component class Stray {}');
    expect(await editor.lenses('../Stray.java')).toEqual([]);
  });
});

describe('typing in a file that does not parse', () => {
  const YAML = 'application.yml';
  const CHOICE = `//- /${YAML}\nspring.profiles.active: "fax"\n${java('shop/App', '@SpringBootApplication class App {}')}`;
  const FAX_BY_PROFILE = java(
    'shop/fax/Fax',
    '@Component @Primary @Profile("fax") class Fax implements shop.Notifier {}',
  );

  test('raises no problem in another, until it parses again', async () => {
    const editor = await startEditor(AMBIGUOUS + FAX_BY_PROFILE + CHOICE);
    expect(await editor.lensTitles(ORDERS)).toContain(FAX_WINS);
    for (const [before, after] of [
      ['"fax"', '"fax'],
      ['"fax', '"fa'],
    ]) {
      await editor.type(YAML, before, after);
      await editor.lenses(ORDERS);
      expect([editor.codes(YAML), editor.codes(ORDERS)]).toEqual([['syntax-error'], undefined]);
    }
    await editor.type(YAML, '"fa', '"fa"');
    await soon(() => expect(editor.codes(ORDERS)).toEqual(['ambiguous-bean']));
  });

  test('hides no problem that was there before, or that comes from an edit elsewhere', async () => {
    const editor = await startEditor(AMBIGUOUS + CHOICE);
    await soon(() => expect(editor.codes(ORDERS)).toEqual(['ambiguous-bean']));
    await editor.type(YAML, '"fax"', '"fax');
    await soon(() => expect(editor.codes(YAML)).toEqual(['syntax-error']));
    expect(editor.codes(ORDERS)).toEqual(['ambiguous-bean']);
    await editor.type('shop/Notifier.java', '@Component class Sms', 'class Sms');
    await soon(() => expect(editor.codes(ORDERS)).toEqual([]));
    await editor.type('shop/Notifier.java', 'class Sms', '@Component class Sms');
    await soon(() => expect(editor.codes(ORDERS)).toEqual(['ambiguous-bean']));
  });
});

describe('the disk', () => {
  test('a created file joins, and a deleted one leaves although its tab stays open', async () => {
    const editor = await startEditor(AMBIGUOUS);
    expect(await editor.lensTitles(ORDERS)).toContain(TIE);
    writeFiles(editor.root, Object.fromEntries(parseFixture(PRIMARY_FAX).files));
    await editor.onDisk(FileChangeType.Created, FAX);
    expect(await editor.lensTitles(ORDERS)).toContain(FAX_WINS);
    await editor.open(FAX);
    rmSync(join(editor.root, 'shop/fax'), { recursive: true });
    await editor.onDisk(FileChangeType.Deleted, 'shop/fax');
    expect(await editor.lensTitles(ORDERS)).toContain(TIE);
  });

  test('problems follow a renamed folder', async () => {
    const editor = await startEditor(AMBIGUOUS);
    await soon(() => expect(editor.codes(ORDERS)).toEqual(['ambiguous-bean']));
    renameSync(join(editor.root, 'shop'), join(editor.root, 'store'));
    await editor.onDisk(FileChangeType.Deleted, 'shop');
    await editor.onDisk(FileChangeType.Created, 'store');
    await soon(() =>
      expect([editor.codes(ORDERS), editor.codes('store/Orders.java')]).toEqual([[], ['ambiguous-bean']]),
    );
  });

  test('unsaved text outlives a change on disk', async () => {
    const editor = await startEditor(AMBIGUOUS + PRIMARY_FAX);
    await editor.type(FAX, '@Component @Primary', '');
    await editor.onDisk(FileChangeType.Changed, FAX);
    expect(await editor.lensTitles(ORDERS)).toContain(TIE);
  });
});

describe('workspace folders', () => {
  test('each is analysed apart, and a removed one takes its problems along', async () => {
    const editor = await startEditor(below('a', AMBIGUOUS + PRIMARY_FAX) + below('b', AMBIGUOUS), { folders: ['a'] });
    const b = { uri: editor.uriOf('b'), name: 'b' };
    const change = (event: object) => editor.client.sendNotification('workspace/didChangeWorkspaceFolders', { event });
    await change({ added: [b], removed: [] });
    await soon(() => expect(editor.codes(`b/${ORDERS}`)).toEqual(['ambiguous-bean']));
    expect(await editor.lensTitles(`a/${ORDERS}`)).toContain(FAX_WINS);
    await change({ added: [], removed: [b] });
    await soon(() => expect(editor.codes(`b/${ORDERS}`)).toEqual([]));
  });

  test('the innermost of nested folders speaks for a file', async () => {
    const editor = await startEditor(below('inner', AMBIGUOUS) + PRIMARY_FAX, { folders: ['', 'inner'] });
    expect(await editor.lensTitles(`inner/${ORDERS}`)).toContain(TIE);
    await soon(() => expect(editor.codes(`inner/${ORDERS}`)).toEqual(['ambiguous-bean']));
  });

  test('one that is gone is reported, and costs the others nothing', async () => {
    const editor = await startEditor(below('a', AMBIGUOUS), { folders: ['gone', 'a'] });
    expect(await editor.lensTitles(`a/${ORDERS}`)).toContain(TIE);
    await soon(() => expect(editor.sent('window/showMessage')).toMatchObject([{ message: /gone/ }]));
  });
});

describe('settings', () => {
  const PUSH_JOINS = '⚠ ambiguous · Email, Push or Sms';
  const sorted = (titles: unknown[]) => titles.map((title) => String(title).replace('Sms or Push', 'Push or Sms'));

  test('the picker wins over the editor, the editor over the command line, and that over the file', async () => {
    const config = '//- /beanlens.json\n{ "profiles": ["file"] }';
    const editor = await startEditor(AMBIGUOUS + config, { overrides: { profiles: ['command'] } });
    const expectActive = (active: string[]) =>
      soon(() => expect(editor.sent<FolderStatus>(METHODS.analysed).at(-1)?.profiles.active).toEqual(active));
    await expectActive(['command']);
    await editor.configure({ profiles: ['editor'] });
    await expectActive(['editor']);
    await editor.client.sendRequest(METHODS.setProfiles, { folder: editor.uriOf(''), profiles: ['mobile'] });
    await expectActive(['mobile']);
    expect(sorted(await editor.lensTitles(ORDERS))).toContain(PUSH_JOINS);
    await editor.client.sendRequest(METHODS.setProfiles, { folder: editor.uriOf('') });
    await expectActive(['editor']);
  });

  test('a kind of lens can be switched off', async () => {
    const editor = await startEditor(AMBIGUOUS, { settings: { lenses: { beans: false, graph: false } } });
    expect(await editor.lensTitles(ORDERS)).toEqual([TIE]);
  });

  test('the config file switches lenses off too, although the editor has them on', async () => {
    const config = '//- /beanlens.json\n{ "lenses": { "beans": false } }';
    const editor = await startEditor(AMBIGUOUS + config, { settings: { lenses: { beans: true, graph: false } } });
    expect(await editor.lensTitles(ORDERS)).toEqual([TIE]);
    const refreshes = editor.sent('workspace/codeLens/refresh').length;
    await editor.type('beanlens.json', '"beans"', '"points"');
    expect(await editor.lensTitles(ORDERS)).toEqual([expect.stringMatching(/^singleton/)]);
    expect(editor.sent('workspace/codeLens/refresh').length).toBeGreaterThan(refreshes);
  });

  test('a faulty setting is named in the log, and the rest apply', async () => {
    const editor = await startEditor(AMBIGUOUS, { settings: { exclude: 7, rules: { 'ambiguous-bean': 'warning' } } });
    await soon(() => expect(editor.diagnostics(ORDERS)).toMatchObject([{ severity: 2 }]));
    expect(JSON.stringify(editor.sent('window/logMessage'))).toContain('A setting is ignored. \\"exclude\\"');
  });

  test('a mistake in the config file is shown there until it is mended', async () => {
    const editor = await startEditor(`${AMBIGUOUS}//- /beanlens.json\n{ "profile": [] }`);
    await soon(() => expect(editor.diagnostics('beanlens.json')?.[0].message).toContain('"profiles"'));
    await editor.type('beanlens.json', '"profile": []', '');
    await soon(() => expect(editor.diagnostics('beanlens.json')).toEqual([]));
  });
});
