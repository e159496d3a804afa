import { describe, expect, test } from 'vitest';
import { describeGuard, itemsOf } from '../../src/workspace/values/choices';
import { decoratorsOf } from '../../src/workspace/values/decorators';
import { designTypeOf } from '../../src/workspace/values/designType';
import { Evaluator } from '../../src/workspace/values/evaluator';
import { StagedKeeper } from '../../src/workspace/values/stagedKeeper';
import { tokenKey, tokenText } from '../../src/workspace/values/tokens';
import { Workspace } from '../../src/workspace/workspace';
import { parseFixture } from '../support/fixture';

async function evaluatorFor(code: string, model = {}) {
  const { files } = parseFixture(`//- /main.ts\nimport 'tsyringe';\n${code}`);
  const workspace = await Workspace.of(files);
  return new Evaluator(workspace, model, new StagedKeeper(workspace));
}

/** The items of the variable `list`, each with its guards. */
async function listIn(code: string) {
  const evaluator = await evaluatorFor(code);
  return itemsOf(evaluator.files.scopeOf('main.ts').get('list')).map(({ value, guards, spread }) =>
    [(spread ? '...' : '') + tokenText(value), ...guards.map((guard) => describeGuard(guard).text)].join(' '),
  );
}

describe('lists', () => {
  test.each([
    ['spreads and constants', `const a = [1]; const list = [...a, 2, ...[3].concat(4, [5])];`, '1,2,3,4,5'],
    ['map and filter', `const list = [1, 2, 3].filter((n) => n > 1).map((n, i) => \`\${n}:\${i}\`);`, '2:0,3:1'],
    ['flattening', `const list = [[1], [[2]]].flat(2).flatMap((n) => [n, n]);`, '1,1,2,2'],
    ['later pushes', `const list = [1]; list.push(2); [3].forEach((n) => list.unshift(n));`, '3,1,2'],
    ['enums', `enum E { A = 'a', B = 'b' } const list = Object.values(E);`, 'a,b'],
    [
      'destructuring',
      `const { a, b: [c, ...d], e = 5, ...f } = { a: 1, b: [2, 3], g: 6 }; const list = [a, c, ...d, e, f.g];`,
      '1,2,3,5,6',
    ],
    ['closures', `const add = (a) => (b = 1) => a + b; const list = [add(1)(), add(1)(2)];`, '2,3'],
    ['sets', `const list = [...new Set([1, 2, 1])];`, '1,2'],
    ['reduce', `const list = [1, 2].reduce((all, n) => [n, ...all], []);`, '2,1'],
    [
      'loops',
      `const list = []; for (const k in { a: 1, b: 2, c: 3 }) { if (k === 'b') continue; list.push(k); }`,
      'a,c',
    ],
    [
      'a switch',
      `function f(k) { switch (k) { case 1: case 2: return 'low'; case 3: break; default: return 'high'; } return 'three'; } const list = [2, 3, 4].map(f);`,
      'low,three,high',
    ],
    [
      'namespaces',
      `class A {} namespace A { export const x = 1; } namespace B.C { export const y = A.x + 1; } const list = [A.x, B.C.y];`,
      '1,2',
    ],
    [
      'static methods',
      `class A { static n = 1; static of() { return [this.name, A.n]; } } class B extends A { static of() { return [...super.of(), 2]; } } const list = B.of();`,
      'B,1,2',
    ],
    [
      'instances',
      `class A { x = 1; constructor(public y) {} } class B extends A { x = 3; constructor() { super(2); } } const { x, y } = new B(); const list = [x, y];`,
      '3,2',
    ],
    ['promises', `const list = await Promise.all([Promise.resolve(1).then((n) => n + 1)]);`, '2'],
    [
      'library calls',
      `import { Lib } from 'lib'; const list = [Lib.forRoot(1).x, ...Lib.all()];`,
      'Lib.forRoot(1).x,...Lib.all()',
    ],
    [
      'whole modules',
      `import * as all from './all';\nconst list = Object.values(all);\n//- /all.ts\nexport * from './a'; export interface I {}\n//- /a.ts\nexport class A {}`,
      'A',
    ],
  ])('follow %s', async (_, code, expected) => {
    expect((await listIn(code)).join()).toBe(expected);
  });
});

