// Projects in which reading a class runs code that the start-up has not. Each file has several versions, and any mix is
// valid. A type import loads nothing, so what it names is first evaluated when a point asks for it.

function versionsFor(library: string, starts: string[], late: string[]): Record<string, string[]> {
  const header = `import { container, Container, decorate, inject, injectable, optional, singleton } from '${library}';
import { Registry, TOKENS } from './tokens';`;
  const withHeader = (...versions: string[]) => versions.map((text) => `${header}\n${text}`);
  const imports = "import { A } from './a'; import { B } from './b';";
  return {
    'tokens.ts': ["'first'", "'second'", "Symbol('first')"].map(
      (first) => `export const TOKENS = { first: ${first}, second: 'second' };
      export class Registry { static key = 'first'; static count = 0; static next() { return 'key' + (this.count += 1); } }`,
    ),
    'a.ts': withHeader(
      ...[
        '',
        '@inject(TOKENS.first) one',
        '@inject(Registry.key) one, @inject(TOKENS.second) two',
        '@inject(Registry.next()) one',
        '@inject(LATE) one',
        '@inject(Late) one, @inject(Late.key) two',
        "@inject((TOKENS.second = 'first')) one",
      ].map(
        (points) =>
          `import type { LATE, Late } from './late';\n@injectable() export class A { constructor(${points}) {} }`,
      ),
    ),
    'b.ts': withHeader(
      ...[
        '{}',
        '{ constructor(@inject(TOKENS.second) one, @inject(Registry.key) two) {} }',
        '{ constructor(@inject(Registry.next()) one) {} }',
        "{ constructor(@inject('late') one, @inject(LATE) two) {} }",
        'extends Late {}',
        '{ constructor(@inject(Late) one) {} again(container) { container.get(TOKENS.first); } }',
      ].map((rest) => `import type { LATE, Late } from './late';\n@injectable() export class B ${rest}`),
    ),
    'late.ts': withHeader(
      ...[
        '@injectable() export class Late {}',
        "@singleton() export class Late { static key = 'first'; }",
        "@injectable() export class Late { static key = 'second'; constructor(@inject(TOKENS.second) one) {} }",
        "@injectable() export class Late {} Registry.key = 'second';",
        "@injectable() export class Late {} Late.key = 'first';",
        ...late,
      ].flatMap((text) => ["'first'", 'TOKENS.second'].map((token) => `export const LATE = ${token};\n${text}`)),
    ),
    'main.ts': withHeader(...starts.map((start) => `${imports}\n${start}`)),
  };
}

const INVERSIFY_START = `export const root = new Container();
root.bind('first').toConstantValue(1); root.bind('key1').toConstantValue(2);`;

export const INVERSIFY_VERSIONS = {
  'package.json': ['6', '8'].map((major) => `{ "dependencies": { "inversify": "${major}" } }`),
  ...versionsFor(
    'inversify',
    [
      "root.bind(A).toSelf(); root.bind('second').to(B); root.get(A);",
      'root.bind(B).toSelf(); root.bind(A).toSelf(); root.get(B);',
      "root.bind('second').toConstantValue(3).when(() => Registry.key === 'first'); root.bind(A).toSelf();",
      `root.bind(A).toSelf(); root.bind(B).toSelf();
      const child = new Container({ parent: root }); child.bind('second').to(B); child.get(A);`,
    ].map((start) => `${INVERSIFY_START}\n${start}`),
    [
      "import { root } from './main'; export class Late {} root.bind('late').to(Late);",
      "import { A } from './a'; export class Late {} decorate(optional(), A, 0);",
    ],
  ),
};

export const TSYRINGE_VERSIONS = versionsFor(
  'tsyringe',
  [
    "container.register('second', B); container.resolve(A);",
    'container.resolve(B); container.resolve(A);',
    "const child = container.createChildContainer(); child.register('second', B); child.resolve(A);",
  ].map((start) => `container.registerInstance('first', 1); container.registerInstance('key1', 2);\n${start}`),
  ["export class Late {} container.register('late', Late);"],
);
