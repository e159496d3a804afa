import { describe, expect, it } from 'vitest';
import { generateApplication, HUB } from '../../scripts/bench/graphProject.js';
import { analyse } from '../../src/analysis/snapshot';
import { DEFAULT_SETTINGS } from '../../src/model/settings';
import { Workspace } from '../../src/workspace/workspace';
import { BROKEN, java, SHOP } from '../graph/shop';
import { analyseFixture } from '../support/analyse';
import { useBrowser } from './browser';
import { openPanel } from './panelHost';

const openPage = useBrowser();
const shop = await analyseFixture(SHOP);
const large = analyse(await Workspace.of(generateApplication(600)), DEFAULT_SETTINGS);
const open = (snapshot = shop, options = {}) => openPanel(openPage, snapshot, options);

const ORDER_BEANS = ['OrderService', 'OrderRepository', 'Card', 'Notifier', 'Email', 'Sms'];
const SHOP_NODES = [...ORDER_BEANS, 'OrderController', 'Cart', 'Digest', 'Audit', 'Shop'];

describe('a small application', () => {
  it('is drawn in layers, with no box on another and no clipped label', async () => {
    const graph = await open();
    await graph.expectNodes(SHOP_NODES);
    expect(await graph.drawingFaults()).toEqual([]);
    const [controller, service, repository] = await Promise.all(
      ['OrderController', 'OrderService', 'OrderRepository'].map((label) => graph.node(label).boundingBox()),
    );
    expect(controller.x + controller.width).toBeLessThan(service.x);
    expect(service.x + service.width).toBeLessThan(repository.x);
    expect(await graph.node('OrderRepository').getAttribute('aria-label')).toBe(
      'OrderRepository, repository, singleton, init connect, destroy disconnect',
    );
  });

  it('names cycles, scope mismatches and missing beans in words', async () => {
    const graph = await open(await analyseFixture(BROKEN));
    await graph.expectNodes(['Printer'], '.node.missing');
    expect((await graph.page.locator('.fault').allTextContents()).sort()).toEqual(['cycle', 'cycle', 'scope mismatch']);
  });

  it('gives no count of routes that a generated interface declares, and says why', async () => {
    const graph = await open(
      await analyseFixture(`//- /pom.xml
        <project><build><plugins><plugin><artifactId>openapi-generator-maven-plugin</artifactId></plugin></plugins></build></project>
        //- /src/main/java/shop/Owners.java
        package shop;
        @org.springframework.web.bind.annotation.RestController class Owners implements shop.api.OwnersApi {}`),
    );
    await graph.click('Owners');
    await graph.expectText('.pane', 'OwnersApi declares the routes');
    expect(await graph.node('Owners').locator('.chip-text').allTextContents()).toEqual(['routes']);
    expect(await graph.pane.locator('summary', { hasText: 'Entry points' }).textContent()).toBe('Entry points');
  });

  it("tells an edge's reason under the pointer", async () => {
    const graph = await open();
    await graph.settled();
    const head = await graph.page.locator('.links .link.field .head').boundingBox();
    await graph.page.mouse.move(head.x, head.y + head.height / 2);
    const { reason } = shop.graph.containers[0].injections.find(({ name }) => name === 'repository').resolution;
    await graph.expectText('[role=tooltip]', `repository field or setter${reason.text}`);
  });

  it('opens the source on a click, explains the bean and fixes its problem', async () => {
    const graph = await open();
    await graph.click('OrderService');
    await graph.expectText('.pane .point', 'Sandbox');
    await graph.pane.locator('.source', { hasText: 'gateway: Gateway' }).click();
    await expect.poll(() => graph.opened).toEqual(['OrderService', 'gateway']);

    await graph.pane.locator('.fix', { hasText: /email/i }).first().click();
    await graph.expectNodes(SHOP_NODES.filter((label) => label !== 'Notifier'));
    await expect.poll(() => graph.page.locator('.node.error, .problem').count()).toBe(0);
  });

  it('searches as you type', async () => {
    const graph = await open();
    await graph.page.getByRole('combobox').pressSequentially('order');
    const matches = () => graph.page.locator('[role=option] .name').allTextContents();
    await expect.poll(matches).toEqual(['OrderService', 'OrderController', 'OrderRepository', 'POST /orders', 'Cart']);
    await graph.page.keyboard.type('r');
    await expect.poll(matches).toEqual(['OrderRepository']);
    await graph.page.keyboard.press('Enter');
    await graph.expectNodes(['OrderRepository'], '.node.selected');
    await graph.expectText('.timeline', 'disconnect');
  });

  it('focuses on a bean to a chosen depth, and on an entry point', async () => {
    const graph = await open();
    await graph.settled();
    await graph.node('OrderRepository').dblclick();
    await graph.expectNodes(['OrderRepository', 'OrderService']);
    await graph.press(/^2$/);
    await graph.expectNodes(['OrderRepository', 'OrderService', 'OrderController']);
    await graph.search('post /orders');
    await graph.expectNodes(['POST /orders', 'OrderController', 'Cart', ...ORDER_BEANS]);
    await graph.press('Back to the overview');
    await graph.expectNodes(SHOP_NODES);
  });

  it('shows the path between two beans', async () => {
    const graph = await open();
    await graph.click('Card');
    await graph.press('Path to…');
    await graph.search('OrderController');
    await graph.expectNodes(['OrderController', 'OrderService', 'Card']);
    await graph.expectText('.banner', 'from OrderController to Card');
  });

  it('filters', async () => {
    const graph = await open();
    for (const [choice, expected] of [
      ['prototype', ['Cart']],
      ['service', ['Digest', 'OrderService', 'Notifier']],
      ['Beans with problems', ['OrderService', 'Notifier', 'Email', 'Sms']],
      ['Beans that nothing reaches', ['Digest', 'Shop']],
      ['External beans and open points', [...SHOP_NODES, 'DataSource']],
      ['Inactive beans', [...SHOP_NODES, 'Sandbox']],
    ]) {
      await graph.choose('Filter', choice);
      await graph.expectNodes(expected);
      await graph.choose('Filter', choice);
    }
    await graph.expectNodes(SHOP_NODES);
  });

  it('switches the aspect layer on', async () => {
    const graph = await open();
    await graph.settled();
    expect(await graph.page.locator('.canvas .link.advice').count()).toBe(0);
    await graph.press('Aspects');
    await graph.expectNodes(['OrderService'], '.node:has(.chip.aspect)');
    expect(await graph.page.locator('.canvas .link.advice').count()).toBe(1);
  });

  it('marks what a switch of profiles changed', async () => {
    const graph = await open();
    await graph.choose('Profiles', 'dev');
    await graph.expectNodes(['Sandbox'], '.node:has(.chip.added)');
    await graph.expectNodes(['Card'], '.node:has(.chip.removed)');
    await graph.press('Show only these');
    await graph.expectNodes(['Card', 'OrderService', 'Sandbox'], '.node.bean');
    await graph.press('Remove the marks');
    await graph.expectNodes(SHOP_NODES.map((label) => (label === 'Card' ? 'Sandbox' : label)));
  });

  it('lists the start-up and shutdown order', async () => {
    const graph = await open();
    await graph.press('Order');
    const listed = async (name) =>
      (await graph.page.getByRole('region', { name }).locator('.name').allTextContents()).filter((label) =>
        label.startsWith('Order'),
      );
    await expect.poll(() => listed('Start-up')).toEqual(['OrderRepository', 'OrderService', 'OrderController']);
    expect(await listed('Shutdown')).toEqual(['OrderController', 'OrderService', 'OrderRepository']);
  });

  it('keeps zoom and selection through an edit and a reload', async () => {
    const graph = await open();
    await graph.click('Cart');
    await graph.settled();
    await graph.page.keyboard.press('-');
    await graph.page.mouse.move(20, 100);
    await graph.page.mouse.down();
    await graph.page.mouse.move(60, 160);
    await graph.page.mouse.up();
    const viewpoint = await graph.viewpoint();

    await graph.edit(new Map([['shop/Extra.java', java('shop/Extra.java', '@Service class Extra {}')]]));
    for (const step of [() => undefined, () => graph.page.reload()]) {
      await step();
      await graph.expectNodes([...SHOP_NODES, 'Extra']);
      await graph.settled();
      expect(await graph.viewpoint()).toBe(viewpoint);
      expect(await graph.labels('.node.selected')).toEqual(['Cart']);
    }
  });

  it('works from the keyboard', async () => {
    const graph = await open();
    const { keyboard } = graph.page;
    await graph.settled();
    await keyboard.press('/');
    await keyboard.type('OrderService');
    await keyboard.press('Enter');
    await graph.expectNodes(['OrderService'], '.node:focus');
    await keyboard.press('f');
    await graph.expectNodes([...ORDER_BEANS, 'OrderController']);
    await keyboard.press('ArrowLeft');
    await keyboard.press('Enter');
    await expect.poll(() => graph.opened).toEqual(['OrderController']);
    await keyboard.press('Escape');
    await keyboard.press('Escape');
    await graph.expectNodes(SHOP_NODES);
  });

  it('fits a narrow column', async () => {
    const graph = await open(shop, { viewport: { width: 380, height: 700 } });
    await graph.click('OrderService');
    await graph.press('Focus');
    await graph.expectText('.banner', 'Depth');
    const outside = await graph.page
      .locator('button:visible, input')
      .evaluateAll((all) =>
        all.filter((one) => one.getBoundingClientRect().right > innerWidth).map((one) => one.outerHTML),
      );
    expect(outside).toEqual([]);
  });
});

