import { cached, getOrCreate } from '../../../model/collections';
import { type IsSame, Query } from '../../../workspace/memory/memos';
import { isTracking, untracked, whenSuperseded } from '../../../workspace/memory/tracking';
import type { SpringContext } from './context';
import type { BeanDefinition } from './definition';

type Compute<Context, K, V> = (context: Context, key: K) => V;

/** What is worked out from one container's definitions. It is kept across revisions until they are loaded anew. */
export class ContextMemos {
  private readonly tables = new Map<object, (key: never) => unknown>();
  private readonly queries: { clear(): void }[] = [];
  /** Only while some result holds the container is anything told to let go of it. */
  private isHeld = isTracking();

  constructor(private readonly context: () => SpringContext) {
    whenSuperseded(() => {
      this.isHeld = false;
      this.tables.clear();
      for (const query of this.queries.splice(0)) query.clear();
    });
  }

  tableFor<Context, K, V>(compute: Compute<Context, K, V>, isSame?: IsSame<V>): (key: K) => V {
    return (this.tables.get(compute) ?? getOrCreate(this.tables, compute, () => this.newTable(compute, isSame))) as (
      key: K,
    ) => V;
  }

  private newTable<Context, K, V>(compute: Compute<Context, K, V>, isSame?: IsSame<V>): (key: K) => V {
    const context = this.context() as Context;
    if (!this.isHeld) return cached((key: K) => untracked(() => compute(context, key)));
    const query = new Query((key: K) => compute(context, key), isSame);
    this.queries.push(query);
    return (key) => query.get(key);
  }
}

/** Makes a function that is computed once for each container and key, and again only when what it read changes. */
export function perContextBy<Context extends SpringContext, K, V>(
  compute: Compute<Context, K, V>,
  isSame?: IsSame<V>,
): Compute<Context, K, V> {
  return (context, key) => context.memos.tableFor(compute, isSame)(key);
}

export function perContext<Context extends SpringContext, V>(
  compute: (context: Context) => V,
  isSame?: IsSame<V>,
): (context: Context) => V {
  return (context) => context.memos.tableFor(compute, isSame)(undefined);
}

export function perBean<Context extends SpringContext, V>(
  compute: Compute<Context, BeanDefinition, V>,
  isSame?: IsSame<V>,
): Compute<Context, BeanDefinition, V> {
  return perContextBy(compute, isSame);
}
