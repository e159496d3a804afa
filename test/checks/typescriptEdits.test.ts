import { describe, expect, test } from 'vitest';
import { editedTexts } from '../../src/analysis/fixes';
import { addDecorator, importName } from '../../src/checks/edits/typescriptEdits';
import { appendToList } from '../../src/checks/edits/typescriptLists';
import { Workspace } from '../../src/workspace/workspace';

const PROJECT = {
  'src/mail/mailer.ts': `import 'tsyringe';\nexport class Mailer {}\nclass Hidden {}\nexport default class Main {}`,
  'src/mail/index.ts': `export * from './mailer';\nexport class Other {}`,
  'src/clock.ts': 'export class Clock {}',
  'tsconfig.json': `{ "compilerOptions": { "paths": { "@app/*": ["./src/*"] } } }`,
};
const FILE = 'src/orders/orders.ts';
const MAILER = { name: 'Mailer', file: 'src/mail/mailer.ts' };

function workspaceWith(text: string) {
  return Workspace.of(new Map(Object.entries({ ...PROJECT, [FILE]: text })));
}

describe('importName', () => {
  test.each([
    [
      'joins an import of the package',
      `import { a } from 'lib';`,
      { name: 'b', package: 'lib' },
      `import { a, b } from 'lib';`,
    ],
    ['joins an import of a barrel', `import {Other} from '../mail';`, MAILER, `import {Other, Mailer} from '../mail';`],
    [
      'leaves a name that is there',
      `import { Mailer as M } from '../mail';`,
      MAILER,
      `import { Mailer as M } from '../mail';`,
    ],
    [
      'keeps quotes, semicolons and line ends',
      `import { a } from "lib"\r\n`,
      MAILER,
      `import { a } from "lib"\r\nimport { Mailer } from "../mail/mailer"\r\n`,
    ],
    [
      'uses the aliases that the file uses',
      `import { Clock } from '@app/clock';`,
      MAILER,
      `import { Clock } from '@app/clock';\nimport { Mailer } from '@app/mail/mailer';`,
    ],
    [
      'keeps extensions',
      `import { Clock } from '../clock.js';`,
      MAILER,
      `import { Clock } from '../clock.js';\nimport { Mailer } from '../mail/mailer.js';`,
    ],
    [
      'avoids a name that is taken',
      `class Mailer {}`,
      MAILER,
      `import { Mailer as Mailer2 } from '../mail/mailer';\n\nclass Mailer {}`,
    ],
    ['imports a default export', ``, { ...MAILER, name: 'Main' }, `import Main from '../mail/mailer';\n\n`],
    [
      'makes a type import a value',
      `import type { Other, Mailer } from '../mail';`,
      MAILER,
      `import { type Other, Mailer } from '../mail';`,
    ],
  ])('%s', async (_, before, wanted, after) => {
    const workspace = await workspaceWith(before);
    expect(editedTexts(workspace, importName(workspace, FILE, wanted).edits).get(FILE) ?? before).toBe(after);
  });

  test('exports what is not exported', async () => {
    const workspace = await workspaceWith('');
    const { edits } = importName(workspace, FILE, { ...MAILER, name: 'Hidden' });
    expect(editedTexts(workspace, edits).get(MAILER.file)).toContain('\nexport class Hidden {}');
  });
});

test.each([
  ['[]', '[x]'],
  ['{}', '{ x }'],
  ['[a /* ] */]', '[a, x /* ] */]'],
  ['[\n\ta, // one\n]', '[\n\ta, // one\n\tx,\n]'],
  ["[\r\n  'a//' // one\r\n]", "[\r\n  'a//', // one\r\n  x\r\n]"],
  ['[\n]', '[\n  x,\n]'],
])('appends to %j', (before, after) => {
  const { start, end, text } = appendToList(before, FILE, { start: 0, end: before.length }, 'x');
  expect(before.slice(0, start) + text + before.slice(end)).toBe(after);
});

test('a decorator is laid out like its neighbours', async () => {
  const workspace = await workspaceWith(`export class A {\n  @One()\n  a;\n  constructor(@One() b, private c) {}\n}`);
  const [own] = workspace.facts(FILE, 'typescript').classes;
  const edits = [own, ...own.fields, ...own.constructors[0].parameters].map((declared) =>
    addDecorator(workspace, FILE, declared, '@X()'),
  );
  expect(editedTexts(workspace, edits).get(FILE)).toBe(
    `@X()\nexport class A {\n  @One()\n  @X()\n  a;\n  constructor(@One() @X() b, @X() private c) {}\n}`,
  );
});