describe('undecided tests', () => {
  test.each([
    [`const list = [env.a ? 1 : 2];`, ['1 only if env.a', '2 unless env.a']],
    [`const list = [!env.a && 1, null].filter(Boolean);`, ['1 unless env.a']],
    [
      `const list = []; if (env.a !== 'x') list.push(1); else list.push(2);`,
      ["1 unless env.a === 'x'", "2 only if env.a === 'x'"],
    ],
    [`function f() { if (env.a) return [1]; return [2]; } const list = f();`, ['1 only if env.a', '2 unless env.a']],
    [`function f() { if (!env.a) throw new Error(); return [1]; } const list = f();`, ['1']],
    [`let list = [0]; if (env.a) list = [1]; else list = [2];`, ['2 unless env.a', '1 only if env.a']],
    [`const { list } = { list: [1], ...(env.a ? { list: [2] } : {}) };`, ['2 only if env.a', '1 unless env.a']],
  ])('%s', async (code, expected) => {
    expect(await listIn(code)).toEqual(expected);
  });
});

test('symbols are one token only where they are at run time', async () => {
  const evaluator = await evaluatorFor(`
    const make = () => Symbol('a');
    const list = [make(), make(), Symbol.for('a'), Symbol.for('a'), 'a'];`);
  const keys = itemsOf(evaluator.files.scopeOf('main.ts').get('list')).map(({ value }) => tokenKey(value));
  expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 1, 2, 2, 4]);
});

describe('code without an end gives an unknown value', () => {
  const chain = Array.from({ length: 10_000 }, (_, n) => `const v${n} = v${n + 1};`).join('\n');
  const doubling = Array.from({ length: 60 }, (_, n) => `const d${n + 1} = [...d${n}, ...d${n}];`).join('\n');
  test.each([
    ['a cycle of constants', `const a = b; const b = a; const list = [a];`],
    ['recursion', `const f = () => f(); const list = [f()];`],
    ['branching recursion', `const f = (n) => f(n) + f(n) + f(n); const list = [f(1)];`],
    ['a long chain', `${chain} const v10000 = 1; const list = [v0];`],
    ['a list that doubles', `const d0 = [1]; ${doubling} const list = [d60.length];`],
    ['a class that extends itself', `class A extends B {} class B extends A {} const list = [new A().x];`],
  ])('%s', async (_, code) => {
    expect(await listIn(code)).toEqual(['?']);
  });
});

test('a model sees calls in functions that nothing calls', async () => {
  const seen = [];
  const evaluator = await evaluatorFor(
    `import { start, on } from 'lib';
     start(1);
     export function handler() { on('ready', () => start(2)); }
     class Server { port = 3; container = 0; listen() { start(this.port, this.container); } }`,
    { onCall: ({ callee, args }) => void (callee.name === 'start' && seen.push(tokenText(args[0]))) },
  );
  evaluator.run('main.ts');
  evaluator.runUncalled('main.ts', /^start$/);
  expect(seen.sort()).toEqual(['1', '2', '3']);
});

async function subjectIn(code: string) {
  const evaluator = await evaluatorFor(code);
  const subject = evaluator.files.scopeOf('main.ts').get('Subject');
  return { evaluator, subject, parameters: subject.declaration.facts.constructors[0].parameters };
}

test("a project's own decorators are opened", async () => {
  const { evaluator, subject, parameters } = await subjectIn(`
    import { Inject, Optional, applyDecorators } from 'lib';
    const Named = (name) => Inject(\`\${name}Token\`);
    const Both = () => applyDecorators(Named('b'), Optional());
    function Manual(target, key, index) { Inject('c')(target, key, index); }
    class Subject { constructor(@Named('a') a, @Both() b, @Manual c) {} }`);
  const applied = parameters.map((parameter) =>
    decoratorsOf(evaluator, subject, parameter).map(
      ({ name, args }) => `${name}(${args.map((arg) => tokenText(arg))})`,
    ),
  );
  expect(applied).toEqual([['Inject(aToken)'], ['Inject(bToken)', 'Optional()'], ['Inject(c)']]);
});

test('a parameter has the type that the compiler records', async () => {
  const { evaluator, subject, parameters } = await subjectIn(`
    import type { B } from './b';
    class A {} interface I {}
    class Subject { constructor(a: A, b: B, c: I, d: A | null, e: string, f?: A) {} }
    //- /b.ts
    export class B {}
    //- /tsconfig.json
    { "compilerOptions": { "strict": true } }`);
  const types = parameters.map((parameter) => designTypeOf(evaluator, subject, parameter));
  expect(types.map((type) => (type.erased ? `${type.erased} ${type.cause}` : tokenText(type.value)))).toEqual([
    'A',
    'Function type-import',
    'Object interface',
    'Object nullable',
    'String primitive',
    'A',
  ]);
});
