import { describe, expect, test } from 'vitest';
import { editedTexts, workingFixes } from '../../../src/analysis/fixes';
import { analyseFixture } from '../../support/analyse';
import { applyFix, fixTitles } from '../../support/checkFix';
import { loadFixtures } from '../../support/fixture';

const NEST = `import { Inject, Injectable, Module } from '@nestjs/common';\nimport { NestFactory } from '@nestjs/core';`;

/** One file, in which `AppModule` is the root. */
const app = (code: string) => `//- /main.ts\n${NEST}\n${code}\nNestFactory.create(AppModule);\n`;

/** The lines that a fix adds or changes. */
async function changes(fixture: string, code: string, title: string) {
  const texts = Object.values(await applyFix(fixture, code, title));
  return texts.flatMap((text) => text.split('\n')).filter((line) => !fixture.split('\n').includes(line));
}

function shop({ mail = 'providers: [Mailer]', imports = '' }) {
  return `
//- /mail/mailer.ts
import { Injectable } from '@nestjs/common';
@Injectable() export class Mailer {}
//- /mail/mail.module.ts
import { Module } from '@nestjs/common';
import { Mailer } from './mailer';
@Module({ ${mail} }) export class MailModule {}
//- /orders.ts
import { Injectable } from '@nestjs/common';
import { Mailer } from './mail/mailer';
@Injectable() export class Orders { constructor(mailer: Mailer) {} }
//- /main.ts
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Orders } from './orders';
${imports && `import { ${imports} } from './mail/mail.module';`}
@Module({ imports: [${imports}], providers: [Orders] }) class AppModule {}
NestFactory.create(AppModule);
`;
}

describe('missing-bean', () => {
  test('a provider that is not exported', async () => {
    const fixture = shop({ imports: 'MailModule' });
    expect(await fixTitles(fixture, 'missing-bean')).toEqual([
      'Export Mailer from MailModule',
      'Add Mailer to the providers of AppModule, as another instance',
    ]);
    expect(await changes(fixture, 'missing-bean', 'Export Mailer from MailModule')).toEqual([
      '@Module({ providers: [Mailer], exports: [Mailer] }) export class MailModule {}',
    ]);
  });

  test('a module that is not imported', async () => {
    const fixture = shop({ mail: 'providers: [Mailer], exports: [Mailer]' });
    expect(await changes(fixture, 'missing-bean', 'Import MailModule into AppModule')).toEqual([
      "import { MailModule } from './mail/mail.module';",
      '@Module({ imports: [MailModule], providers: [Orders] }) class AppModule {}',
    ]);
  });

  test('a provider that is neither exported nor imported', async () => {
    const [best] = await fixTitles(shop({}), 'missing-bean');
    expect(best).toBe('Export Mailer from MailModule and import that into AppModule');
  });

  test('a new provider goes to the module that still exports it, or else the one beside its class', async () => {
    const title = 'Add Mailer to the providers of MailModule';
    for (const mail of ['exports: [Mailer]', 'providers: []']) {
      expect((await fixTitles(shop({ mail, imports: 'MailModule' }), 'missing-bean'))[0]).toBe(title);
    }
  });

  test('a list that is a shared constant is extended in place', async () => {
    const fixture = app(`
@Injectable() class Clock {}
@Injectable() class Shop { constructor(clock: Clock) {} }
const providers = [Shop];
@Module({ providers }) class AppModule {}`);
    expect(await changes(fixture, 'missing-bean', 'Add Clock to the providers of AppModule')).toEqual([
      '@Module({ providers: [...providers, Clock] }) class AppModule {}',
    ]);
  });

  test('an import that closes a loop of files gets forwardRef', async () => {
    const fixture = `
//- /users.ts
import { Injectable, Module } from '@nestjs/common';
import { AuthModule } from './auth';
@Module({ imports: [AuthModule], providers: [{ provide: 'users', useValue: [] }], exports: ['users'] })
export class UsersModule {}
//- /auth.ts
import { Inject, Injectable, Module } from '@nestjs/common';
@Injectable() class Auth { constructor(@Inject('users') users: unknown) {} }
@Module({ providers: [Auth] }) export class AuthModule {}
//- /main.ts
import { NestFactory } from '@nestjs/core';
import { UsersModule } from './users';
NestFactory.create(UsersModule);
`;
    expect(await changes(fixture, 'missing-bean', 'Import UsersModule into AuthModule')).toContain(
      '@Module({ providers: [Auth], imports: [forwardRef(() => UsersModule)] }) export class AuthModule {}',
    );
  });

  test('an abstract token gets an implementation, and a list of them a factory', async () => {
    const types = 'abstract class Port {}\n@Injectable() class Sms implements Port {}';
    const single = app(`${types}
@Injectable() class Shop { constructor(port: Port) {} }
@Module({ providers: [Shop] }) class AppModule {}`);
    expect(await changes(single, 'missing-bean', 'Provide Sms as Port in AppModule')).toEqual([
      '@Module({ providers: [Shop, { provide: Port, useClass: Sms }] }) class AppModule {}',
    ]);
    const list = app(`${types}
@Injectable() class Shop { constructor(@Inject('ports') ports: Port[]) {} }
@Module({ providers: [Shop, Sms] }) class AppModule {}`);
    const [line] = await changes(list, 'missing-bean', 'Provide ports in AppModule as a list of its 1 Port provider');
    expect(line).toContain("{ provide: 'ports', inject: [Sms], useFactory: (...all: unknown[]) => all }");
  });

  test('a misspelt token', async () => {
    const fixture = app(`
const MAIL_OPTIONS = 'mail-options';
@Injectable() class Shop { constructor(@Inject('mail-option') options: unknown) {} }
@Module({ providers: [Shop, { provide: MAIL_OPTIONS, useValue: {} }] }) class AppModule {}`);
    expect(await changes(fixture, 'missing-bean', 'Inject mail-options')).toEqual([
      '@Injectable() class Shop { constructor(@Inject(MAIL_OPTIONS) options: unknown) {} }',
    ]);
  });

  test('a Mongoose model is registered with its schema', async () => {
    const fixture = app(`import { InjectModel, SchemaFactory } from '@nestjs/mongoose';
class Order {}
const OrderSchema = SchemaFactory.createForClass(Order);
@Injectable() class Shop { constructor(@InjectModel(Order.name) orders: unknown) {} }
@Module({ providers: [Shop] }) class AppModule {}`);
    const [, line] = await changes(fixture, 'missing-bean', 'Import MongooseModule.forFeature() into AppModule');
    expect(line).toContain('imports: [MongooseModule.forFeature([{ name: Order.name, schema: OrderSchema }])]');
  });

  test("a library's module", async () => {
    const fixture = app(`import { InjectRepository } from '@nestjs/typeorm';
class Order {}
@Injectable() class Shop { constructor(@InjectRepository(Order) orders: unknown) {} }
@Module({ providers: [Shop] }) class AppModule {}`);
    expect(await changes(fixture, 'missing-bean', 'Import TypeOrmModule.forFeature() into AppModule')).toEqual([
      "import { InjectRepository, TypeOrmModule } from '@nestjs/typeorm';",
      '@Module({ providers: [Shop], imports: [TypeOrmModule.forFeature([Order])] }) class AppModule {}',
    ]);
  });
});

