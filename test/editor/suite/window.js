import assert from 'node:assert/strict';
import { actionOf, hoverOf, lensOf } from '../../../scripts/editor/workbench.js';
import { executeCommand } from './documents.js';
import { eventually } from './harness.js';

/** For a step that is tried again: a menu or hover closes whenever the editor lays itself out anew. */
const BRIEFLY = { timeout: 5000 };

/** Shows the hover at the cursor, and gives its text once that matches. */
export function expectHover(page, pattern) {
  return eventually(async () => {
    await executeCommand('editor.action.showHover', { focus: 'noAutoFocus' });
    const text = await hoverOf(page).innerText(BRIEFLY);
    assert.match(text, pattern);
    return text;
  });
}

export function clickInHover(page, text) {
  return eventually(async () => {
    await executeCommand('editor.action.showHover', { focus: 'noAutoFocus' });
    await hoverOf(page).locator('a', { hasText: text }).first().click(BRIEFLY);
  });
}

/** Clicks a problem's lens, and then one of the fixes that it offers. */
export function fixFromLens(page, lens, fix) {
  return eventually(async () => {
    if (!(await actionOf(page, fix).isVisible())) await lensOf(page, lens).click(BRIEFLY);
    await actionOf(page, fix).waitFor(BRIEFLY);
    // The menu ignores the pointer until it has moved.
    await page.mouse.move(0, 0, { steps: 2 });
    await actionOf(page, fix).click(BRIEFLY);
  });
}
