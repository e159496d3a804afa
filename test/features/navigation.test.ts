import { describe, expect, test } from 'vitest';
import { completionsAt } from '../../src/features/completion';
import { definitionsAt, referencesAt } from '../../src/features/navigation';
import { symbolsMatching } from '../../src/features/symbols';
import { analyseFixture } from '../support/analyse';
import { atCursor, namesAt, orders, typescript, xml } from './cursor';

const [EMAIL, SMS] = ['shop/Notifier.java Email', 'shop/Notifier.java Sms'];

describe('go to definition', () => {
  test.each([
    ['@Autowired @Qualifier("sms") Notifier not$0ifier;', [SMS]],
    ['@Autowired @Qualifier("s$0ms") Notifier notifier;', [SMS]],
    ['@Autowired Notifier not$0ifier;', [EMAIL, SMS]],
    ['@Autowired List<Notifier> $0all;', [EMAIL, SMS]],
    // The language's own extension leads from a type to its declaration.
    ['@Autowired @Qualifier("sms") Not$0ifier notifier;', []],
  ])('%s', async (member, expected) => {
    const { snapshot, file, offset } = await atCursor(orders(member));
    expect(namesAt(snapshot, definitionsAt(snapshot, file, offset)?.places)).toEqual(expected);
  });

  test("from an XML bean's class", async () => {
    const { snapshot, file, offset } = await atCursor(xml('<bean id="other" class="shop.S$0ms"/>'));
    expect(namesAt(snapshot, definitionsAt(snapshot, file, offset)?.places)).toEqual(['shop/Shop.java Sms']);
  });

  test('from an XML reference', async () => {
    const { snapshot, file, offset } = await atCursor(
      xml('<bean id="shop" class="shop.Shop" p:notifier-ref="s$0ms"/>'),
    );
    expect(namesAt(snapshot, definitionsAt(snapshot, file, offset)?.places)).toEqual([
      expect.stringContaining('id="sms"'),
    ]);
  });
});

describe('references', () => {
  test('of a point are the uses of its bean, with the bean itself on request', async () => {
    const { snapshot, file, offset } = await atCursor(orders('@Autowired Sms $0one;\n@Autowired List<Notifier> all;'));
    const uses = ['shop/Orders.java one', 'shop/Orders.java all'];
    expect(namesAt(snapshot, referencesAt(snapshot, file, offset, false))).toEqual(uses);
    expect(namesAt(snapshot, referencesAt(snapshot, file, offset, true))).toEqual([SMS, ...uses]);
  });
});

describe('completion', () => {
  async function complete(fixture: string) {
    const { snapshot, file, offset } = await atCursor(fixture);
    const found = await completionsAt(snapshot, file, offset);
    const replaced = found && snapshot.workspace.file(file)?.text.slice(found.span.start, found.span.end);
    return found && { replaced, names: found.beans.map(({ name }) => name) };
  }

  const script = (member: string) =>
    typescript(
      'shop',
      `interface Notifier {}
      @Component() class Email implements Notifier {}
      @Component() class Sms implements Notifier {}
      @Component() class Clock {}
      @Service() class Orders {\n${member}\n}`,
    );
  const shop = (content: string) => xml(`<bean id="shop" class="shop.Shop">\n${content}\n</bean>`);

  test.each([
    ['an empty string', orders('@Autowired @Qualifier("$0") Notifier notifier;'), ''],
    ['half a name', orders('@Autowired @Qualifier(value = "s$0m") Notifier notifier;'), 'sm'],
    ['a whole name', orders('@Autowired @Qualifier("$0sms") Notifier notifier;'), 'sms'],
    ['an open string', orders('@Autowired @Qualifier("sm$0) Notifier notifier;'), 'sm'],
    ['an open annotation', orders('@Autowired @Qualifier("$0\nNotifier notifier;'), ''],
    ['the second parameter', orders('Orders(Clock clock, @Qualifier("$0") Notifier notifier) {}'), ''],
    ['a setter', orders('@Autowired @Qualifier("$0") void setNotifier(Notifier notifier) {}'), ''],
    ['@Resource', orders('@Resource(name = "$0") Notifier notifier;'), ''],
    ['a decorator', script("@Autowired('$0') notifier!: Notifier;"), ''],
    ['open options', script("@Autowired() @Qualifier({ name: 'e$0\nnotifier!: Notifier;"), 'e'],
    ['an XML attribute', shop('<property name="notifier" ref="$0"/>'), ''],
    ['an XML element', shop('<property name="notifier"><ref bean="e$0"/></property>'), 'e'],
    ['the p namespace', xml('<bean id="shop" class="shop.Shop" p:notifier-ref="$0"/>'), ''],
  ])('offers the active beans that fit, in %s', async (_, fixture, replaced) => {
    expect(await complete(fixture)).toEqual({ replaced, names: ['email', 'sms'] });
  });

  test.each([
    ['another string', '@Value("$0") String text;'],
    ['the space after a qualifier', '@Autowired @Qualifier("sms") $0 Notifier notifier;'],
    ["a factory's own qualifier", '@Bean @Qualifier("$0") String label(Notifier sms) { return ""; }'],
  ])('offers nothing in %s', async (_, member) => {
    expect((await complete(orders(member)))?.names ?? []).toEqual([]);
  });
});

test('workspace symbols are the active beans whose names hold the letters, closest first', async () => {
  const { graph } = await analyseFixture(orders(''));
  expect(
    symbolsMatching(graph, '')
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['clock', 'email', 'orders', 'sms']);
  expect(symbolsMatching(graph, 'ODS')).toMatchObject([{ name: 'orders', detail: 'singleton bean · shop' }]);
  expect(symbolsMatching(graph, 'ms').map(({ name }) => name)).toEqual(['sms']);
});
