import { describe, expect, test } from 'vitest';
import { mentionsWiring } from '../../src/sources/typescript/signals';
import { Workspace } from '../../src/workspace/workspace';

const FILE = 'src/a.ts';

function workspaceOf(text: string, more = {}) {
  return Workspace.of(new Map(Object.entries({ [FILE]: text, 'signal.ts': `import 'tsyringe';`, ...more })));
}

async function read(text: string) {
  const workspace = await workspaceOf(text);
  return {
    facts: workspace.facts(FILE, 'typescript'),
    problems: workspace.problemsIn(workspace.file(FILE)).map(({ message }) => message),
    textAt: (anchor: number) => workspace.textAt({ file: FILE, anchor }),
  };
}

describe('which files are worth parsing', () => {
  test.each([
    ['@Service() class A {}', true],
    [`import { Service as S } from './di';\n@S() class A {}`, true],
    ['@di.Component() class A {}', true],
    ['@Managed() class A {}', true],
    [`import { Module } from '@nestjs/common';`, true],
    [`import { inject } from '@theia/core/shared/inversify';`, true],
    [`import { container } from "tsyringe";`, true],
    [`import { Component, Input } from '@angular/core';\n@Component({}) class A { @Input() a; }`, false],
    ['export const listener = handle.bind(this);', false],
  ])('%s', (text, expected) => {
    expect(mentionsWiring(text, ['Managed'])).toBe(expected);
  });
});

test('classes are found wherever they are declared', async () => {
  const { facts } = await read(`
    export default class {}
    namespace A.B { export abstract class C {} }
    const D = class {};
    function mixin(Base) { return class E extends Base {}; }
    interface F {} enum G { X }`);
  expect(facts.classes.map(({ kind, scope, name }) => `${kind} ${scope}:${name}`)).toEqual([
    'class :default',
    'class A.B:C',
    'class :D',
    'class (1):E',
    'interface :F',
    'enum :G',
  ]);
});

test('standard decorators may follow export, and anchors hold after a mark, an emoji and CRLF', async () => {
  const { facts, textAt } = await read(
    '\uFEFF// 🫘\r\nexport @Service class Café {\r\n\t@Autowired() accessor größe?: Set<T>;\r\n}',
  );
  const [own] = facts.classes;
  const [field] = own.fields;
  expect([own.annotations[0].at, own.nameAt, field.nameAt, field.typeAt].map(textAt)).toEqual([
    '@Service',
    'Café',
    'größe',
    'Set<T>',
  ]);
  expect(field.optional).toBe(true);
});

describe('an edit to a body', () => {
  const service = (body: string, decorator = '@Get()') =>
    `@Service() class A { ${decorator} run() { ${body} } @Autowired() b: B; }`;
  const keepsFacts = async (before: string, after: string) => {
    const workspace = await workspaceOf(before);
    return (await workspace.with(new Map([[FILE, after]]))).revision === workspace.revision;
  };

  test.each(['const x = [1, 2].map(f.bind(this));', 'this.b.', 'if (x) { call( }'])(
    'leaves the facts equal: %s',
    async (body) => {
      expect(await keepsFacts(service('return 1;'), service(body))).toBe(true);
    },
  );

  test('changes them where it can bear on wiring', async () => {
    expect(await keepsFacts(service('return a;', '@Bean()'), service('return b;', '@Bean()'))).toBe(false);
    expect(await keepsFacts(service('container.get(A);'), service('container.get(B);'))).toBe(false);
  });
});

describe('a syntax error', () => {
  test.each([
    ['a field', '@Autowired() broken: ;'],
    ['a decorator', '@Autowired('],
    ['a lone name', 'private'],
    ['a parameter list', 'method(a: {}'],
    ['a body that is left open', 'method() { if (x) {\n  }'],
  ])('in %s costs no other class, and no member ahead of it', async (_, member) => {
    const { facts } = await read(
      `@Service() class A {\n  @Autowired() first: B;\n  ${member}\n}\n@Service() class B {}`,
    );
    const named = (name: string) => facts.classes.find((own) => own.name === name);
    expect(named('A').fields[0].name).toBe('first');
    expect([named('B')?.scope, named('B')?.annotations.length, named('B')?.damaged]).toEqual(['', 1, undefined]);
  });

  test.each([
    ['a field', '@Autowired() broken: ;'],
    ['a decorator', '@Qualifier("a) broken: B;'],
    ['a body that is left open', 'method() {\n    if (x) {\n  }'],
    ['a body that is closed twice', 'method() {\n    call(); }\n  }'],
    ['a call that is left open', 'method() {\n    call(a, {\n  }'],
    ['a parameter list', 'method(a: A, {\n  }'],
  ])('in %s costs no member after it', async (_, member) => {
    const { facts } = await read(`@Service()\nclass A {\n  ${member}\n\n  @Autowired() last: B;\n}\n`);
    const last = facts.classes[0].fields.at(-1);
    expect([last?.name, last?.annotations.map(({ name }) => name)]).toEqual(['last', ['Autowired']]);
  });

  test.each(['import {', 'import { join ', 'import { join,\n  parse'])(
    'in %j costs no import after it',
    async (line) => {
      const { facts, problems } = await read(`${line}\nimport { B } from './b';\n@Service() class A {}`);
      expect(facts.imports.at(-1)).toMatchObject({ from: './b', names: [{ local: 'B' }] });
      expect([facts.classes.length, problems.length]).toEqual([1, 1]);
    },
  );

  test('is told once, and marks its class', async () => {
    const { facts, problems } = await read('@Service() class A { constructor(a: , b: B, c: ) {} }');
    expect(problems).toEqual(['Type expected']);
    expect(facts.classes[0].damaged).toBe(true);
    expect(facts.classes[0].constructors[0].parameters.map(({ name }) => name)).toEqual(['b']);
  });
});

test('an expression past the limit is cut off with a message, and the rest is read', async () => {
  const { facts, problems } = await read(`const long = ${'a + '.repeat(10_000)}a;\n@Service() class A {}`);
  expect(problems).toEqual(['an expression is nested more than 300 deep']);
  expect(facts.classes.map(({ name, damaged }) => [name, damaged])).toEqual([['A', undefined]]);
});

test('a broken tsconfig keeps what can be read of it', async () => {
  const workspace = await workspaceOf('', {
    'tsconfig.json': '\uFEFF{ // note\n "compilerOptions": { "strict": true, "paths": 3, ',
  });
  expect(workspace.facts('tsconfig.json', 'tsconfig').options.strict).toBe(true);
  expect(workspace.problemsIn(workspace.file('tsconfig.json'))).toHaveLength(1);
});
