import { expect, test } from 'vitest';
import { hoverAt } from '../../src/features/explain';
import { lensesIn } from '../../src/features/lenses';
import { referencesAt } from '../../src/features/navigation';
import { toTerminal } from '../../src/features/render/terminal';
import { symbolsMatching } from '../../src/features/symbols';
import { analyseFixture } from '../support/analyse';
import { atCursor, java, namesAt } from './cursor';

const SHOP = [
  java(
    'shop/App',
    `@SpringBootApplication @EnableAspectJAutoProxy
    @org.springframework.transaction.annotation.EnableTransactionManagement class App {}`,
  ),
  java(
    'shop/Audit',
    `import org.aspectj.lang.annotation.*;
    @Aspect @Component class Audit {
      @Before("execution(* shop.OrderService.*(..))") void log() {}
      @Around("execution(* shop.OrderService.place(..))") Object time(org.aspectj.lang.ProceedingJoinPoint call) { return null; }
      @After("execution(* shop.OrderService.place(..)) && args(String)") void note() {}
    }`,
  ),
  java(
    'shop/Orders',
    `interface Orders {
      @org.springframework.transaction.annotation.Transactional(readOnly = true) void find();
    }`,
  ),
  java(
    'shop/OrderService',
    `@Service class OrderService implements Orders {
      public void place(Object order) {}
      public void find() {}
    }`,
  ),
  java(
    'shop/Api',
    `import org.springframework.web.bind.annotation.*;
    @RestController @RequestMapping("/orders") class Api {
      @GetMapping("/{id}")
      String show(@PathVariable long id) { return ""; }
    }`,
  ),
].join('');

async function lensesOf(file: string) {
  const lenses = lensesIn(await analyseFixture(SHOP), file, new Set(['advice', 'entryPoints']));
  return lenses.map(({ title }) => title);
}

async function hoverOver(text: string) {
  const { snapshot, file, offset } = await atCursor(SHOP.replace(text, () => `$0${text}`));
  return toTerminal(hoverAt(snapshot, file, offset)?.explanations ?? [], snapshot.workspace, { color: false });
}

test("an advised method's lens lists its advice in running order, and its transaction", async () => {
  expect(await lensesOf('shop/OrderService.java')).toEqual([
    'advised by Audit.time (around), log (before), note (after, may apply)',
    expect.stringMatching(/^advised by Audit\.log \(before\) · transaction REQUIRED.*read-only/),
  ]);
});

test("an advice's lens, hover and references list what it matches", async () => {
  expect(await lensesOf('shop/Audit.java')).toEqual([
    'advises 2 methods · OrderService.place, OrderService.find',
    'advises 1 method · OrderService.place',
    'may apply to 1 method · OrderService.place',
  ]);
  expect(await hoverOver('note()')).toMatch(/Matches 1 method\n {2}\? OrderService\.place +may apply/);
  const { snapshot, file, offset } = await atCursor(SHOP.replace('log()', () => '$0log()'));
  expect(namesAt(snapshot, referencesAt(snapshot, file, offset, false))).toEqual([
    'shop/OrderService.java place',
    'shop/OrderService.java find',
  ]);
});

test.each(['find() {}', 'readOnly = true'])('the hover at "%s" tells the settings of the transaction', async (text) => {
  expect(await hoverOver(text)).toMatch(/^find\(\)\n.*propagation REQUIRED.*read-only: true.*1 Audit\.log/s);
});

test('a route has a lens, a hover with its variables, and a symbol', async () => {
  expect(await lensesOf('shop/Api.java')).toEqual(['GET /orders/{id}']);
  expect(await hoverOver('GetMapping(')).toMatch(/^GET \/orders\/\{id\} +HTTP route\n.*path variable id/);
  const { graph } = await analyseFixture(SHOP);
  expect(symbolsMatching(graph, 'get /orders')).toMatchObject([{ kind: 'entry', name: 'GET /orders/{id}' }]);
});

test('an object under test lists its mocks, and many such tests fold into one line of the hover', async () => {
  const unitTest = (name: string) =>
    java(`shop/${name}`, `import org.mockito.*;\nclass ${name} {\n@Mock Clock time;\n@InjectMocks Orders orders;\n}`);
  const { snapshot, file, offset } = await atCursor(
    java('shop/Orders', '@Component class Clock {}\n@Service class Orders { @Autowired Clock $0clock; }') +
      ['ATest', 'BTest', 'CTest'].map(unitTest).join('').replaceAll('//- /', '//- /src/test/java/'),
  );
  expect(lensesIn(snapshot, 'src/test/java/shop/ATest.java', new Set(['beans']))).toMatchObject([
    { title: 'clock ← @Mock time' },
  ]);
  const hover = toTerminal(hoverAt(snapshot, file, offset)?.explanations ?? [], snapshot.workspace, { color: false });
  expect(hover).toMatch(/^clock: Clock → clock .*\n.*\n\nand 3 more cases in tests$/);
});
