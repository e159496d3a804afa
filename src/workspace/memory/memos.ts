import { Cell, isTracking, Signal } from './tracking';

export type IsSame<V> = (before: V, after: V) => boolean;

/** A value from outside the workspace, such as the settings. */
export class Input<V> {
  private readonly signal = new Signal();

  constructor(private value: V) {}

  get(): V {
    this.signal.read();
    return this.value;
  }

  set(value: V): void {
    if (value !== this.value) this.signal.change();
    this.value = value;
  }
}

/** One result. Its readers stay valid when it is computed again and `isSame` finds it unchanged. */
export class Computed<V> extends Cell<V> {
  constructor(
    protected readonly compute: () => V,
    protected readonly isSame: IsSame<V> = Object.is,
  ) {
    super();
  }
}

/**
 * Results by key, each kept until something that it read changes. An entry must read whatever ends the life of its
 * key, such as the facts that the key is a part of, or it would stay for good.
 */
export class Memo<K, V> {
  readonly entries = new Map<K, Entry<K, V>>();

  /** `meanwhile` gives the answer to a computation that leads back to its own key. */
  get(key: K, compute: (key: K) => V, meanwhile = compute): V {
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = new Entry(this, key)));
    if (entry.isComputing) {
      entry.read();
      return meanwhile(key);
    }
    if (entry.state === 'fresh') return entry.get();
    entry.task = compute;
    try {
      return entry.get();
    } finally {
      // A closure may hold what is true of one revision only.
      entry.task = undefined;
    }
  }

  delete(key: K): void {
    this.entries.get(key)?.forget();
  }

  clear(): void {
    for (const entry of this.entries.values()) entry.forget();
  }
}

/**
 * A memo that computes an entry again by itself, so that the readers of one that comes out the same stay valid.
 * `detail` is whatever else the computation needs, and must follow from the key.
 */
export class Query<K, V, Detail = void> {
  private readonly entries = new Map<K, QueryEntry<K, V, Detail>>();

  constructor(
    readonly compute: (key: K, detail: Detail) => V,
    readonly isSame: IsSame<V> = Object.is,
    /** Gives the answer to a computation that leads back to its own key. */
    private readonly meanwhile = compute,
  ) {}

  get(key: K, detail: Detail): V {
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = new QueryEntry(this, key, detail)));
    if (!entry.isComputing) return entry.get();
    entry.read();
    return this.meanwhile(key, detail);
  }

  delete(key: K): void {
    this.entries.get(key)?.forget();
  }

  clear(): void {
    for (const entry of this.entries.values()) entry.forget();
  }

  remove(entry: QueryEntry<K, V, Detail>): void {
    if (this.entries.get(entry.key) === entry) this.entries.delete(entry.key);
  }
}

/** A signal for each key, such as a bean's name. */
export class Topics<K> {
  private readonly signals = new Map<K, Signal>();

  read(key: K): void {
    if (!isTracking()) return;
    let signal = this.signals.get(key);
    if (!signal) this.signals.set(key, (signal = new Signal()));
    signal.read();
  }

  isRead(key: K): boolean {
    return this.signals.has(key);
  }

  change(key: K): void {
    this.signals.get(key)?.change();
    this.signals.delete(key);
  }

  /** It tests only the keys that have been read. */
  changeUnless(isUnchanged: (key: K) => boolean): void {
    for (const key of this.signals.keys()) if (!isUnchanged(key)) this.change(key);
  }
}

class Entry<K, V> extends Cell<V> {
  task: ((key: K) => V) | undefined;

  constructor(
    private readonly memo: Memo<K, V>,
    private readonly key: K,
  ) {
    super();
  }

  override forget(): void {
    if (this.memo.entries.get(this.key) === this) this.memo.entries.delete(this.key);
    super.forget();
  }

  protected compute(): V {
    return this.task?.(this.key) as V;
  }

  protected override get hasCutoff(): boolean {
    return false;
  }

  protected isSame(): boolean {
    return false;
  }
}

class QueryEntry<K, V, Detail> extends Cell<V> {
  constructor(
    private readonly query: Query<K, V, Detail>,
    readonly key: K,
    private readonly detail: Detail,
  ) {
    super();
  }

  override forget(): void {
    this.query.remove(this);
    super.forget();
  }

  protected compute(): V {
    return this.query.compute(this.key, this.detail);
  }

  protected isSame(before: V, after: V): boolean {
    return this.query.isSame(before, after);
  }
}
