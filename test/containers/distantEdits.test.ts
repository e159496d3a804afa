import { expect, test } from 'vitest';
import { graphToJson } from '../../src/features/exports/json';
import { cold, edited } from '../properties/history';

// Each edit changes what a point receives, without touching the point.

const NEST = "import { Global, Inject, Injectable, Module, Scope } from '@nestjs/common';";

const START = `import { NestFactory } from '@nestjs/core';
import { AppModule } from './AppModule';
NestFactory.create(AppModule);`;

/** Each class in a file of its name, which imports the others that it mentions. */
function nestProject(classes: Record<string, string>) {
  const files = Object.entries(classes).map(([name, code]): [string, string] => {
    const imports = Object.keys(classes)
      .filter((other) => other !== name && new RegExp(`\\b${other}\\b`).test(code))
      .map((other) => `import { ${other} } from './${other}';`);
    return [`${name}.ts`, [NEST, ...imports, code].join('\n')];
  });
  return new Map([...files, ['main.ts', START]]);
}

const module = (name: string, lists: string, mark = '') => ({
  [name]: `${mark} @Module({ ${lists} }) export class ${name} {}`,
});

const offering = (name: string, mark?: string) =>
  module(name, "providers: [{ provide: 'mail', useValue: 1 }], exports: ['mail']", mark);

const SHOP = { Shop: "@Injectable() export class Shop { constructor(@Inject('mail') mail) {} }" };

const shopImporting = (imports: string) => ({
  ...SHOP,
  ...module('Sales', `imports: [${imports}], providers: [Shop]`),
});

test.each<[string, Map<string, string>, [file: string, from: string, to: string]]>([
  [
    'a module no longer passes another on',
    nestProject({
      ...offering('Mail'),
      ...module('Shared', 'imports: [Mail], exports: [Mail]'),
      ...shopImporting('Shared'),
      ...module('AppModule', 'imports: [Sales]'),
    }),
    ['Shared.ts', 'exports: [Mail]', ''],
  ],
  [
    'two global modules change places',
    nestProject({
      ...offering('First', '@Global()'),
      ...offering('Second', '@Global()'),
      ...shopImporting(''),
      ...module('AppModule', 'imports: [First, Second, Sales]'),
    }),
    ['AppModule.ts', '[First, Second,', '[Second, First,'],
  ],
  [
    'an alias comes to stand for another provider',
    nestProject({
      ...module('Smtp', "providers: [{ provide: 'smtp', useValue: 1 }], exports: ['smtp']"),
      ...module('Relay', 'providers: []'),
      ...module(
        'Mail',
        "imports: [Relay, Smtp], providers: [{ provide: 'mail', useExisting: 'smtp' }], exports: ['mail']",
      ),
      ...shopImporting('Mail'),
      ...module('AppModule', 'imports: [Sales]'),
    }),
    ['Relay.ts', 'providers: []', "providers: [{ provide: 'smtp', useValue: 2 }], exports: ['smtp']"],
  ],
  [
    'a ring of imports is entered from its other side',
    nestProject({
      Clock: "import './Shop';\n@Injectable() export class Clock {}",
      Shop: '@Injectable() export class Shop { constructor(@Inject(Clock) clock) {} }',
      ...module('Sales', 'providers: [Shop, Clock]'),
      ...module('AppModule', 'imports: [Sales]'),
    }).set('main.ts', `import './Shop';\n${START}`),
    ['main.ts', './Shop', './Clock'],
  ],
  [
    'a provider of another module becomes request-scoped',
    nestProject({
      Mailer: '@Injectable() export class Mailer {}',
      ...module('Mail', "providers: [{ provide: 'mail', useClass: Mailer }], exports: ['mail']"),
      ...shopImporting('Mail'),
      ...module('AppModule', 'imports: [Sales]'),
    }),
    ['Mailer.ts', '@Injectable()', '@Injectable({ scope: Scope.REQUEST })'],
  ],
  [
    'a tsyringe class that only a point names comes to register itself',
    new Map([
      ['clock.ts', "import { injectable, singleton } from 'tsyringe';\n@injectable() export class Clock {}"],
      ['tokens.ts', "import type { Clock } from './clock';\nexport const clock = () => Clock;"],
      [
        'main.ts',
        `import { container, inject, injectable } from 'tsyringe';
        import { clock } from './tokens';
        @injectable() class Shop { constructor(@inject(clock()) clock) {} }
        container.resolve(Shop);`,
      ],
    ]),
    ['clock.ts', '@injectable()', '@singleton()'],
  ],
  [
    'a method body comes to load a file that registers a token',
    new Map([
      ['mail.ts', "import { container } from 'tsyringe';\ncontainer.registerInstance('mail', 1);"],
      [
        'main.ts',
        `import { container, inject, injectable } from 'tsyringe';
        @injectable() class Shop { constructor(@inject('mail') mail) {} open() { return 1; } }
        container.resolve(Shop);`,
      ],
    ]),
    ['main.ts', 'return 1', "return import('./mail')"],
  ],
  [
    'a method body comes to mention a helper that binds a token',
    new Map([
      [
        'settings.ts',
        `import type { Container } from 'inversify';
        export function bindSettings(container: Container) { container.bind('Url').toConstantValue(1); }
        export class Starter { start(run) { run(1); } }`,
      ],
      ['main.ts', "import { Container } from 'inversify';\nimport './settings';\nnew Container().get('Url');"],
    ]),
    ['settings.ts', 'run(1)', 'run(bindSettings)'],
  ],
])('%s', async (_, files, [path, from, to]) => {
  const before = await cold(files);
  const change = new Map([[path, files.get(path).replace(from, to)]]);
  const after = await edited(before, change);
  const wiringOf = ({ graph }) => graph.containers.map(({ beans, injections }) => [beans, injections]);
  expect(wiringOf(after)).not.toEqual(wiringOf(before));
  expect(graphToJson(after)).toBe(graphToJson(await cold(new Map([...files, ...change]))));
});
