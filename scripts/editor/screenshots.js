import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import UPNG from 'upng-js';
import { openEditor } from './browser.js';
import { ROOT } from './folders.js';
import { actionOf, hoverOf, lensOf, openFile, quickPickRow, runCommand, webviewOf } from './workbench.js';

// Remakes the pictures of the README, the manual and the walkthrough, in a real VS Code, from the examples.

const SETTINGS = {
  'editor.fontFamily': "'JetBrains Mono', Menlo, Consolas, monospace",
  'editor.fontSize': 14,
  'editor.codeLensFontSize': 12,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.hover.above': false,
  'editor.cursorBlinking': 'solid',
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.reduceMotion': 'on',
};

const AMBIGUOUS = '⚠ ambiguous';
const TITLE_BAR_HEIGHT = 36;
const SIDE_BAR_WIDTH = 360;
const NARROW = { width: 900, height: 580 };
const WIDE = { width: 1560, height: 700 };
const TALL = { width: 1440, height: 840 };
const FLAT = { width: 1640, height: 600 };

/** Each sets the scene for the picture of its name, and they run in this order. */
const JAVA_SCENES = {
  async lens(page) {
    await openFile(page, 'OrderService.java');
    await runCommand(page, 'View: Toggle Primary Side Bar Visibility');
    await lensOf(page, AMBIGUOUS).waitFor();
    await scrollToLine(page, 10);
  },
  async fix(page) {
    await lensOf(page, AMBIGUOUS).click();
    await actionOf(page, 'smsNotifier').waitFor();
  },
  async problems(page) {
    await runCommand(page, 'View: Focus Problems');
    await page.locator('.markers-panel .monaco-list-row', { hasText: 'ambiguous-bean' }).first().waitFor();
  },
  async profiles(page) {
    await runCommand(page, 'View: Toggle Panel Visibility');
    for (const current of ['default', 'dev']) {
      await page.locator('.statusbar-item', { hasText: `Profile: ${current}` }).click();
      if (current === 'default') await quickPickRow(page, 'dev').click();
    }
    await lensOf(page, '→ SandboxGateway').waitFor();
  },
  async hover(page) {
    await page.locator('.statusbar-item', { hasText: 'Profile: dev' }).click();
    await quickPickRow(page, 'own choice').click();
    await openFile(page, 'SalesReport.java');
    await lensOf(page, '→ EmailNotifier').waitFor();
    await scrollToLine(page, 10);
    await page.locator('.view-line', { hasText: '@Qualifier(' }).getByText('emailNotifier').hover();
    await hoverOf(page).getByText('smsNotifier').waitFor();
  },
  async panel(page) {
    await page.setViewportSize(WIDE);
    await openFile(page, 'OrderService.java');
    await lensOf(page, '→ CardGateway').waitFor();
    await runCommand(page, 'Beanlens: Show Bean Graph');
    await settle(page);
  },
  async graph(page, theme) {
    await page.setViewportSize(TALL);
    await runCommand(page, 'View: Close Editors in Other Groups');
    await (theme === 'light' ? showBeansView(page) : searchGraph(page, 'OrderService'));
    await fitGraph(page);
  },
};

const NEST_SCENES = {
  async 'graph-entry-point'(page) {
    await page.setViewportSize(FLAT);
    await page.getByRole('button', { name: 'Beans Section' }).waitFor();
    await runCommand(page, 'View: Toggle Primary Side Bar Visibility');
    await runCommand(page, 'Beanlens: Show Bean Graph');
    await settle(page);
    await searchGraph(page, 'POST /orders');
    await fitGraph(page);
  },
};

const SITTINGS = [
  { example: 'java-shop', theme: 'light', scenes: JAVA_SCENES, suffix: '-light' },
  { example: 'java-shop', theme: 'dark', scenes: JAVA_SCENES, suffix: '-dark' },
  { example: 'nest-shop', theme: 'light', scenes: NEST_SCENES, suffix: '' },
];

await import('../build.js');
for (const { example, theme, scenes, suffix } of SITTINGS) {
  const workspace = join(ROOT, 'examples', example);
  const { page, close } = await openEditor({ workspace, theme, settings: SETTINGS, ...NARROW, scale: 1.5 });
  try {
    for (const [name, setScene] of Object.entries(scenes)) {
      await setScene(page, theme);
      // Syntax colours and scroll bars settle with no event to wait for.
      await page.waitForTimeout(1500);
      // The picker covers the title bar, which says nothing of use otherwise.
      const clip = { x: 0, y: name === 'profiles' ? 0 : TITLE_BAR_HEIGHT, ...page.viewportSize() };
      writeFileSync(join(ROOT, `media/screenshots/${name}${suffix}.png`), withPalette(await page.screenshot({ clip })));
      await page.keyboard.press('Escape');
    }
  } finally {
    await close();
  }
}

/** The pictures ship in the .vsix, and with 256 colours they take a third of the room. */
function withPalette(png) {
  const image = UPNG.decode(png);
  return Buffer.from(UPNG.encode(UPNG.toRGBA8(image), image.width, image.height, 256));
}

/** Puts a line at the top of the editor. */
async function scrollToLine(page, line) {
  await page.locator('.editor-instance .view-line').first().click();
  await page.keyboard.press('ControlOrMeta+Home');
  for (let step = 1; step < line; step++) await page.keyboard.press('Control+ArrowDown');
}

async function settle(page) {
  await webviewOf(page).locator('svg.canvas[data-settled="true"]').waitFor();
  await page.mouse.move(0, 0);
}

async function searchGraph(page, text) {
  const search = webviewOf(page).getByRole('combobox');
  await search.fill(text);
  await search.press('Enter');
  await webviewOf(page).locator('.pane').waitFor();
}

async function fitGraph(page) {
  await settle(page);
  await webviewOf(page).getByRole('button', { name: 'Fit to window' }).click();
  await settle(page);
}

async function showBeansView(page) {
  await runCommand(page, 'View: Toggle Primary Side Bar Visibility');
  const { x, y, width } = await page.locator('.part.sidebar').boundingBox();
  await page.mouse.move(x + width, y + 200);
  await page.mouse.down();
  await page.mouse.move(SIDE_BAR_WIDTH, y + 200);
  await page.mouse.up();
  await page.getByRole('button', { name: /^Explorer Section/ }).click();
  await page.getByRole('button', { name: 'Beans Section' }).click();
  for (const branch of ['payment', 'orders', 'notify', 'Entry points']) {
    await page.locator('.customview-tree .monaco-list-row', { hasText: new RegExp(`^${branch}`) }).click();
  }
}
