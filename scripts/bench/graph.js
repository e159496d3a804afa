// Times the graph page in Chromium: node scripts/bench/graph.js [beans], after npm run build.
/* global document, MutationObserver, requestAnimationFrame, window */
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../editor/browser.js';
import { generateApplication, HUB } from './graphProject.js';

const LOADS = 7;
const FOCUSED_BEANS = 20;
const TARGETS = { firstPaint: 1000, focus: 200 };

const beanCount = Number(process.argv[2] ?? 5000);
const files = generateApplication(beanCount);
const folder = mkdtempSync(join(tmpdir(), 'beanlens-graph-'));
const browser = await launchBrowser();
try {
  const address = exportHtml();
  const rows = [['First paint', await firstPaints(address), TARGETS.firstPaint], ...(await focusChanges(address))];
  console.log(
    `${beanCount} beans; Chromium ${browser.version()}; ${cpus().length} cores, load ${loadavg()[0].toFixed(1)}`,
  );
  console.table(Object.fromEntries(rows.map(([name, times, target]) => [name, summary(times, target)])));
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}

function exportHtml() {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const cli = join(import.meta.dirname, '../../dist/cli.js');
  const html = execFileSync(process.execPath, [cli, 'graph', folder, '--format', 'html'], { maxBuffer: Infinity });
  writeFileSync(join(folder, 'graph.html'), html);
  return pathToFileURL(join(folder, 'graph.html')).href;
}

/** Runs in the page: notes when a frame has been painted after each change of the drawn boxes. */
function watchPaints() {
  window.nextPaint = () =>
    new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error('Nothing was drawn for 30 s.')), 30_000);
      const observer = new MutationObserver((changes) => {
        if (!changes.some(({ target }) => target.closest?.('.cards'))) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
      });
      observer.observe(document, { childList: true, subtree: true });
    });
  window.firstPaint = window.nextPaint();
  for (const type of ['keydown', 'click']) {
    window.addEventListener(type, ({ timeStamp }) => (window.lastInput = timeStamp), true);
  }
}

async function open(address) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(watchPaints);
  await page.goto(address);
  return page;
}

/** From the start of navigation, each time in a new browser context. */
async function firstPaints(address) {
  const times = [];
  for (let load = 0; load < LOADS; load++) {
    const page = await open(address);
    times.push(await page.evaluate(() => window.firstPaint));
    await page.close();
  }
  return times;
}

/** From the key press or click to the first painted frame of the new graph. */
async function focusChanges(address) {
  const page = await open(address);
  async function timed(act) {
    await page.waitForSelector('.canvas[data-settled="true"]');
    await page.evaluate(() => void (window.paint = window.nextPaint()));
    await act();
    return page.evaluate(async () => (await window.paint) - window.lastInput);
  }
  async function focus(name) {
    await page.fill('#search', name);
    return timed(() => page.keyboard.press('Enter'));
  }

  const services = [...files.keys()].flatMap((path) => /(\w+Service)\.java$/.exec(path)?.[1] ?? []);
  const sample = Array.from(
    { length: FOCUSED_BEANS },
    (_, n) => services[Math.floor((n * services.length) / FOCUSED_BEANS)],
  );
  const hubUsers = [...files.values()].filter((text) => text.includes(`.${HUB} `)).length;
  const rows = [];
  for (const depth of ['1', '2', '3', 'All']) {
    if (depth !== '1') await page.getByRole('group', { name: 'Depth' }).getByText(depth).click();
    const [plain, hub] = [[], []];
    for (const [position, name] of sample.entries()) {
      plain.push(await focus(name));
      if (position % 4 === 3) hub.push(await focus(HUB));
    }
    rows.push(
      [`Focus, depth ${depth}`, plain, TARGETS.focus],
      [`Hub of ${hubUsers}, depth ${depth}`, hub, TARGETS.focus],
    );
  }
  return rows;
}

function summary(times, target) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  return {
    runs: sorted.length,
    'median ms': sorted[sorted.length >> 1],
    'worst ms': sorted.at(-1),
    'target ms': target,
  };
}
