import { levelsOf } from '../../src/features/graph/groups';
import { groupBy, memoize } from '../../src/model/collections';
import type { Member } from './model';

/** The members of one package or module, with or without those below it. */
export interface Part {
  readonly levels: readonly string[];
  readonly members: readonly Member[];
  /** All its members lie in the very same package. */
  readonly isLeaf: boolean;
}

/** A part with more than this share says nothing about the whole, and is split at any price. */
const DOMINANT_SHARE = 0.6;
const SPLITTABLE_SHARE = 0.2;
const ROOT_SHARE = 0.8;

const levelsAt = memoize((member: Member) => levelsOf(member.node.group));

/** Splits by package, and goes on splitting the largest parts while there are no more than `wanted`. */
export function partition(members: readonly Member[], wanted: number): Part[] {
  let parts = [partOf(members)];
  for (;;) {
    const next = parts
      .filter((part) => !part.isLeaf && part.members.length > members.length * SPLITTABLE_SHARE)
      .sort(bySize)
      .map((part) => ({ part, pieces: split(part) }))
      .find(
        ({ part, pieces }) =>
          part.members.length > members.length * DOMINANT_SHARE || parts.length + pieces.length <= wanted,
      );
    if (!next) return parts.sort(bySize);
    parts = parts.flatMap((part) => (part === next.part ? next.pieces : part));
  }
}

/** The levels that nearly all members share, which a label need not repeat. */
export const rootOf = memoize((members: readonly Member[]): readonly string[] => {
  let root: Part | undefined = partOf(members);
  let levels = root.levels;
  while (root && root.members.length >= members.length * ROOT_SHARE) {
    levels = root.levels;
    root = root.isLeaf ? undefined : split(root).sort(bySize)[0];
  }
  return levels;
});

export function sharedLength(a: readonly string[], b: readonly string[]): number {
  const differing = a.findIndex((level, depth) => level !== b[depth]);
  return differing < 0 ? a.length : differing;
}

function split({ levels, members }: Part): Part[] {
  return [...groupBy(members, (member) => levelsAt(member)[levels.length]).values()].map(partOf);
}

function partOf(members: readonly Member[]): Part {
  const all = members.map(levelsAt);
  const first = all[0] ?? [];
  const shared = all.reduce((least, levels) => Math.min(least, sharedLength(first, levels)), first.length);
  return { levels: first.slice(0, shared), members, isLeaf: all.every((levels) => levels.length === shared) };
}

function bySize(a: Part, b: Part): number {
  return b.members.length - a.members.length;
}
