import { describe, expect, test } from 'vitest';
import { isUnresolved, typeScriptLinker } from '../../src/workspace/linking/typescript';
import { Workspace } from '../../src/workspace/workspace';
import { parseFixture } from '../support/fixture';

/** Links the class `Subject` of the fixture's first file. */
async function link(fixture: string) {
  const { files } = parseFixture(fixture);
  const workspace = await Workspace.of(new Map([...files, ['signal.ts', `import 'tsyringe';`]]));
  const linker = typeScriptLinker(workspace);
  const declaration = linker.declarationsIn([...files.keys()][0]).find(({ facts }) => facts.name === 'Subject');
  const scope = { declaration };
  const { fields, annotations } = declaration.facts;
  const types = fields.map(({ type }) => linker.resolveType(type, scope));
  return {
    linker,
    declaration,
    types,
    shown: types.map(show),
    decorators: annotations.map((annotation) => linker.resolveAnnotation(annotation, scope).key),
    constants: annotations.flatMap(({ args }) => args.map(({ value }) => plain(linker.constant(value, scope)))),
  };
}

function show(type) {
  if (type.kind === 'class') return type.key + (type.args.length ? `<${type.args.map(show)}>` : '');
  if (type.kind === 'array') return `${show(type.element)}[]`;
  return type.members?.map(show).join('|') ?? type.name ?? type.text;
}

function plain(constant) {
  if (constant.kind === 'class') return show(constant.type);
  if (constant.kind === 'array') return constant.items.map(plain);
  if (constant.kind === 'object') return Object.fromEntries([...constant.properties].map(([k, v]) => [k, plain(v)]));
  return constant.kind === 'literal' ? constant.value : constant.kind;
}

describe('types', () => {
  test('are followed through aliased imports, barrels, namespaces and default exports', async () => {
    const { shown } = await link(`
      //- /app/a.ts
      import { Renamed as Local, Space } from '../lib';
      import * as all from '../lib/index.js';
      import Anything from '../lib/other';
      class Subject { a: Local; b: all.Renamed; c: Space.Inner; d: Anything; e: all.nested.Port }
      //- /lib/index.ts
      export * from './loop';
      export * as nested from './port';
      //- /lib/loop.ts
      export * from './index';
      export { Port as Renamed, Space } from './port';
      //- /lib/port.ts
      export interface Port {}
      export namespace Space { export class Inner {} }
      //- /lib/other.ts
      export default class Other {}
    `);
    const port = 'lib/port.ts#Port';
    expect(shown).toEqual([port, port, 'lib/port.ts#Space.Inner', 'lib/other.ts#Other', port]);
  });

  test('expand aliases, and read every way to write an array', async () => {
    const { shown } = await link(`
      //- /a.ts
      interface P {}
      type Many<T> = ReadonlyArray<T>;
      type Maybe = P | undefined;
      type Loop = Loop[];
      class Subject<T> { a: Many<P>; b: readonly P[]; c: Maybe | null; d: Map<string, T>; e: Loop }
    `);
    expect(shown).toEqual(['a.ts#P[]', 'a.ts#P[]', 'a.ts#P|undefined|null', 'global#Map<string,T>', 'Loop[]']);
  });

  test('use inherited paths and the packages of a monorepo', async () => {
    const { shown } = await link(`
      //- /apps/api/src/a.ts
      import { A } from '@shared/a';
      import { B } from '@acme/core/lib/browser/b';
      import { C } from '@acme/core';
      import { D } from '#own/d';
      class Subject { a: A; b: B; c: C; d: D }
      //- /apps/api/src/own/d.ts
      export class D {}
      //- /apps/api/package.json
      { "imports": { "#own/*": "./dist/own/*.js" } }
      //- /apps/api/tsconfig.json
      { "extends": "../../tsconfig.base", /* a comment */ }
      //- /tsconfig.base.json
      { "extends": "./apps/api/tsconfig.json", "compilerOptions": { "paths": { "@shared/*": ["./shared/*"] } } }
      //- /shared/a/index.ts
      export class A {}
      //- /core/package.json
      { "name": "@acme/core", "main": "lib/common/index.js" }
      //- /core/src/browser/b.tsx
      export class B {}
      //- /core/src/common/index.ts
      export class C {}
    `);
    expect(shown).toEqual([
      'shared/a/index.ts#A',
      'core/src/browser/b.tsx#B',
      'core/src/common/index.ts#C',
      'apps/api/src/own/d.ts#D',
    ]);
  });

  test("use a referenced configuration, and a package's own output folder", async () => {
    const { shown } = await link(`
      //- /app/a.ts
      import { A } from '~a';
      import { B } from 'kit';
      class Subject { a: A; b: B }
      //- /app/own.ts
      export class A {}
      //- /app/tsconfig.json
      { "references": [{ "path": "./config/tsconfig.app.json" }] }
      //- /app/config/tsconfig.app.json
      { "compilerOptions": { "paths": { "~a": ["../own.ts"] } } }
      //- /kit/package.json
      { "name": "kit", "main": "compiled/b.js" }
      //- /kit/tsconfig.json
      { "compilerOptions": { "rootDir": "source", "outDir": "compiled" } }
      //- /kit/source/b.ts
      export class B {}
    `);
    expect(shown).toEqual(['app/own.ts#A', 'kit/source/b.ts#B']);
  });

  test('tell a library from a file that is not there', async () => {
    const { types } = await link(`
      //- /a.ts
      import { A } from '@scope/lib/deep';
      import { B } from './gone';
      import { C } from '@app/gone';
      import { D } from './empty';
      class Subject { a: A; b: B; c: C; d: D }
      //- /empty.ts
      //- /tsconfig.json
      { "compilerOptions": { "paths": { "@app/*": ["./*"] } } }
    `);
    expect(types[0].key).toBe('@scope/lib#A');
    expect(types.map(isUnresolved)).toEqual([false, true, true, true]);
  });
});

