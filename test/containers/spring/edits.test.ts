import { describe, expect, test } from 'vitest';
import type { Snapshot } from '../../../src/analysis/snapshot';
import { isSpring } from '../../../src/containers/spring/container';
import { graphToJson } from '../../../src/features/exports/json';
import { cold, edited } from '../../properties/history';

const IMPORTS = [
  'beans.factory.annotation',
  'beans.factory.config',
  'boot.autoconfigure',
  'boot.autoconfigure.condition',
  'boot.test.context',
  'context.annotation',
  'stereotype',
]
  .map((name) => `import org.springframework.${name}.*;`)
  .join('\n');

const pathOf = (name: string) =>
  name.includes('.')
    ? `src/main/resources/${name}`
    : `src/${name.endsWith('Test') ? 'test' : 'main'}/java/shop/${name}.java`;

const java = (code: string) => `package shop;\n${IMPORTS}\n${code}\n`;

const SHOP = new Map(
  Object.entries({
    App: java(
      '@SpringBootApplication class App { static void main() { org.springframework.boot.SpringApplication.run(App.class); } }',
    ),
    Names: java('class Names { static final String SENDER = "mail"; }'),
    Sender: java('interface Sender {}'),
    Mail: java('@Service class Mail implements Sender {}'),
    Sms: java('@Service class Sms implements Sender {}'),
    Fax: java('@Service @ConditionalOnProperty("fax") class Fax implements Sender {}'),
    Clock: java('class Clock {}'),
    Spare: java('class Spare {}'),
    Setup: java('@Configuration class Setup { @Bean Clock clock() { return new Clock(); } }'),
    Base: java('abstract class Base { @Autowired Clock clock; }'),
    Orders: java(`@Service class Orders extends Base {
      @Autowired @Qualifier(Names.SENDER) Sender sender;
      @Autowired java.util.List<Sender> all;
      @Value("\${greeting}") String greeting;
    }`),
    Audit: java('@Service class Audit { @jakarta.annotation.Resource(name = "archive") Object archive; }'),
    Alarm: java('@Service class Alarm { @jakarta.annotation.Resource Clock timer; }'),
    OrdersTest: java('@SpringBootTest class OrdersTest { @Autowired Orders orders; }'),
    'application.properties': 'greeting=hello\nfax=false\n',
    'application-night.properties': 'greeting=good night\n',
  }).map(([name, text]) => [pathOf(name), text]),
);

type Edit = [what: string, file: string, from: string, to: string];

const WITHOUT_LOADING: Edit[] = [
  ['a field', 'Audit', 'class Audit {', 'class Audit { @Autowired Clock clock;'],
  ['an inherited field', 'Base', 'Clock clock', 'Mail mail'],
  ['a constant in another file', 'Names', '"mail"', '"sms"'],
  ['@Primary on a class', 'Sms', '@Service', '@Primary @Service'],
  ['an order', 'Sms', '@Service', '@org.springframework.core.annotation.Order(1) @Service'],
  [
    'an import and a parameter of a @Bean method',
    'Setup',
    '@Configuration class Setup { @Bean Clock clock(',
    'import a.B; @Configuration class Setup { @Bean Clock clock(Sms sms',
  ],
  ['@Lazy on a configuration', 'Setup', '@Configuration', '@Lazy @Configuration'],
  ['a member of the main class', 'App', 'class App {', 'class App { @Autowired Clock clock;'],
  ['a value that a bean receives', 'application.properties', 'greeting=hello', 'other=1\ngreeting=hi'],
  ['a point of a test', 'OrdersTest', 'Orders orders', 'Mail mail'],
];

const WITH_LOADING: Edit[] = [
  ['a new component', 'Spare', 'class Spare', '@Service class Spare implements Sender'],
  ['an inactive component', 'Spare', 'class Spare', '@Service @Profile("night") class Spare implements Sender'],
  ['a component fewer', 'Mail', '@Service', ''],
  ['a name that is asked for', 'Spare', 'class Spare', '@Service("archive") class Spare'],
  ['a name that a point prefers to its type', 'Spare', 'class Spare', '@Service("timer") class Spare'],
  ['an alias that is asked for', 'Setup', '@Bean', '@Bean({"clock", "archive"})'],
  ['a supertype', 'Sms', ' implements Sender', ''],
  ['a supertype of a supertype', 'Base', 'class Base', 'class Base implements Sender'],
  ['the class that a @Bean method makes', 'Setup', 'return new Clock()', 'return null'],
  [
    'a post-processor',
    'Spare',
    'class Spare {',
    '@Service class Spare implements BeanPostProcessor { public Object postProcessAfterInitialization(Object bean, String name) { return bean; }',
  ],
  ['a property that a condition reads', 'application.properties', 'fax=false', 'fax=true'],
  ['the active profile', 'application.properties', 'fax', 'spring.profiles.active=night\nfax'],
  ['a scan', 'App', '@SpringBootApplication', '@SpringBootApplication(scanBasePackages = "other")'],
];

function registryOf({ graph }: Snapshot) {
  return graph.containers.filter(isSpring)[0].wiring.registry;
}

/** Makes the edit and takes it back. Each step must give what a cold analysis gives. */
async function editAndUndo([, file, from, to]: Edit) {
  const path = pathOf(file);
  const change = new Map([[path, SHOP.get(path).replace(from, to)]]);
  const before = await cold(SHOP);
  const after = await edited(before, change);
  const withoutPositions = (snapshot: Snapshot) => graphToJson(snapshot).replace(/"(line|column)": \d+/g, '');
  expect(withoutPositions(after)).not.toBe(withoutPositions(before));
  expect(graphToJson(after)).toBe(graphToJson(await cold(new Map([...SHOP, ...change]))));
  expect(graphToJson(await edited(after, new Map([[path, SHOP.get(path)]])))).toBe(graphToJson(before));
  return { isReloaded: registryOf(after) !== registryOf(before) };
}

describe('an edit to a Spring application', () => {
  test.each(WITHOUT_LOADING)('follows %s without loading the container again', async (...edit) => {
    expect(await editAndUndo(edit)).toEqual({ isReloaded: false });
  });

  test.each(WITH_LOADING)('follows %s by loading it again', async (...edit) => {
    expect(await editAndUndo(edit)).toEqual({ isReloaded: true });
  });

  test("follows a compiler option that is in none of the POM's facts", async () => {
    const pom = (model: string) => `<project><artifactId>shop</artifactId><build><plugins><plugin>
      <configuration><compilerArgs><arg>-Amapstruct.defaultComponentModel=${model}</arg></compilerArgs></configuration>
    </plugin></plugins></build></project>`;
    const mapper = java('@org.mapstruct.Mapper interface Copier {}');
    const before = await cold(new Map([...SHOP, ['pom.xml', pom('default')], [pathOf('Copier'), mapper]]));
    const after = await edited(before, new Map([['pom.xml', pom('spring')]]));
    expect([before, after].map((snapshot) => registryOf(snapshot).named('copierImpl').length)).toEqual([0, 1]);
  });
});
