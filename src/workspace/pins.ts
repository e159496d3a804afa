import type { ClassFacts, Declared, MethodFacts } from '../model/declarations';
import type { FileFacts } from '../model/facts';
import { type Anchor, FILE_START } from '../model/place';

/** Pairs of a pin and the anchor that it stands for. */
export type Pins = readonly Anchor[];

/**
 * Anchors are numbered in reading order, so a new import or member shifts all that follow. What a bean's definition
 * refers to gets a pin in their place: a negative number that comes from its name, and so stays put. That is a class,
 * a Java `@Bean` method, the annotations of either, and a property. The facts must be fresh, since they are changed.
 */
export function pinAnchors(facts: FileFacts): Pins {
  const pinner = new Pinner(facts.kind === 'java');
  if (facts.kind === 'java' || facts.kind === 'typescript') pinner.pinClasses(facts.classes, 0);
  if (facts.kind === 'properties') {
    facts.documents.forEach((entries, index) => {
      for (const entry of entries) pinner.pin(entry, 'at', mixed(index, entry.key));
    });
  }
  return pinner.pairs();
}

export function isPinned({ nameAt }: Declared): boolean {
  return nameAt < 0;
}

export function unpinned(anchor: Anchor, pins: Pins): Anchor {
  if (anchor >= 0) return anchor;
  const index = pins.indexOf(anchor);
  return index < 0 ? FILE_START : (pins[index + 1] ?? FILE_START);
}

class Pinner {
  private readonly anchors = new Map<Anchor, Anchor>();

  constructor(private readonly pinsFactories: boolean) {}

  pairs(): Pins {
    const pairs = new Array<Anchor>(this.anchors.size * 2);
    let index = 0;
    for (const [pin, anchor] of this.anchors) {
      pairs[index++] = pin;
      pairs[index++] = anchor;
    }
    return pairs;
  }

  pinClasses(classes: readonly ClassFacts[], outer: number): void {
    classes.forEach((facts, index) => {
      const seed = mixed(outer, String(index));
      this.pinDeclared(facts, seed);
      this.pin(facts, 'bodyAt', seed);
      for (const method of this.pinsFactories ? facts.methods : []) {
        if (isFactory(method)) this.pinDeclared(method, mixed(seed, method.name));
      }
      this.pinClasses(facts.nested, seed);
    });
  }

  pin(holder: object, key: string, seed: number): void {
    let number = mixed(seed, key);
    while (this.anchors.has(-1 - number)) number = mixed(number + this.anchors.size, key);
    const fields = holder as Record<string, Anchor>;
    this.anchors.set(-1 - number, fields[key] ?? FILE_START);
    fields[key] = -1 - number;
  }

  private pinDeclared(declared: Declared, seed: number): void {
    this.pin(declared, 'nameAt', seed);
    this.pin(declared, 'at', seed);
    for (const annotation of declared.annotations) this.pinWithin(annotation, mixed(seed, annotation.name));
  }

  private pinWithin(node: object, seed: number): void {
    for (const key in node) {
      const value = (node as Record<string, unknown>)[key];
      if (typeof value === 'object' && value) this.pinWithin(value, mixed(seed, key));
      else if (typeof value === 'number' && value > 0 && (key === 'at' || key.endsWith('At')))
        this.pin(node, key, seed);
    }
  }
}

function isFactory({ annotations }: MethodFacts): boolean {
  return annotations.some(({ name }) => name.endsWith('Bean'));
}

/** FNV-1a, cut to a size that stays a small integer. */
function mixed(seed: number, text: string): number {
  let hash = seed ^ 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 3;
}
