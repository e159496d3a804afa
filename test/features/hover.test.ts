import { describe, expect, test } from 'vitest';
import { explainBeanNamed, explainLine, hoverAt } from '../../src/features/explain';
import { lensesIn } from '../../src/features/lenses';
import { toMarkdown } from '../../src/features/render/markdown';
import { toTerminal } from '../../src/features/render/terminal';
import { analyseFixture } from '../support/analyse';
import { atCursor, java, NOTIFIERS, orders, xml } from './cursor';

async function hover(fixture: string) {
  const { snapshot, file, offset } = await atCursor(fixture);
  const explanations = hoverAt(snapshot, file, offset)?.explanations ?? [];
  return toTerminal(explanations, snapshot.workspace, { color: false });
}

describe('a point', () => {
  test('tells the whole decision', async () => {
    expect(await hover(orders('@Autowired @Qualifier("sms") Notifier not$0ifier;'))).toMatchInlineSnapshot(`
      "notifier: Notifier → sms   singleton · eager   shop/Notifier.java:4
      Chosen by @Qualifier("sms").
        ✓ sms     its name matches the qualifier   shop/Notifier.java:4
        ✗ email   does not match @Qualifier("sms")   shop/Notifier.java:3
        ✗ push    inactive: needs profile "mobile"   shop/Notifier.java:5"
    `);
  });

  test('marks those that tie', async () => {
    expect(await hover(orders('@Autowired Notifier not$0ifier;'))).toMatch(
      /→ ambiguous\n.*\n {2}= email .*\n {2}= sms /,
    );
  });

  test('numbers a collection in its order', async () => {
    const first = java(
      'shop/Zap',
      '@Component @org.springframework.core.annotation.Order(1) class Zap implements Notifier {}',
    );
    expect(await hover(orders('@Autowired List<Notifier> $0all;') + first)).toMatch(/3 beans.*1 zap.*2 email.*3 sms/s);
  });

  test('names a near miss', async () => {
    const text = await hover(orders('@Autowired Mailer $0mailer;') + java('shop/Mailer', 'class Mailer {}'));
    expect(text).toMatch(/^mailer: Mailer → no bean\n.*\nNear misses\n {2}≈ Mailer .* shop\/Mailer.java:2$/);
  });

  test('cuts a long list of candidates short', async () => {
    const many = Array.from({ length: 40 }, (_, index) => `@Component class N${index} implements Notifier {}`);
    const text = await hover(orders('@Autowired Notifier $0notifier;') + java('shop/Many', many.join('\n')));
    expect(text.split('\n')).toHaveLength(15);
    expect(text).toMatch(/and 31 more$/);
  });

  test.each([
    '@Auto$0wired Clock clock;',
    '@Autowired Cl$0ock clock;',
    '@Auto$0wired void setClock(Clock clock) {}',
    'private final Clock cl$0ock; Orders(Clock clock) { this.clock = clock; }',
  ])('is reached from %s', async (member) => {
    expect(await hover(orders(member))).toMatch(/^clock: Clock → clock/);
  });

  test('is not reached from other code', async () => {
    expect(await hover(orders('@Autowired Clock clock; void run() { Clock cl$0ock; }'))).toBe('');
  });

  test('is reached anywhere in its XML tag', async () => {
    const text = await hover(
      xml('<bean id="shop" class="shop.Shop">\n<property na$0me="notifier" ref="sms"/>\n</bean>'),
    );
    expect(text).toMatch(/^notifier: Notifier → sms/);
  });

  test('is told once for each outcome, with where it holds', async () => {
    const code = `abstract class Base<T> { @Autowired T $0part; }
      @Service class Alerts extends Base<Sms> {}
      @Service class Codes extends Base<Sms> {}
      @Service class Letters extends Base<Email> {}`;
    const titles = (await hover(NOTIFIERS + java('shop/Base', code))).match(/^part.*/gm);
    expect(titles).toEqual([
      expect.stringMatching(/→ sms .* in Codes and Alerts/),
      expect.stringMatching(/→ email .* in Letters/),
    ]);
  });

  test('in Markdown has a link for every bean', async () => {
    const { snapshot, file, offset } = await atCursor(orders('@Autowired Notifier not$0ifier;'));
    const linkTo = (place: Parameters<typeof snapshot.workspace.textAt>[0]) => snapshot.workspace.textAt(place);
    const markdown = toMarkdown(hoverAt(snapshot, file, offset)?.explanations ?? [], { linkTo, themed: false });
    expect(markdown.match(/\[\w+\]\(\w+\)/g)).toEqual(['[email](Email)', '[sms](Sms)', '[push](Push)']);
  });
});

