import { describe, expect, test } from 'vitest';
import { javaLinker } from '../../src/workspace/linking/java';
import { Workspace } from '../../src/workspace/workspace';

const FILE = 'Shop.java';
const TEXT = `import org.springframework.context.annotation.*;
@Configuration class Shop { @Bean Till till() { return new Till(); } }`;

async function versions(edit: (text: string) => string) {
  const before = await Workspace.of(new Map([[FILE, TEXT]]));
  const shopIn = (workspace: Workspace) => javaLinker(workspace).declarationsIn(FILE)[0];
  const shop = shopIn(before);
  const till = shop.facts.methods[0];
  return { before, after: await before.with(new Map([[FILE, edit(TEXT)]])), shop, till, shopIn };
}

describe('a declaration', () => {
  test('outlives edits to imports, annotations and members, and shows the current ones', async () => {
    const { before, after, shop, till, shopIn } = await versions(
      (text) =>
        `import a.B;\n${text.replace('@Configuration', '@Primary @Configuration').replace('till()', 'till(B b)')}`,
    );
    expect(shopIn(after)).toBe(shop);
    expect(shop.facts.methods[0]).toBe(till);
    expect(shop.facts.annotations.map(({ name }) => name)).toEqual(['Primary', 'Configuration']);
    expect(till.parameters.map(({ name }) => name)).toEqual(['b']);
    expect([shop.facts.nameAt, till.nameAt].map((anchor) => after.textAt({ file: FILE, anchor }))).toEqual([
      'Shop',
      'till',
    ]);

    before.makeCurrent();
    expect([shop.facts.annotations.length, till.parameters.length]).toEqual([1, 0]);
  });

  test('ends with its outline, and is back when the earlier workspace is asked', async () => {
    const { before, after, shop, shopIn } = await versions((text) =>
      text.replace('class Shop', 'class Shop extends Base'),
    );
    expect(shopIn(after)).not.toBe(shop);
    expect(shopIn(before)).toBe(shop);
  });

  test('has another method once that returns another type', async () => {
    const { after, till, shopIn } = await versions((text) => text.replace('Till till', 'Object till'));
    expect(shopIn(after).facts.methods[0]).not.toBe(till);
  });
});