describe('a large application', () => {
  it('opens as packages, and a click expands and closes one', async () => {
    const graph = await open(large);
    await graph.settled();
    const overview = await graph.labels();
    expect(overview).toEqual(expect.arrayContaining(['audit', 'client', 'service.billing', 'store', 'web']));
    expect(await graph.labels('.node.bean')).toEqual([]);
    expect(await graph.node('web').textContent()).toContain('90 controllers');
    await graph.click('web');
    await graph.click('billing');
    await graph.expectNodes(['billing', 'web'], '.node[aria-expanded=true]');
    await graph.expectText('.node.bean', 'Controller');
    expect(await graph.drawingFaults()).toEqual([]);
    await graph.press('Back to the overview');
    await graph.expectNodes(overview);
  });

  it('shows a bean from the editor in focus, at every depth without overlap', async () => {
    const graph = await open(large);
    await graph.settled();
    await graph.send({
      type: 'reveal',
      how: 'show',
      bean: large.graph.containers[0].beans.find(({ label }) => label === HUB).id,
    });
    await graph.expectNodes([HUB], '.node.centre');
    for (const depth of ['1', '2', '3', 'All']) {
      await graph.press(new RegExp(`^${depth}$`));
      expect(await graph.drawingFaults()).toEqual([]);
    }
  });

  it('follows the cursor into a closed package', async () => {
    const graph = await open(large);
    await graph.press('Follow the cursor');
    await expect.poll(() => graph.received).toContainEqual({ type: 'follow', enabled: true });
    const { id, label } = large.graph.containers[0].beans.find(({ stereotype }) => stereotype === 'repository');
    await graph.send({ type: 'reveal', how: 'follow', bean: id });
    await graph.expectNodes([label], '.node.selected');
  });
});

describe('a workspace', () => {
  it('with several applications has a picker', async () => {
    const files = [
      java('a/Big.java', '@SpringBootApplication class Big {} @Service class Helper {}'),
      java('b/Small.java', '@SpringBootApplication class Small {}'),
    ];
    const graph = await open(await analyseFixture(files.join('')));
    await graph.expectNodes(['Big', 'Helper']);
    await graph.choose('Application', 'Small');
    await graph.expectNodes(['Small']);
  });

  it('without beans says what is looked for, until the first one is written', async () => {
    const graph = await open(await analyseFixture(''));
    await graph.expectText('.empty', '@Component');
    await graph.edit(new Map([['shop/First.java', java('shop/First.java', '@Service class First {}')]]));
    await graph.expectNodes(['First']);
  });
});
