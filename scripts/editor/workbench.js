// What a user does in VS Code, for a Playwright page that shows it.

export async function runCommand(page, title) {
  await pickFromQuickOpen(page, `>${title}`, title);
}

export async function openFile(page, name) {
  const baseName = name.split('/').at(-1);
  await pickFromQuickOpen(page, name, baseName);
  await page.locator('.tab.active', { hasText: baseName }).first().waitFor();
}

export function quickPickRow(page, text) {
  return page.locator('.quick-input-widget .monaco-list-row', { hasText: text }).first();
}

/** A lens's spaces are non-breaking, which Playwright takes for plain ones in a string but not in a pattern. */
export function lensOf(page, text) {
  return page.locator('.codelens-decoration a:visible', { hasText: text }).first();
}

export function hoverOf(page) {
  return page.locator('.monaco-editor .monaco-hover:visible').first();
}

/** An entry of the quick fix menu. */
export function actionOf(page, text) {
  return page.locator('.action-widget .monaco-list-row.action', { hasText: text }).first();
}

export function webviewOf(page) {
  return page.frameLocator('iframe.webview').frameLocator('#active-frame');
}

async function pickFromQuickOpen(page, query, text) {
  await page.keyboard.press('F1');
  await page.locator('.quick-input-widget input[type=text]').fill(query);
  await quickPickRow(page, text).click();
}
