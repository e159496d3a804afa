import { createHash } from 'node:crypto';

/** The same choices for the same seed, on every platform. */
export class Random {
  private draws = 0;

  constructor(private readonly seed: number) {}

  chance(probability: number) {
    return this.next() < probability;
  }

  /** Both ends included. */
  between(low: number, high: number) {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  pick<T>(items: readonly T[]) {
    return items[this.between(0, items.length - 1)];
  }

  shuffled<T>(items: readonly T[]) {
    const ranked = items.map((item) => ({ item, rank: this.next() }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
  }

  private next() {
    return createHash('sha256').update(`${this.seed} ${this.draws++}`).digest().readUInt32BE() / 2 ** 32;
  }
}
