import { describe, expect, it } from 'vitest';
import { beanAt } from '../../src/features/graph/beanAt';
import { describeBean } from '../../src/features/graph/detail';
import { isPageMessage } from '../../src/features/graph/messages';
import { treeOf } from '../../src/features/graph/tree';
import { applicationsOf, exportedViews } from '../../src/features/graph/view';
import { entryCounts } from '../../src/features/graph/wording';
import { analyseFixture } from '../support/analyse';
import { BROKEN, java, SHOP } from './shop';

async function open(fixture: string) {
  const snapshot = await analyseFixture(fixture);
  const [view] = exportedViews(snapshot);
  const node = (label: string) => view.nodes.find((candidate) => candidate.label === label);
  const edges = view.edges.map(({ from, to, kind, arrival, fault }) =>
    [view.nodes[from].label, '->', view.nodes[to].label, kind, arrival, fault].filter(Boolean).join(' '),
  );
  return { snapshot, view, node, edges };
}

describe('the view of an application', () => {
  it('gives no number for the routes of a generated interface', async () => {
    const { node } = await open(`//- /pom.xml
      <project><artifactId>shop</artifactId><build><plugins>
        <plugin><groupId>org.openapitools</groupId><artifactId>openapi-generator-maven-plugin</artifactId></plugin>
      </plugins></build></project>
//- /src/main/java/shop/Orders.java
      package shop;
      import org.springframework.web.bind.annotation.RestController;
      @RestController class Orders implements shop.api.OrdersApi {}`);
    expect(entryCounts([node('Orders')])).toEqual(['routes']);
  });

  it('has an edge for each target, tie, inactive rival and advice', async () => {
    expect((await open(SHOP)).edges.sort()).toEqual([
      'Audit -> OrderService advice one',
      'Digest -> Email constructor many',
      'Digest -> Sms constructor many',
      'Notifier -> Email constructor failed',
      'Notifier -> Sms constructor failed',
      'OrderController -> Cart deferred one',
      'OrderController -> OrderService constructor one',
      'OrderRepository -> DataSource constructor one',
      'OrderService -> Card constructor one',
      'OrderService -> Notifier constructor failed',
      'OrderService -> OrderRepository field one',
      'OrderService -> Sandbox constructor never',
    ]);
  });

  it('tells scope, laziness, callbacks and entry points', async () => {
    const { node } = await open(SHOP);
    expect(node('Cart')).toMatchObject({ stereotype: 'component', scope: 'prototype' });
    expect(node('Digest')).toMatchObject({ stereotype: 'service', lazy: true });
    expect(node('OrderRepository')).toMatchObject({ init: ['connect'], destroy: ['disconnect'] });
    expect(node('OrderController')).toMatchObject({ entryPoints: [{ kind: 'http', label: 'POST /orders' }] });
    expect(node('Sandbox')).toMatchObject({ inactive: true });
    expect(node('DataSource')).toMatchObject({ kind: 'external' });
  });

  it('blames an ambiguity on the bean that asks, not on its candidates', async () => {
    const { view } = await open(SHOP);
    expect(view.nodes.filter(({ mark }) => mark).map(({ label, kind }) => `${kind} ${label}`)).toEqual([
      'bean OrderService',
      'ambiguous Notifier',
    ]);
  });

  it('marks cycles and scope mismatches on their edges, and ends a missing point in a ghost', async () => {
    const { edges, node } = await open(BROKEN);
    expect(edges.sort()).toEqual([
      'Ping -> Pong constructor one cycle',
      'Pong -> Ping constructor one cycle',
      'Till -> Basket constructor one scope mismatch',
      'Till -> Printer constructor failed',
    ]);
    expect(node('Printer')).toMatchObject({ kind: 'missing', owner: node('Till').id, mark: 'error' });
  });

  it('lists a test after the application, and leaves it out of exports', async () => {
    const test = java(
      'shop/ShopTest.java',
      `@org.springframework.boot.test.context.SpringBootTest class ShopTest { @Autowired OrderService orders; }`,
    ).replace('//- /', '//- /src/test/java/');
    const snapshot = await analyseFixture(SHOP.replaceAll('//- /', '//- /src/main/java/') + test);
    expect(applicationsOf(snapshot).map(({ isTest }) => isTest)).toEqual([false, true]);
    expect(exportedViews(snapshot).map(({ application }) => application.name)).toEqual(['Shop']);
  });

  it('keeps a problem that lies with no bean', async () => {
    const { view } = await open(
      java('shop/Loose.java', '@Aspect class Loose { @Before("within(shop..*)") void log() {} } @Service class Any {}'),
    );
    expect(view.nodes.filter(({ mark }) => mark)).toEqual([]);
    expect(view.otherProblems).toEqual([
      { mark: 'warning', message: expect.stringContaining('Loose'), place: 'Loose.java:14' },
    ]);
  });

  it.each([
    ['from the entry points, through ties and aspects', SHOP, ['Digest', 'Shop']],
    ['by being injected, where there are no entry points', BROKEN, ['Till']],
  ])('counts beans as reached %s', async (_, fixture, expected) => {
    const { view } = await open(fixture);
    expect(
      view.nodes
        .filter((node) => node.unreached)
        .map(({ label }) => label)
        .sort(),
    ).toEqual(expected);
  });
});

