const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
const DECLARATION = /<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')/g;
const REFERENCE = /&(?:#x([\da-fA-F]{1,6})|#(\d{1,7})|([\w.:-]+));/g;

const MOST_EXPANSIONS = 10_000;
const MOST_CHARACTERS = 1_000_000;
const DEEPEST_ENTITY = 20;

/** Expands the entities that a document declares as text. External ones are never loaded. */
export class Entities {
  /** Some reference was left as written: its entity is external, undeclared, or holds markup. */
  skipped = false;
  private readonly declared = new Map<string, string>();
  private expansions = 0;
  private characters = 0;

  constructor(doctype: string) {
    for (const [, name = '', double, single = ''] of doctype.matchAll(DECLARATION)) {
      if (!this.declared.has(name)) this.declared.set(name, double ?? single);
    }
  }

  expand(text: string, depth = 0): string {
    return text.replace(REFERENCE, (reference, hex?: string, decimal?: string, name?: string) => {
      if (name !== undefined) return PREDEFINED.get(name) ?? this.declaredValue(name, depth) ?? reference;
      const codePoint = parseInt(hex ?? decimal ?? '', hex ? 16 : 10);
      return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : reference;
    });
  }

  private declaredValue(name: string, depth: number): string | undefined {
    const value = this.declared.get(name);
    if (value === undefined || value.includes('<')) {
      this.skipped = true;
      return undefined;
    }
    this.characters += value.length;
    if (++this.expansions > MOST_EXPANSIONS || this.characters > MOST_CHARACTERS || depth >= DEEPEST_ENTITY) {
      throw new Error(`its entity &${name}; expands past the limit`);
    }
    return this.expand(value, depth + 1);
  }
}
