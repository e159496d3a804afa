import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/editor/browser.js';
import { webviewBundle } from '../../scripts/webviewBundle.js';
import { lazy } from '../../src/model/collections';

/** The page's bundle, built from the sources as they are now. */
export const pageAssets = lazy(async () => {
  const absWorkingDir = join(import.meta.dirname, '../..');
  const { outputFiles } = await build({ ...webviewBundle, absWorkingDir, bundle: true, outdir: 'dist', write: false });
  const textOf = (extension) => outputFiles.find(({ path }) => path.endsWith(extension)).text;
  return { script: textOf('.js'), style: textOf('.css') };
});

const ORIGIN = 'http://localhost';

/**
 * Gives a function that opens a page of `files`, which never reach a network. A test fails if its page throws, logs
 * an error, as a breach of the content security policy does, or asks for anything else.
 */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  return async (files, { prepare, ...options } = {}) => {
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, reducedMotion: 'reduce', ...options });
    page.setDefaultTimeout(30_000);
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    await page.route('**', (route) => {
      const address = route.request().url();
      const name = address.slice(ORIGIN.length + 1);
      const contentType = { js: 'text/javascript', css: 'text/css', html: 'text/html' }[name.split('.').at(-1)];
      if (name in files) return route.fulfill({ body: files[name], contentType });
      complaints.push(`asked for ${address}`);
      return route.abort();
    });
    onTestFinished(async () => {
      await page.close();
      expect(complaints).toEqual([]);
    });
    await prepare?.(page);
    await page.goto(`${ORIGIN}/index.html`);
    return page;
  };
}