describe('a bean', () => {
  test('tells its traits, uses and lifecycle', async () => {
    const pool = `@Component @Primary @Lazy class Po$0ol {
      @PostConstruct void open() {}
      @PreDestroy void close() {}
    }`;
    expect(await hover(orders('@Autowired Pool pool;') + java('shop/Pool', pool))).toMatchInlineSnapshot(`
      "pool   singleton · lazy · @Primary   shop/Pool.java:2
      Component of type shop.Pool
      Injected at 1 place
        • Orders.pool   shop/Orders.java:3
      Lifecycle
        1 create    constructor   shop/Pool.java:2
        2 init      open()   @PostConstruct   shop/Pool.java:3
        3 destroy   close()   @PreDestroy   shop/Pool.java:4"
    `);
  });

  test('tells why it is inactive', async () => {
    expect(await hover(NOTIFIERS.replace('Push', 'Pu$0sh'))).toMatch(/^push {3}inactive.*Conditions\n {2}✗ .*mobile/s);
  });
});

test('a value tells where it is set, and keeps a secret', async () => {
  const rest = `${java('shop/App', '@SpringBootApplication class App {}')}//- /application.properties\nport=8080\ndb.password=hunter2`;
  expect(await hover(orders('@Value("${po$0rt:80}") int port;') + rest)).toMatchInlineSnapshot(`
    "port = 8080
    From \${port:80}
      • port   in application.properties   application.properties:1"
  `);
  expect(await hover(orders('@Value("${db.password}") String $0secret;') + rest)).toMatch(/^secret = •+\n/);
});

test('the command line finds things by line, by name and by class', async () => {
  const snapshot = await analyseFixture(orders('@Autowired\nClock clock;'));
  const titles = (explanations: ReturnType<typeof explainLine>) => explanations.map(({ title }) => title[0].text);
  expect([1, 2, 3, 4].map((line) => titles(explainLine(snapshot, 'shop/Orders.java', line)))).toEqual([
    ['orders'],
    ['clock: Clock'],
    ['clock: Clock'],
    [],
  ]);
  const found = ['sms', 'Sms', 'shop.Sms', 'fax'].map((name) => titles(explainBeanNamed(snapshot, name)));
  expect(found).toEqual([['sms'], ['sms'], ['sms'], []]);
});

test('what a point receives in a test is in its hover, and stays out of its lens', async () => {
  const within = (folder: string, fixture: string) => fixture.replaceAll('//- /', `//- /${folder}/`);
  const application = orders('@Autowired Clock $0clock;') + java('shop/App', '@SpringBootApplication class App {}');
  const starter = `class OrdersTest {
    void starts() { new org.springframework.context.support.ClassPathXmlApplicationContext("fakes.xml"); }
  }`;
  const fakes = `//- /src/test/resources/fakes.xml
    <beans xmlns="http://www.springframework.org/schema/beans" xmlns:c="http://www.springframework.org/schema/context">
      <c:annotation-config/><bean class="shop.Orders"/><bean id="fake" class="shop.Clock"/>
    </beans>`;
  const fixture =
    within('src/main/java', application) + within('src/test/java', java('shop/OrdersTest', starter)) + fakes;
  expect(await hover(fixture)).toMatch(/→ clock .* in App .*→ fake .* in /s);
  const { snapshot, file } = await atCursor(fixture);
  expect(lensesIn(snapshot, file, new Set(['points']))).toMatchObject([{ title: '→ Clock · only candidate' }]);
});
