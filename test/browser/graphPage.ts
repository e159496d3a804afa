import { expect } from 'vitest';

/** What a user does with the graph page, and sees on it. */
export function driverOf(page) {
  const node = (label) => page.locator(`.node[data-label=${JSON.stringify(label)}]`);
  const settled = () => page.waitForSelector('.canvas[data-settled="true"]', { state: 'attached' });
  const labels = (selector = '.node') =>
    page.locator(selector).evaluateAll((nodes) => nodes.map(({ dataset }) => dataset.label).sort());

  return {
    page,
    node,
    settled,
    labels,
    pane: page.locator('.pane'),
    expectNodes: (expected, selector) => expect.poll(() => labels(selector)).toEqual(expected.toSorted()),
    expectText: (selector, text) =>
      expect.poll(async () => (await page.locator(selector).allTextContents()).join('\n')).toContain(text),
    viewpoint: () => page.locator('.world').getAttribute('transform'),
    press: (name) => page.getByRole('button', { name }).first().click(),

    async click(label) {
      await settled();
      await node(label).locator('.title').first().click();
    },

    async search(text) {
      await page.getByRole('combobox').fill(text);
      await page.keyboard.press('Enter');
    },

    async choose(menu, choice) {
      await page.getByRole('button', { name: new RegExp(`^${menu}`) }).click();
      await page.getByRole('menu').getByText(choice, { exact: true }).click();
      if (await page.getByRole('menu').count()) await page.keyboard.press('Escape');
    },

    /** Measured on what the browser drew. */
    async drawingFaults() {
      await settled();
      return page.evaluate(() => {
        const boxes = [...document.querySelectorAll('.node')].map((element) => ({
          label: element.dataset.label,
          isFrame: element.classList.contains('open'),
          rect: element.querySelector('.body').getBoundingClientRect(),
          texts: [...element.querySelectorAll('.title, .subtitle, .chip-text')].map((text) =>
            text.getBoundingClientRect(),
          ),
        }));
        const holds = (outer, inner) =>
          inner.left >= outer.left &&
          inner.right <= outer.right &&
          inner.top >= outer.top &&
          inner.bottom <= outer.bottom;
        const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
        const clash = (a, b) =>
          meet(a.rect, b.rect) && !(a.isFrame && holds(a.rect, b.rect)) && !(b.isFrame && holds(b.rect, a.rect));
        return boxes.flatMap((box, position) => [
          ...boxes
            .slice(0, position)
            .filter((other) => clash(box, other))
            .map((other) => `${box.label} overlaps ${other.label}`),
          ...(box.texts.every((text) => holds(box.rect, text)) ? [] : [`${box.label} is clipped`]),
        ]);
      });
    },
  };
}
