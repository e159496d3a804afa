/** The memo entry that is being computed. Whatever is read meanwhile is something that it depends on. */
let running: Entry<unknown, unknown> | undefined;

/** A list of readers is swept of dropped ones when it has grown to this length, and then whenever it has doubled. */
const FIRST_SWEEP = 16;

/** Something that results depend on. When it changes they are dropped, and so are those that read them. */
export class Signal {
  /** Most have a single reader, which is not worth an array. */
  private readers: Entry<unknown, unknown> | Entry<unknown, unknown>[] | undefined;
  private sweepAt = FIRST_SWEEP;

  read(): void {
    const { readers } = this;
    if (!running || readers === running) return;
    if (!Array.isArray(readers)) this.readers = readers && !readers.isDropped ? [readers, running] : running;
    else if (readers[readers.length - 1] !== running && readers.push(running) >= this.sweepAt) {
      this.readers = readers.filter((reader) => !reader.isDropped);
      this.sweepAt = Math.max(FIRST_SWEEP, 2 * this.readers.length);
    }
  }

  change(): void {
    const changed: Signal[] = [this];
    for (const signal of changed) {
      const { readers = [] } = signal;
      signal.readers = undefined;
      for (const reader of Array.isArray(readers) ? readers : [readers]) {
        if (reader.isDropped) continue;
        reader.drop();
        changed.push(reader);
      }
    }
  }
}

/** A signal for each key, such as a bean's name. */
export class Topics<K> {
  private readonly signals = new Map<K, Signal>();

  read(key: K): void {
    if (!running) return;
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
}

/**
 * Results by key, each kept until something that it read changes. A result must not hold a workspace or a service of
 * one, and must read whatever ends the life of its key, or it would stay for good.
 */
export class Memo<K, V> {
  private readonly entries = new Map<K, Entry<K, V>>();

  /** `meanwhile` gives the answer to a computation that leads back to its own key. */
  get(key: K, compute: (key: K) => V, meanwhile?: (key: K) => V): V {
    const known = this.entries.get(key);
    if (!known) return this.fill(key, compute, meanwhile);
    known.read();
    return known.value as V;
  }

  delete(key: K): void {
    const entry = this.entries.get(key);
    entry?.drop();
    entry?.change();
  }

  clear(): void {
    for (const key of this.entries.keys()) this.delete(key);
  }

  private fill(key: K, compute: (key: K) => V, meanwhile: ((key: K) => V) | undefined): V {
    const entry = new Entry(this.entries, key, meanwhile?.(key));
    if (meanwhile) this.entries.set(key, entry);
    const outer = running;
    running = entry;
    let isComplete = false;
    try {
      const value = compute(key);
      isComplete = !entry.isDropped;
      if (isComplete) {
        entry.value = value;
        this.entries.set(key, entry);
      }
      return value;
    } finally {
      running = outer;
      entry.read();
      // Whoever goes on after a failure, or after a change in mid-course, cannot know what it depends on.
      if (!isComplete) {
        entry.drop();
        entry.change();
      }
    }
  }
}

export function isTracking(): boolean {
  return running !== undefined;
}

/** For a caller that states its dependencies in another way. */
export function untracked<V>(compute: () => V): V {
  const outer = running;
  running = undefined;
  try {
    return compute();
  } finally {
    running = outer;
  }
}

class Entry<K, V> extends Signal {
  constructor(
    private home: Map<K, unknown> | undefined,
    private key: K | undefined,
    public value: V | undefined,
  ) {
    super();
  }

  get isDropped(): boolean {
    return this.home === undefined;
  }

  /** Lists of readers may hold it for a while yet, so it lets go of everything. */
  drop(): void {
    if (this.home?.get(this.key as K) === this) this.home.delete(this.key as K);
    this.home = this.key = this.value = undefined;
  }
}
