import { describe, expect, test } from 'vitest';
import { lensesIn } from '../../src/features/lenses';
import { LENS_KINDS, type LensKind } from '../../src/model/settings';
import { analyseFixture } from '../support/analyse';
import { java, namesAt, NOTIFIERS, orders, typescript, xml } from './cursor';

const ORDERS = 'shop/Orders.java';

async function lensesOf(fixture: string, kinds: readonly LensKind[], file = ORDERS) {
  const snapshot = await analyseFixture(fixture);
  return lensesIn(snapshot, file, new Set(kinds)).map(({ title, action }) => ({
    title,
    action: action.kind,
    places: namesAt(snapshot, 'places' in action ? action.places : []),
  }));
}

async function titlesOf(fixture: string, kind: LensKind, file = ORDERS) {
  return (await lensesOf(fixture, [kind], file)).map(({ title }) => title);
}

describe('points', () => {
  test.each([
    ['@Autowired @Qualifier("sms") Notifier notifier;', '→ Sms · @Qualifier, over 1 other', 'open'],
    ['@Autowired List<Notifier> all;', '→ 2 beans · Email, Sms', 'open'],
    ['@Autowired Notifier notifier;', '⚠ ambiguous · Email or Sms', 'fix'],
    ['interface Mailer {} @Autowired Mailer mailer;', '⚠ missing · no Mailer', 'fix'],
    ['interface Mailer {} @Autowired Optional<Mailer> mailer;', '→ nothing · optional', 'explain'],
    ['@Autowired javax.sql.DataSource source;', expect.stringMatching(/^→ external · /), 'explain'],
  ])('%s', async (member, title, action) => {
    expect(await lensesOf(orders(member), ['points'])).toMatchObject([{ title, action }]);
  });

  test('a click on a collection leads to each bean, in order', async () => {
    const [{ places }] = await lensesOf(orders('@Autowired List<Notifier> all;'), ['points']);
    expect(places).toEqual(['shop/Notifier.java Email', 'shop/Notifier.java Sms']);
  });

  test('points that share a line are named, and give a reason only where there was a choice', async () => {
    const fixture = orders('Orders(Clock clock, @Qualifier("sms") Notifier one, List<Notifier> all) {}');
    expect(await titlesOf(fixture, 'points')).toEqual(['clock → Clock', 'one → Sms · @Qualifier', 'all → 2 beans']);
  });

  test('on a packed line only those that need attention are named', async () => {
    const fixture = orders('Orders(Clock a, Sms b, Notifier c, Email d) {}');
    expect(await titlesOf(fixture, 'points')).toEqual(['→ Clock', '→ Sms', 'c ⚠ ambiguous · Email or Sms', '→ Email']);
  });

  test('TypeScript and XML read the same', async () => {
    const script = typescript(
      'shop',
      `interface Notifier {}
      @Component() class Email implements Notifier {}
      @Component() @Primary() class Sms implements Notifier {}
      @Service() class Orders {
        @Autowired() notifier!: Notifier;
      }`,
    );
    expect(await titlesOf(script, 'points', 'shop.ts')).toEqual(['→ Sms · @Primary, over 1 other']);
    const beans = xml('<bean id="shop" class="shop.Shop">\n<property name="notifier" ref="sms"/>\n</bean>');
    expect(await titlesOf(beans, 'points', 'beans.xml')).toEqual([expect.stringMatching(/^→ sms/i)]);
  });
});

