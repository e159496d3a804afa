import assert from 'node:assert/strict';
import { actionOf, hoverOf, lensOf } from '../../../scripts/editor/workbench.js';
import { executeCommand } from './documents.js';
import { eventually } from './harness.js';

/** For a step that is tried again: a menu or hover closes whenever the editor lays itself out anew. */
const BRIEFLY = { timeout: 8000 };

/** Shows the hover at the cursor, and gives its text once that matches. */
export function expectHover(page, pattern) {
  return eventually(async () => {
    await executeCommand('editor.action.showHover', { focus: 'noAutoFocus' });
    const text = await hoverOf(page).innerText(BRIEFLY);
    assert.match(text, pattern);
    return text;
  });
}

/** Clicks until `effect` shows. A lens or menu that is redrawn between press and release loses the click. */
export function clickUntil(target, effect) {
  return repeatUntil(effect, () => target.click(BRIEFLY));
}

export function clickInHover(page, text, effect) {
  return repeatUntil(effect, async () => {
    await executeCommand('editor.action.showHover', { focus: 'noAutoFocus' });
    await hoverOf(page).locator('a', { hasText: text }).first().click(BRIEFLY);
  });
}

/** Clicks a problem's lens, and then one of the fixes that it offers, until the lens has gone. */
export async function fixFromLens(page, lens, fix) {
  await lensOf(page, lens).waitFor();
  await eventually(async () => {
    if (!(await lensOf(page, lens).isVisible())) return;
    if (!(await actionOf(page, fix).isVisible())) await lensOf(page, lens).click(BRIEFLY);
    await actionOf(page, fix).waitFor(BRIEFLY);
    // The menu ignores the pointer until it has moved.
    await page.mouse.move(0, 0, { steps: 2 });
    await actionOf(page, fix).click(BRIEFLY);
    await lensOf(page, lens).waitFor({ ...BRIEFLY, state: 'hidden' });
  });
}

export function activeTab(page, name) {
  return page.locator('.tab.active', { hasText: new RegExp(name, 'i') });
}

function repeatUntil(effect, act) {
  return eventually(async () => {
    if (await effect.isVisible()) return;
    await act();
    await effect.waitFor(BRIEFLY);
  });
}
