import { createHash } from 'node:crypto';

/** Random choices that depend on the seed alone. */
export function diceOf(seed: number) {
  let rolls = 0;
  const roll = () => createHash('sha1').update(`${seed} ${rolls++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least: number, most: number) => least + Math.floor(roll() * (most - least + 1));
  return {
    between,
    chance: (probability: number) => roll() < probability,
    pick: <T>(items: readonly T[]) => items[between(0, items.length - 1)],
    shuffled: <T>(items: readonly T[]) =>
      items
        .map((item) => ({ item, rank: roll() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}

export type Dice = ReturnType<typeof diceOf>;