describe('a class that several containers or beans share', () => {
  const shared = java('shop/Orders', '@Service public class Orders {\n@Autowired Notifier notifier;\n}');
  const contract = java('shop/Notifier', 'public interface Notifier {}');
  const application = (name: string, beans: string) =>
    java(
      `${name.toLowerCase()}/${name}`,
      `@SpringBootApplication @Import(shop.Orders.class) class ${name} {}\n${beans}`,
    );
  const notifier = (name: string) => `@Component class ${name} implements shop.Notifier {}`;

  test('has one lens where they agree', async () => {
    const fixture =
      orders('@Autowired Clock clock;') +
      ['One', 'Two'].map((name) => java(`shop/${name}`, `@SpringBootApplication class ${name} {}`)).join('');
    expect(await titlesOf(fixture, 'points')).toEqual([expect.stringMatching(/^→ Clock/)]);
    expect(await titlesOf(fixture, 'beans')).toEqual(['singleton · not injected']);
  });

  test('has one for each where two differ', async () => {
    const fixture = shared + contract + application('Back', notifier('Email')) + application('Front', notifier('Sms'));
    expect(await titlesOf(fixture, 'points')).toEqual([
      expect.stringMatching(/^→ Email.* · in Back$/),
      expect.stringMatching(/^→ Sms.* · in Front$/),
    ]);
  });

  test('has one lens without a reason where only the reasons differ', async () => {
    const sms = java('shop/Sms', '@Component @Primary public class Sms implements Notifier {}');
    const applications = application('Back', notifier('Email')) + application('Front', '');
    const fixture =
      shared + contract + sms + applications.replaceAll('shop.Orders.class', '{shop.Orders.class, shop.Sms.class}');
    expect(await lensesOf(fixture, ['points'])).toEqual([
      { title: '→ Sms', action: 'open', places: ['shop/Sms.java Sms'] },
    ]);
  });

  test('has a count where many differ', async () => {
    const subclasses = ['Email', 'Sms', 'Clock'].map((type) => `@Service class ${type}User extends Orders<${type}> {}`);
    const base = `abstract class Orders<T> {\n@Autowired T part;\n}\n${subclasses.join('\n')}`;
    const lenses = await lensesOf(NOTIFIERS + java('shop/Orders', base), ['points']);
    expect(lenses).toMatchObject([{ title: '→ differs in 3 cases', places: { length: 3 } }]);
  });
});

describe('beans', () => {
  test('tell where they arrive, where they tie, and why they are off', async () => {
    const fixture = orders('@Autowired Notifier any;\n@Autowired Sms sms;\n@Autowired Clock a;\n@Autowired Clock b;');
    expect(await lensesOf(fixture, ['beans'], 'shop/Notifier.java')).toEqual([
      { title: 'singleton · candidate at 1 place', action: 'list', places: [`${ORDERS} any`] },
      {
        title: 'singleton · injected at 1 place · candidate at 1 place',
        action: 'list',
        places: [`${ORDERS} sms`, `${ORDERS} any`],
      },
      { title: expect.stringMatching(/^inactive · .*mobile/), action: 'explain', places: [] },
      { title: 'singleton · injected at 2 places', action: 'list', places: [`${ORDERS} a`, `${ORDERS} b`] },
    ]);
  });

  test('tell their scope and laziness, and lead to the graph', async () => {
    const fixture = java('shop/Orders', '@Service @Lazy class Orders {}\n@Service @Scope("prototype") class Cart {}');
    expect((await lensesOf(fixture, LENS_KINDS)).map(({ title }) => title)).toEqual([
      'singleton · lazy · not injected',
      'Show in bean graph',
      'prototype · not injected',
      'Show in bean graph',
    ]);
  });
});

test('a mock has the lens of its point, and none as a bean', async () => {
  const mocking = `@org.springframework.boot.test.context.SpringBootTest class ClockTest {
    @org.springframework.test.context.bean.override.mockito.MockitoBean Clock clock;
  }`;
  const fixture =
    java('shop/App', '@SpringBootApplication class App {}\n@Component class Clock {}').replace(
      '/shop',
      '/src/main/java/shop',
    ) + java('shop/ClockTest', mocking).replace('/shop', '/src/test/java/shop');
  const lenses = await lensesOf(fixture, LENS_KINDS, 'src/test/java/shop/ClockTest.java');
  expect(lenses).toMatchObject([{ title: expect.stringMatching(/^→ mock Clock/) }]);
});

describe('values', () => {
  const withProperties = (member: string) =>
    `${orders(member)}${java('shop/App', '@SpringBootApplication class App {}')}//- /application.properties
port=8080\nmotto=${'x'.repeat(200)}\ndb.password=hunter2`;

  test('show the value and its file', async () => {
    expect(await lensesOf(withProperties('@Value("${port}") int port;'), ['values'])).toEqual([
      { title: '= "8080" · application.properties', action: 'open', places: ['application.properties port=8080'] },
    ]);
  });

  test('are cut short, and keep a secret', async () => {
    const fixture = withProperties('@Value("${motto}") String motto;\n@Value("${db.password}") String password;');
    const [motto, password] = await titlesOf(fixture, 'values');
    expect(motto).toMatch(/^= "x{47}…"/);
    expect(password).not.toContain('hunter2');
  });
});
