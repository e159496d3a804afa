// A Nest project in which code changes what other files made. Each file has several versions, and any mix is valid.

const HEADER = `import { ConfigurableModuleBuilder, Global, Inject, Injectable, Module, UseGuards } from '@nestjs/common';
import { A, B, Registered } from './services';
import { counter, list, Registry, TOKENS } from './shared';`;

const withHeader = (...versions: string[]) => versions.map((text) => `${HEADER}\n${text}`);

const shared = (more: string) => `export const list = [];
export const TOKENS = { first: 'first' };
export class Registry { static all = []; static key = 'first'; }
let count = 0;
export function counter() { return 'token' + (count += 1); }
${more}`;

const services = (decorator: string) => `import { Inject, Injectable } from '@nestjs/common';
import { Collect } from './decorators';
import { Registry, TOKENS } from './shared';
@Injectable() export class A {}
@Injectable() export class B { constructor(a: A, @Inject(TOKENS.first) b, @Inject(Registry.key) c) {} }
${decorator} export class Registered {}`;

const main = (start: string) => `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app';
import { One } from './one';
import { list, TOKENS } from './shared';
${start}`;

export const NEST_VERSIONS: Record<string, string[]> = {
  'package.json': ['10', '11', '12'].map((major) => `{ "dependencies": { "@nestjs/core": "^${major}.0.0" } }`),
  'shared.ts': ['', "list.push({ provide: 'first', useValue: 0 });", 'TOKENS.first = counter();'].map(shared),
  'services.ts': ['@Injectable()', '@Collect()', '@Collect() @Injectable()'].map(services),
  'decorators.ts': withHeader(
    'export const Collect = () => Injectable();',
    'export const Collect = () => (target) => { list.push(target); };',
    'export const Collect = () => (target) => { Registry.all.push(target); Registry.key = target.name; };',
    'export const Collect = () => (target) => { const own = []; own.push(Injectable()); own[0](target); };',
  ),
  'effects.ts': withHeader(
    'export const extra = [];',
    'export const extra = []; list.unshift(B);',
    "export const extra = [A]; Object.assign(TOKENS, { first: 'second' });",
    'export const extra = list.reverse();',
    "import { One } from './one'; export const extra = []; Reflect.defineMetadata('exports', [A], One);",
    "import { looped } from './two'; export const extra = [B, ...looped];",
    "import { looped } from './two'; export const extra = [A]; looped.push(Registered);",
    "export const extra = [{ provide: counter(), useValue: 1 }, { provide: Symbol('own'), useValue: 1 }];",
  ),
  'one.ts': withHeader(
    '@Module({ providers: [A, ...list], exports: [A, ...list] }) export class One {}',
    '@Global() @Module({ providers: [A, ...Registry.all], exports: Registry.all }) export class One {}',
    '@Module({ providers: [{ provide: counter(), useClass: A }, B] }) export class One {}',
    `@Module({}) export class One {
      static made = [];
      static with(cls) { this.made.push(cls); return { module: One, providers: [...this.made], exports: [cls] }; }
    }`,
    `const { ConfigurableModuleClass } = new ConfigurableModuleBuilder().setClassMethodName('with')
      .setExtras({}, (module) => { module.providers.push(A); return module; }).build();
    @Module({}) export class One extends ConfigurableModuleClass {}`,
  ),
  'two.ts': withHeader(
    'export const looped = []; @Module({ providers: [B] }) export class Two {}',
    `import { extra } from './effects'; import { One } from './one';
    export const looped = [...extra];
    @Module({ imports: [One], providers: [...looped, ...list] }) export class Two {}`,
    `import { One } from './one';
    export const looped = [];
    @Module({ imports: [One.with(B)], providers: [B, ...looped], exports: [One] }) export class Two {}`,
    `export const looped = [];
    const guard = (token) => { class Guard { constructor(@Inject(token) given) {} } return Guard; };
    @UseGuards(guard(A), guard(counter())) class Host {}
    @Module({ providers: [Host, { provide: 'first', useClass: guard(B) }] }) export class Two {}`,
  ),
  'app.ts': withHeader(
    ...[
      'imports: [One, Two]',
      'imports: [Two, One], providers: [B]',
      'imports: [Two], providers: extra',
      'imports: [One.with(A), Two], providers: [...extra, ...list, Registered]',
    ].map(
      (lists) => `import { extra } from './effects'; import { One } from './one'; import { Two } from './two';
      @Module({ ${lists} }) export class AppModule {}`,
    ),
  ),
  'main.ts': [
    'NestFactory.create(AppModule);',
    "TOKENS.first = 'token1'; NestFactory.create(AppModule);",
    'export function start() { list.push(One); return NestFactory.create(AppModule); }',
    'export const app = NestFactory.create(One);',
    '',
  ].map(main),
};
