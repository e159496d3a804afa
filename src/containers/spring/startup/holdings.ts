import { getOrCreate } from '../../../model/collections';
import type { BeanDefinition } from '../registry/definition';

/** Which bean holds which. Only shutdown and `depends-on` ask, so the record is indexed when they do. */
export class Holdings {
  /** Pairs of a holder and what it holds. */
  private unindexed: BeanDefinition[] = [];
  private readonly holdersByBean = new Map<BeanDefinition, Set<BeanDefinition>>();
  private readonly holders = new Set<BeanDefinition>();

  add(holder: BeanDefinition, held: BeanDefinition): void {
    this.unindexed.push(holder, held);
  }

  /** In the order in which they took it. */
  holdersOf(held: BeanDefinition): Iterable<BeanDefinition> {
    this.index();
    return this.holdersByBean.get(held) ?? [];
  }

  /** Directly, or through other beans. */
  isHeldBy(held: BeanDefinition, holder: BeanDefinition): boolean {
    this.index();
    // In a long chain the next bean holds nothing yet, which spares the search.
    if (!this.holders.has(holder)) return false;
    const above = new Set(this.holdersOf(held));
    for (const bean of above) for (const next of this.holdersOf(bean)) above.add(next);
    return above.has(holder);
  }

  private index(): void {
    const pairs = this.unindexed;
    if (pairs.length > 0) this.unindexed = [];
    for (let at = 0; at < pairs.length; at += 2) {
      const [holder, held] = [pairs[at], pairs[at + 1]] as [BeanDefinition, BeanDefinition];
      getOrCreate(this.holdersByBean, held, () => new Set()).add(holder);
      this.holders.add(holder);
    }
  }
}