test('a decorator goes by its declared name and origin', async () => {
  const { decorators } = await link(`
    //- /a.ts
    import { Injectable as I, Service, Module } from './barrel';
    import * as di from '@theia/core/shared/inversify';
    @I() @Service @Module({}) @di.injectable() @Loose() class Subject {}
    //- /barrel.ts
    export { Injectable } from '@nestjs/common';
    export * from '@nestjs/common';
    export function Service() {}
  `);
  expect(decorators).toEqual([
    '@nestjs/common#Injectable',
    'barrel.ts#Service',
    '@nestjs/common#Module',
    'inversify#injectable',
    'global#Loose',
  ]);
});

test('constants are followed across files', async () => {
  const { constants } = await link(`
    //- /a.ts
    import { NAMES, Level, Other, LOOP } from './b';
    @D(NAMES.sms, Level.High, Other, () => Other, { name: \`\${Other.PREFIX}-x\`, ...NAMES }, [-1], LOOP)
    class Subject {}
    //- /b.ts
    export const NAMES = { sms: 'sms' } as const;
    export enum Level { Low = 4, High }
    export class Other { static readonly PREFIX = 'p' }
    export const LOOP = LOOP + LOOP;
  `);
  expect(constants).toEqual(['sms', 5, 'b.ts#Other', 'b.ts#Other', { name: 'p-x', sms: 'sms' }, [-1], 'unknown']);
});

test('subtypes are found under any name', async () => {
  const { linker, declaration } = await link(`
    //- /a.ts
    export default interface Subject {}
    export type Alias = Subject;
    //- /b.ts
    import Port from './a';
    export class B implements Port {}
    //- /c.ts
    import { Alias as Other } from './a';
    interface C extends Array<{ x: 1 }>, Other {}
    function make() { class Local implements Other {} }
    //- /d.ts
    interface Subject {}
    class Unrelated implements Subject {}
  `);
  expect(linker.directSubtypesOf(declaration).map(({ key }) => key)).toEqual(['b.ts#B', 'c.ts#C', 'c.ts#(1).Local']);
});

test('a name follows an edit to the barrel that it comes through', async () => {
  const files = {
    'a.ts': `import 'tsyringe';\nimport { Port } from './barrel';`,
    'barrel.ts': `export * from './one';`,
    'one.ts': 'export class Port {}',
    'two.ts': 'export class Port {}',
  };
  const fileOfPort = (workspace) => typeScriptLinker(workspace).names.resolve('Port', 'a.ts', 'type').file;
  const before = await Workspace.of(new Map(Object.entries(files)));
  expect(fileOfPort(before)).toBe('one.ts');
  expect(fileOfPort(await before.with(new Map([['barrel.ts', `export * from './two';`]])))).toBe('two.ts');
});

test.each([
  ['the file itself', 'a.ts', `import 'tsyringe';\nimport { Port } from './two';`],
  ['a file that exports what it imports', 'barrel.ts', `import { Port } from './two';\nexport { Port };`],
])('a name follows a changed import in %s, and the earlier workspace keeps its answer', async (_, path, text) => {
  const files = {
    'a.ts': `import 'tsyringe';\nimport { Port } from './barrel';`,
    'barrel.ts': `import { Port } from './one';\nexport { Port };`,
    'one.ts': 'export class Port {}',
    'two.ts': 'export class Port {}',
  };
  const fileOfPort = (workspace) => typeScriptLinker(workspace).names.resolve('Port', 'a.ts', 'type').file;
  const before = await Workspace.of(new Map(Object.entries(files)));
  expect(fileOfPort(before)).toBe('one.ts');
  expect(fileOfPort(await before.with(new Map([[path, text]])))).toBe('two.ts');
  expect(fileOfPort(before)).toBe('one.ts');
});