describe('a child container', () => {
  const service = (name, need) =>
    `@injectable() class ${name} { constructor(${need ? `@inject(${need}) need: ${need}` : ''}) {} }`;
  async function family(chainLength) {
    const names = Array.from({ length: chainLength }, (_, number) => `Part${number}`);
    const snapshot = await analyseFixture(`//- /main.ts
      import { Container, inject, injectable } from 'inversify';
      ${names.map((name, number) => `${service(name, names[number - 1])}`).join('\n')}
      ${service('Widget', names.at(-1))}
      const parent = new Container();
      ${names.map((name) => `parent.bind(${name}).toSelf();`).join('\n')}
      const child = parent.createChild();
      child.bind(Widget).toSelf();`);
    const [parent, child] = [false, true].map((isChild) =>
      exportedViews(snapshot).find(({ application }) => application.isChild === isChild),
    );
    return {
      parent,
      labels: child.nodes.map(({ label, inheritedFrom }) => (inheritedFrom ? `${label} of the parent` : label)),
    };
  }

  it('shows all that it needs from its parent', async () => {
    expect((await family(2)).labels).toEqual(['Widget', 'Part1 of the parent', 'Part0 of the parent']);
  });

  it('reaches the beans of its parent', async () => {
    expect((await family(2)).parent.nodes.map(({ unreached }) => unreached)).toEqual([undefined, undefined]);
  });

  it('shows only what it needs directly, where all would bury its own beans', async () => {
    expect((await family(50)).labels).toEqual(['Widget', 'Part49 of the parent']);
  });
});

describe('the detail of a bean', () => {
  it('holds each decision, the winner first', async () => {
    const { snapshot, node } = await open(SHOP);
    const { detail } = describeBean(snapshot, node('OrderService').id);
    const gateway = detail.points.find(({ text }) => text === 'gateway');
    expect(gateway.candidates.map(({ label, kept }) => [label, kept])).toEqual([
      ['Card', true],
      ['Sandbox', false],
    ]);
    expect(gateway.candidates[1].reason).toContain('dev');
    expect(detail.problems.map(({ code }) => code)).toEqual(['ambiguous-bean']);
    expect(detail.interceptions).toMatchObject([{ text: 'place', advice: [{ kind: 'before', text: 'Audit.log' }] }]);
  });

  it('names sources by number, with the bean itself as 0', async () => {
    const { snapshot, node } = await open(SHOP);
    const { detail, places } = describeBean(snapshot, node('OrderService').id);
    expect(snapshot.workspace.textAt(places[0])).toBe('OrderService');
    for (const { text, source } of detail.points) expect(snapshot.workspace.textAt(places[source.number])).toBe(text);
    expect(detail.type.source.label).toBe('OrderService.java:14');
  });
});

describe('the bean at the cursor', () => {
  const file = 'shop/Tools.java';
  const fixture = java(file, '@Configuration class Tools { int size; @Bean Object hammer() { return null; } }');

  it.each([
    ['return', 'hammer'],
    ['size', 'tools'],
    ['import', 'tools'],
  ])('at "%s" is %s', async (word, name) => {
    const snapshot = await analyseFixture(fixture);
    expect(beanAt(snapshot, file, snapshot.workspace.file(file).text.indexOf(word)).name).toBe(name);
  });
});

describe('the tree', () => {
  it('lists entry points, then packages with their problems, then inactive beans', async () => {
    const rows = treeOf((await open(SHOP)).view);
    expect(rows.map(({ label, children }) => `${label}: ${children.map((child) => child.label).join(', ')}`)).toEqual([
      'Entry points: POST /orders',
      'audit: Audit',
      'notify: Digest, Email, Sms',
      'orders: Cart, OrderRepository, OrderService',
      'payment: Card',
      'shop: Shop',
      'web: OrderController',
      'Inactive: Sandbox',
    ]);
    expect(rows[3]).toMatchObject({ mark: 'error', description: '3 · 1 with problems' });
    expect(rows[3].children[0].description).toBe('component · prototype');
  });
});

describe('a message from the page', () => {
  it.each([{ type: 'load' }, { type: 'setProfiles', profiles: ['dev'] }, { type: 'export', format: 'dot' }])(
    'is accepted: %j',
    (message) => expect(isPageMessage(message)).toBe(true),
  );

  it.each([
    null,
    'load',
    { type: 'constructor' },
    { type: 'open', bean: 'a', source: '../secret', takeFocus: true },
    { type: 'setProfiles', profiles: [1] },
    { type: 'savePicture', format: 'exe', base64: '' },
  ])('is refused: %j', (message) => expect(isPageMessage(message)).toBe(false));
});
