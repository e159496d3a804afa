import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import UPNG from 'upng-js';
import { openEditor } from './browser.js';
import { ROOT } from './folders.js';
import { actionOf, hoverOf, lensOf, openFile, quickPickRow, runCommand, webviewOf } from './workbench.js';

// Remakes the pictures of the README and the walkthrough, in a real VS Code, from the Java example.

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
const NARROW = { width: 900, height: 580 };
const WIDE = { width: 1560, height: 700 };

/** Each sets the scene for the picture of its name, and they run in this order. */
const SCENES = {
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
    await webviewOf(page).locator('svg.canvas[data-settled="true"]').waitFor();
    await page.mouse.move(0, 0);
  },
};

await import('../build.js');
for (const theme of ['light', 'dark']) {
  const workspace = join(ROOT, 'examples/java-shop');
  const { page, close } = await openEditor({ workspace, theme, settings: SETTINGS, ...NARROW, scale: 1.5 });
  try {
    for (const [name, setScene] of Object.entries(SCENES)) {
      await setScene(page);
      // Syntax colours and scroll bars settle with no event to wait for.
      await page.waitForTimeout(1500);
      // The picker covers the title bar, which says nothing of use otherwise.
      const clip = { x: 0, y: name === 'profiles' ? 0 : TITLE_BAR_HEIGHT, ...page.viewportSize() };
      writeFileSync(join(ROOT, `media/screenshots/${name}-${theme}.png`), withPalette(await page.screenshot({ clip })));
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
