import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { ROOT } from './folders.js';
import { findProgram } from './programs.js';
import { startWebServer } from './webServer.js';

const BROWSERS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  chromium.executablePath(),
];

const THEMES = { light: 'Default Light Modern', dark: 'Default Dark Modern', contrast: 'Default High Contrast' };

export function launchBrowser(args = []) {
  const executablePath = findProgram(BROWSERS);
  if (!executablePath) throw new Error('Install Chromium or Chrome, or run "npx playwright-core install chromium".');
  return chromium.launch({ executablePath, args });
}

/** Opens a workspace in a headless VS Code with the extension as last built. */
export async function openEditor({ workspace, theme = 'dark', settings, width = 1440, height = 900, scale = 1 }) {
  const profile = mkdtempSync(join(tmpdir(), 'beanlens-editor-'));
  const server = await startWebServer({ profile, settings: { 'workbench.colorTheme': THEMES[theme], ...settings } });
  const browser = await launchBrowser(['--disable-lcd-text']);
  async function close() {
    await browser.close();
    server.stop();
    await server.exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
  try {
    const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor: scale });
    page.setDefaultTimeout(120_000);
    await page.goto(server.addressOf({ workspace: resolve(workspace), extension: ROOT }));
    await page.locator('.monaco-workbench .explorer-folders-view .monaco-list-row').first().waitFor();
    return { page, close };
  } catch (error) {
    await close();
    throw error;
  }
}