describe('erased-token', () => {
  test('an interface is injected by the token of its implementation', async () => {
    const fixture = app(`
interface Notifier {}
const NOTIFIER = Symbol('NOTIFIER');
@Injectable() class Sms implements Notifier {}
@Injectable() class Shop { constructor(private notifier: Notifier) {} }
@Module({ providers: [Shop, { provide: NOTIFIER, useClass: Sms }] }) class AppModule {}`);
    expect(await changes(fixture, 'erased-token', 'Inject NOTIFIER')).toEqual([
      '@Injectable() class Shop { constructor(@Inject(NOTIFIER) private notifier: Notifier) {} }',
    ]);
  });

  test('a type import becomes a plain one', async () => {
    const fixture = `//- /clock.ts\nexport class Clock {}\n//- /shop.ts
import { Injectable } from '@nestjs/common';
import type { Clock } from './clock';
@Injectable() export class Shop { constructor(clock: Clock) {} }
${app(`import { Clock } from './clock';\nimport { Shop } from './shop';\n@Module({ providers: [Shop, Clock] }) class AppModule {}`)}`;
    expect((await applyFix(fixture, 'erased-token', 'Import Clock as a value'))['shop.ts']).toContain(
      "import { Clock } from './clock';",
    );
  });

  test('a parameter with a default becomes optional', async () => {
    const fixture = app(
      '@Injectable() class Shop { constructor(tries = 3) {} }\n@Module({ providers: [Shop] }) class AppModule {}',
    );
    expect(await changes(fixture, 'erased-token', 'Mark tries @Optional()')).toContain(
      '@Injectable() class Shop { constructor(@Optional() tries = 3) {} }',
    );
  });
});

describe('the first fix of each finding in a fixture', () => {
  const fixtures = loadFixtures('nest');
  test.for([
    ['a cycle without forwardRef', 'Break the cycle with forwardRef', "@Inject(forwardRef(() => 'billing')) billing"],
    [
      'two classes that import each other',
      'Break the cycle with forwardRef',
      '@Inject(forwardRef(() => Orders)) orders',
    ],
    [
      'a token declared beside the module',
      'Inject OPTIONS with forwardRef',
      '@Inject(forwardRef(() => OPTIONS)) options',
    ],
    [
      'modules that import each other without',
      'Refer to OrdersModule with forwardRef',
      '[forwardRef(() => OrdersModule)]',
    ],
    ['a class without any decorator', 'Add @Injectable() to Shop', '@Injectable()\nclass Shop'],
    ['the last entry for a token wins', 'Remove the entry that has no effect', 'providers: [\n    //! warning'],
    ['exporting a token that is merely imported', 'Export MailModule instead', 'exports: [MailModule]'],
    ['exporting a module that is not imported', 'Add MailModule to the imports of AppModule', 'imports: [MailModule]'],
    ['a provider among the imports', 'Move Mailer to the providers', '{ imports: [], providers: [Mailer] }'],
    ['imports are not passed on', 'Import MailModule into AppModule', 'imports: [SharedModule, MailModule]'],
    ['ConfigModule is not global', 'Import ConfigModule into MailModule', 'imports: [ConfigModule]'],
    [
      'an async factory sees its own imports',
      'Import SettingsModule into MailModule',
      'imports: [SettingsModule] }) class',
    ],
  ])('%s', async ([name, title, result]) => {
    const snapshot = await analyseFixture(fixtures.filter((fixture) => fixture.title.includes(name))[0]);
    const [fix] = await workingFixes(snapshot, snapshot.findings[0]);
    expect(fix.title).toBe(title);
    expect([...editedTexts(snapshot.workspace, fix.edits).values()].join('\n')).toContain(result);
  });
});
