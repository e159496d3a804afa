import { expect, test } from 'vitest';
import { isSpring } from '../../../src/containers/spring/container';
import { graphToJson } from '../../../src/features/exports/json';
import { indexOf } from '../../../src/model/graphIndex';
import { analyseFixture } from '../../support/analyse';
import { loadFixtures } from '../../support/fixture';

const APPLICATION = `//- /src/main/java/shop/App.java
package shop;
@org.springframework.boot.autoconfigure.SpringBootApplication class App {}
@org.springframework.stereotype.Service class Orders {}
@org.springframework.stereotype.Service class Stock {}
`;

function withTests(code: string) {
  return `${APPLICATION}//- /src/test/java/shop/Tests.java
package shop;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.*;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
${code}`;
}

test.each(loadFixtures('spring/tests'))('ids are unique and can be looked up: $title', async (fixture) => {
  const { graph } = await analyseFixture(fixture);
  const ids = graph.containers.flatMap((each) =>
    [each, ...each.beans, ...each.inactiveBeans, ...each.injections].map(({ id }) => id),
  );
  const mentioned = graph.containers.flatMap(({ parent, injections }) => [
    ...(parent ? [parent] : []),
    ...injections.flatMap(({ bean, resolution }) => [
      bean,
      ...resolution.targets,
      ...resolution.candidates.map((each) => each.bean),
    ]),
  ]);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids).toEqual(expect.arrayContaining(mentioned));
});

test("a test's container holds what is its own, and the application's stays as it is", async () => {
  const snapshot = await analyseFixture(
    withTests(
      '@SpringBootTest class OneTest { @Autowired Orders orders; @MockitoBean Stock stock; @Autowired Stock same; }',
    ),
  );
  const [application, container] = JSON.parse(graphToJson(snapshot)).containers;
  expect(application).toEqual(JSON.parse(graphToJson(await analyseFixture(APPLICATION))).containers[0]);
  expect(container).toMatchObject({
    test: true,
    parent: 'spring:App',
    beans: [{ id: 'spring:OneTest/oneTest' }, { id: 'spring:OneTest/stock', stereotype: 'mock' }],
    injections: [
      { targets: ['spring:App/orders'] },
      { targets: ['spring:OneTest/stock'] },
      { targets: ['spring:OneTest/stock'] },
    ],
  });
});

test('the bean under test is shown with its mocks', async () => {
  const { graph } = await analyseFixture(
    withTests('@SpringBootTest class OneTest { @Autowired Shop shop; @MockitoBean Stock stock; }').replace(
      'class Stock {}',
      '$& @org.springframework.stereotype.Service class Shop { Shop(Orders orders, Stock stock) {} }',
    ),
  );
  const targetsOf = (bean: string) =>
    indexOf(graph)
      .injectionsOf(bean)
      .flatMap(({ resolution }) => resolution.targets);
  expect(targetsOf('spring:OneTest/oneTest')).toContain('spring:OneTest/shop');
  expect(targetsOf('spring:OneTest/shop')).toEqual(['spring:App/orders', 'spring:OneTest/stock']);
});

test('tests share a context unless a property that something reads sets them apart', async () => {
  const { graph } = await analyseFixture(
    withTests(`@SpringBootTest class ATest { @Autowired Orders orders; }
@SpringBootTest class BTest { @MockitoBean Orders orders; }
@SpringBootTest(properties = "read.by.nothing=1") class CTest { @Autowired Orders orders; }
@SpringBootTest(properties = "spring.profiles.active=other") class DTest { @Autowired Orders orders; }`),
  );
  const shared = graph.containers.filter(isSpring).flatMap(({ wiring }) => wiring.registry.parent ?? []);
  expect(shared.map((registry) => shared.indexOf(registry))).toEqual([0, 0, 0, 3]);
});

test('an inherited point is listed again only where it may come out differently', async () => {
  const { graph } = await analyseFixture(
    withTests(`@SpringBootTest abstract class Base { @Autowired Orders orders; }
class ATest extends Base {}
class BTest extends Base {}
class CTest extends Base { @MockitoBean Orders mock; }`),
  );
  const points = indexOf(graph)
    .injectionsIn('src/test/java/shop/Tests.java')
    .filter(({ name }) => name === 'orders');
  expect(points.map(({ resolution }) => resolution.targets)).toEqual([['spring:App/orders'], ['spring:CTest/orders']]);
});

test('Mockito may pass either of two mocks to a constructor', async () => {
  const { graph } = await analyseFixture(
    withTests(`class Shop { Shop(Orders first) {} }
class ShopTest { @org.mockito.Mock Orders first; @org.mockito.Spy Orders second; @org.mockito.InjectMocks Shop shop; }`),
  );
  expect(graph.containers[1].injections).toMatchObject([{ name: 'first', resolution: { status: 'conditional' } }]);
  expect(indexOf(graph).bean('spring:ShopTest/shop')?.notes).toMatchObject([
    { text: 'first ← @Mock first or @Spy second' },
  ]);
});
