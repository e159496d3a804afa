import type { ClassFacts } from '../model/declarations';
import type { FileFacts } from '../model/facts';
import { type Anchor, FILE_START } from '../model/place';

/** Pairs of a pin and the anchor that it stands for. */
export type Pins = readonly Anchor[];

const CLASS_ANCHORS = ['nameAt', 'at', 'bodyAt'];

/**
 * Anchors are numbered in reading order, so a new import or member shifts all that follow. This gives each class's
 * own anchors, and those of its annotations, a negative number that comes from their names and so stays put.
 */
export function pinClassHeaders(facts: FileFacts): Pins {
  const pins = new Map<Anchor, Anchor>();
  function pin(holder: Record<string, unknown>, key: string, seed: number): void {
    let number = mixed(seed, key);
    while (pins.has(-1 - number)) number++;
    pins.set(-1 - number, holder[key] as Anchor);
    holder[key] = -1 - number;
  }
  function pinWithin(node: unknown, seed: number): void {
    if (typeof node !== 'object' || node === null) return;
    const holder = node as Record<string, unknown>;
    for (const key in holder) {
      const value = holder[key];
      if (typeof value === 'object') pinWithin(value, mixed(seed, key));
      else if (typeof value === 'number' && value > 0 && (key === 'at' || key.endsWith('At'))) pin(holder, key, seed);
    }
  }
  function pinClass(own: ClassFacts, index: number, outer: number): void {
    const seed = mixed(outer, String(index));
    for (const key of CLASS_ANCHORS) pin(own as unknown as Record<string, unknown>, key, seed);
    for (const annotation of own.annotations) pinWithin(annotation, mixed(seed, annotation.name));
    own.nested.forEach((inner, at) => pinClass(inner, at, seed));
  }
  if (facts.kind === 'java' || facts.kind === 'typescript') facts.classes.forEach((own, at) => pinClass(own, at, 0));
  const pairs: Anchor[] = [];
  for (const [pinned, anchor] of pins) pairs.push(pinned, anchor);
  return pairs.slice();
}

export function unpinned(anchor: Anchor, pins: Pins): Anchor {
  if (anchor >= 0) return anchor;
  const index = pins.indexOf(anchor);
  return index < 0 ? FILE_START : (pins[index + 1] ?? FILE_START);
}

/** FNV-1a, cut to a size that stays a small integer. */
function mixed(seed: number, text: string): number {
  let hash = seed ^ 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 3;
}
