import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { generateApplication } from '../../scripts/bench/graphProject.js';
import { analyse } from '../../src/analysis/snapshot';
import { toDot } from '../../src/features/exports/dot';
import { toHtml } from '../../src/features/exports/html';
import { toMermaid } from '../../src/features/exports/mermaid';
import { DEFAULT_SETTINGS } from '../../src/model/settings';
import { Workspace } from '../../src/workspace/workspace';
import { BROKEN, HOSTILE, HOSTILE_NAMES, SHOP } from '../graph/shop';
import { analyseFixture } from '../support/analyse';
import { pageAssets, useBrowser } from './browser';
import { driverOf } from './graphPage';
import { openPanel } from './panelHost';

const openPage = useBrowser();
const [shop, broken, hostile, empty] = await Promise.all([SHOP, BROKEN, HOSTILE, ''].map(analyseFixture));
const NAME_LINES = HOSTILE_NAMES.flatMap((name) => name.split('\n'));
const ONE_LINE_NAMES = HOSTILE_NAMES.map((name) => name.replace('\n', ' '));

const openFile = async (snapshot, options) =>
  driverOf(await openPage({ 'index.html': toHtml(snapshot, await pageAssets()) }, options));

describe('the HTML file', () => {
  it('is interactive, asks for nothing, and offers nothing that needs the editor', async () => {
    const graph = await openFile(shop);
    await graph.click('OrderService');
    await graph.expectText('.pane .point', 'Sandbox');
    await graph.press('Focus');
    await graph.expectNodes(['OrderService'], '.node.centre');
    expect(await graph.page.locator('.fix, button.source').count()).toBe(0);
  });

  it('shows a bean named with markup as text, and runs nothing, even without its policy', async () => {
    const graph = await openFile(hostile, { bypassCSP: true });
    await graph.expectNodes([...ONE_LINE_NAMES, 'Names', 'User']);
    expect(await graph.drawingFaults()).toEqual([]);
    await graph.click('User');
    await graph.expectText('.pane', HOSTILE_NAMES[1]);
    await graph.page.getByRole('combobox').fill('<img');
    await graph.expectText('[role=option]', HOSTILE_NAMES[0]);
    await graph.page.keyboard.press('Enter');
    await graph.expectText('.pane h2', HOSTILE_NAMES[0]);
    await graph.press('Order');
    await graph.expectText('.order', HOSTILE_NAMES[0]);
    expect(await graph.page.evaluate(() => [window.ran, document.images.length])).toEqual([undefined, 0]);
  });

  it('downloads a picture', async () => {
    const graph = await openFile(shop);
    await graph.settled();
    const [download] = await Promise.all([graph.page.waitForEvent('download'), graph.choose('Export', 'SVG picture')]);
    expect(download.suggestedFilename()).toBe('beans.svg');
    expect(readFileSync(await download.path(), 'utf8')).toContain('>OrderService</text>');
  });
});

describe('the panel', () => {
  async function picture(snapshot, title) {
    const graph = await openPanel(openPage, snapshot);
    await graph.settled();
    await graph.choose('Export', title);
    await expect.poll(() => graph.received.at(-1).type).toBe('savePicture');
    return { page: graph.page, base64: graph.received.at(-1).base64 };
  }

  it('exports an SVG file that stands alone and keeps names as text', async () => {
    const { page, base64 } = await picture(hostile, 'SVG picture');
    const text = Buffer.from(base64, 'base64').toString();
    const parsed = await page.evaluate((source) => {
      const svg = new DOMParser().parseFromString(source, 'image/svg+xml');
      return { strays: svg.querySelectorAll('parsererror, script, img').length, text: svg.documentElement.textContent };
    }, text);
    expect(parsed.strays).toBe(0);
    for (const name of ONE_LINE_NAMES) expect(parsed.text).toContain(name);
    expect(text).not.toMatch(/var\(|color\(|color-mix/);
  });

  it('exports a PNG file with the drawing on it', async () => {
    const { page, base64 } = await picture(shop, 'PNG picture');
    const redPixels = await page.evaluate(async (data) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${data}` });
      await image.decode();
      const pen = new OffscreenCanvas(image.width, image.height).getContext('2d');
      pen.drawImage(image, 0, 0);
      const pixels = pen.getImageData(0, 0, image.width, image.height).data;
      return pixels.filter((red, at) => at % 4 === 0 && red > 200 && pixels[at + 1] < 60).length;
    }, base64);
    expect(redPixels).toBeGreaterThan(1000);
  });

  it('asks the host for the other formats', async () => {
    const graph = await openPanel(openPage, shop);
    for (const title of ['Interactive HTML', 'Mermaid', 'Graphviz DOT', 'JSON']) await graph.choose('Export', title);
    await expect
      .poll(() => graph.received.flatMap(({ format }) => format ?? []))
      .toEqual(['html', 'mermaid', 'dot', 'json']);
  });
});

describe('Graphviz', () => {
  function drawn(snapshot) {
    const { objects = [], edges = [] } = JSON.parse(execFileSync('dot', ['-Tjson'], { input: toDot(snapshot) }));
    const texts = (parts) => parts.flatMap(({ _ldraw_ = [] }) => _ldraw_.flatMap(({ text }) => text ?? []));
    return { nodes: texts(objects), edges: texts(edges) };
  }

  it('draws the beans and edges', () => {
    expect(drawn(shop).nodes).toEqual(
      expect.arrayContaining(['OrderService', 'service · singleton', 'init: connect', 'ambiguous']),
    );
    expect(drawn(broken).edges.sort()).toEqual(['basket, scope mismatch', 'ping, cycle', 'pong, cycle', 'printer']);
    expect(drawn(empty).nodes).toEqual([]);
  });

  it('draws each name as it is written', () => {
    expect(drawn(hostile).nodes).toEqual(expect.arrayContaining(NAME_LINES));
  });
});

describe('Mermaid', () => {
  const library = readFileSync(createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js'), 'utf8');
  const openMermaid = () =>
    openPage({ 'index.html': '<meta charset="utf-8"><body><script src="mermaid.js"></script>', 'mermaid.js': library });

  it('parses the exports, a large application by its packages', async () => {
    const large = toMermaid(analyse(await Workspace.of(generateApplication(600)), DEFAULT_SETTINGS));
    expect(large).toContain('by package');
    expect(large.length).toBeLessThan(50_000);
    const page = await openMermaid();
    for (const text of [...[shop, broken, empty].map(toMermaid), large]) {
      expect(await page.evaluate((source) => window.mermaid.parse(source), text)).toMatchObject({
        diagramType: 'flowchart-v2',
      });
    }
  });

  it('draws each name as it is written', async () => {
    const page = await openMermaid();
    const lines = await page.evaluate(async (source) => {
      document.body.innerHTML = (await window.mermaid.render('chart', source)).svg;
      return [...document.querySelectorAll('.node .nodeLabel')].flatMap((label) =>
        label.innerText.replaceAll('\u2060', '').split('\n'),
      );
    }, toMermaid(hostile));
    expect(lines).toEqual(expect.arrayContaining(NAME_LINES));
  });
});
