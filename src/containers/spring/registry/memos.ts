import { cached, getOrCreate } from '../../../model/collections';
import { type IsSame, Query } from '../../../workspace/memory/memos';
import { isTracking, untracked, whenSuperseded } from '../../../workspace/memory/tracking';
import type { SpringContext } from './context';
import type { BeanDefinition } from './definition';

type Compute<Context, K, V> = (context: Context, key: K) => V;

/** The memos, and the context that they now serve. */
interface Shelf {
  context: () => SpringContext;
  readonly tables: Map<object, (key: never) => unknown>;
  readonly queries: { clear(): void; delete(key: unknown): void }[];
}

/** What is worked out from one container's definitions, and kept across revisions. */
export class ContextMemos {
  private shelf: Shelf;
  /** Only while some result holds the container is anything told to let go of it. */
  private isHeld = isTracking();

  constructor(private readonly context: () => SpringContext) {
    this.shelf = emptyShelf(context);
    whenSuperseded(() => {
      for (const query of this.giveUpShelf().queries) query.clear();
    });
  }

  /** For a container that has been loaded again. `gone` are the definitions that it no longer has. */
  takeOver(earlier: ContextMemos, gone: readonly BeanDefinition[]): void {
    for (const query of this.shelf.queries) query.clear();
    this.shelf = earlier.giveUpShelf();
    this.shelf.context = this.context;
    for (const query of this.shelf.queries) for (const definition of gone) query.delete(definition);
  }

  tableFor<Context, K, V>(compute: Compute<Context, K, V>, isSame?: IsSame<V>): (key: K) => V {
    const { tables } = this.shelf;
    return (tables.get(compute) ?? getOrCreate(tables, compute, () => this.newTable(compute, isSame))) as (key: K) => V;
  }

  private newTable<Context, K, V>(compute: Compute<Context, K, V>, isSame?: IsSame<V>): (key: K) => V {
    return this.isHeld ? trackedTable(this.shelf, compute, isSame) : plainTable(this.context(), compute);
  }

  private giveUpShelf(): Shelf {
    const { shelf } = this;
    this.shelf = emptyShelf(this.context);
    this.isHeld = false;
    return shelf;
  }
}

/** Makes a function that is computed once for each container, and again after a load or when what it read changes. */
export function perContext<Context extends SpringContext, V>(
  compute: (context: Context) => V,
  isSame?: IsSame<V>,
): (context: Context) => V {
  const recall = perContextBy<Context, undefined, V>(compute, isSame);
  return (context) => recall(context, undefined);
}

export function perContextBy<Context extends SpringContext, K, V>(
  compute: Compute<Context, K, V>,
  isSame?: IsSame<V>,
): Compute<Context, K, V> {
  const afterEachLoad: Compute<Context, K, V> = (context, key) => {
    context.registry.dependOnAll();
    return compute(context, key);
  };
  return (context, key) => context.memos.tableFor(afterEachLoad, isSame)(key);
}

/** It outlives a load too, unless the names or types that it has looked up now give something else. */
export function perBean<Context extends SpringContext, V>(
  compute: Compute<Context, BeanDefinition, V>,
  isSame?: IsSame<V>,
): Compute<Context, BeanDefinition, V> {
  return (context, bean) => context.memos.tableFor(compute, isSame)(bean);
}

function emptyShelf(context: () => SpringContext): Shelf {
  return { context, tables: new Map(), queries: [] };
}

/** Its closures hold the shelf alone, and so not the context that first had it. */
function trackedTable<Context, K, V>(shelf: Shelf, compute: Compute<Context, K, V>, isSame?: IsSame<V>): (key: K) => V {
  const query = new Query((key: K) => compute(shelf.context() as Context, key), isSame);
  shelf.queries.push(query);
  return (key) => query.get(key);
}

function plainTable<Context, K, V>(context: SpringContext, compute: Compute<Context, K, V>): (key: K) => V {
  return cached((key: K) => untracked(() => compute(context as Context, key)));
}
