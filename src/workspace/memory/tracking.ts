/** One computation of a cell. Signals hold this and not the cell, so that the next computation starts with no ties. */
interface Run {
  cell: Cell<unknown> | undefined;
  endings: (() => void)[] | undefined;
}

/** Most signals have a single reader, which is not worth an array. */
type Readers = Run | Run[] | undefined;

/** Whatever is read now is something that this computation depends on. */
let running: Run | undefined;

/** The cells that changes have put in doubt since the last sweep. */
let doubted: Cell<unknown>[] = [];

/** A list of readers is rid of ended runs when it has grown to this length, and then whenever it has doubled. */
const FIRST_PRUNING = 16;

const NO_ENDINGS: readonly (() => void)[] = [];

/** Something that results depend on. */
export class Signal {
  readers: Readers;
  private lastReader: Run | undefined;
  private pruneAt = FIRST_PRUNING;

  read(): void {
    if (running && this.lastReader !== running) this.add(running);
  }

  change(): void {
    outdate(this.takeReaders());
  }

  protected takeReaders(): Readers {
    const { readers } = this;
    this.readers = this.lastReader = undefined;
    return readers;
  }

  protected add(run: Run): void {
    const { readers } = this;
    this.lastReader = run;
    if (!Array.isArray(readers)) this.readers = readers?.cell ? [readers, run] : run;
    else if (readers.push(run) >= this.pruneAt) {
      this.readers = readers.filter(({ cell }) => cell);
      this.pruneAt = Math.max(FIRST_PRUNING, 2 * this.readers.length);
    }
  }
}

/**
 * A result and what it was computed from. A change outdates the cells that read it, and makes those further on
 * suspect. Nothing is computed until it is asked for; a suspect whose sources come out the same is then kept.
 */
export abstract class Cell<V> extends Signal {
  state: 'fresh' | 'suspect' | 'outdated' = 'outdated';
  /** The sources that may have changed. */
  suspects: Cell<unknown>[] | undefined;
  private value: V | undefined;
  private run: Run | undefined;
  private activity: 'verifying' | 'computing' | undefined;

  protected abstract compute(): V;
  protected abstract isSame(before: V, after: V): boolean;

  /** Whether the cell can compute itself, and tell an equal result from another. */
  protected get hasCutoff(): boolean {
    return true;
  }

  get isComputing(): boolean {
    return this.activity === 'computing';
  }

  get(): V {
    if (this.state !== 'fresh') this.update();
    this.read();
    // It was changed in mid-course, and so is whoever goes on with it.
    if (this.state !== 'fresh') outdate(running);
    return this.value as V;
  }

  /** Lets go of the result and of all ties. */
  forget(): void {
    for (const ending of this.endRun()) ending();
    this.state = 'outdated';
    this.value = this.suspects = undefined;
    this.change();
  }

  private update(): void {
    // A source that now reads this cell has turned the dependency round.
    if (this.activity === 'verifying') this.state = 'outdated';
    if (this.state === 'suspect') this.verify();
    if (this.state === 'outdated') this.recompute();
  }

  private verify(): void {
    this.activity = 'verifying';
    try {
      for (const suspect of this.suspects ?? []) {
        if (!suspect.settle() && this.state === 'suspect') this.state = 'outdated';
        if (this.state !== 'suspect') return;
      }
      this.state = 'fresh';
    } finally {
      this.activity = this.suspects = undefined;
    }
  }

  /** Brings it up to date for a reader, which is outdated if the result differs. False if that cannot be done. */
  private settle(): boolean {
    if (this.activity) return false;
    try {
      if (this.state === 'suspect') this.verify();
      if (this.state === 'outdated' && this.hasCutoff && this.run) this.recompute();
    } catch {
      // The reader meets the failure again if it still needs this cell.
      return false;
    }
    return this.state === 'fresh';
  }

  private recompute(): void {
    const readers = this.takeReaders();
    const before = this.value;
    const hadResult = this.run !== undefined;
    const outer = running;
    const endings = this.endRun();
    this.suspects = undefined;
    this.state = 'fresh';
    this.activity = 'computing';
    running = this.run = { cell: this, endings: undefined };
    let isKept = false;
    try {
      const after = this.compute();
      isKept = hadResult && this.hasCutoff && untracked(() => this.isSame(before as V, after));
      if (!isKept) this.value = after;
    } catch (error) {
      // Whoever goes on after a failure cannot know what it depends on.
      this.forget();
      outdate(outer);
      throw error;
    } finally {
      running = outer;
      this.activity = undefined;
      if (!isKept) outdate(readers);
      else if (!this.readers) this.readers = readers;
      else for (const reader of listOf(readers)) this.add(reader);
      for (const ending of endings) ending();
    }
  }

  /** Gives what is to be done once its result is out of use. */
  private endRun(): readonly (() => void)[] {
    const { run } = this;
    const endings = run?.endings ?? NO_ENDINGS;
    if (run) this.run = run.cell = run.endings = undefined;
    return endings;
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

/** Calls back when the result that is being computed has been replaced or forgotten. */
export function whenSuperseded(ending: () => void): void {
  if (running) (running.endings ??= []).push(ending);
}

/** Forgets what changes have put in doubt and nobody has asked for since, such as all about an earlier text. */
export function sweep(): void {
  while (doubted.length > 0) {
    const cells = doubted;
    doubted = [];
    for (const cell of cells) if (cell.state !== 'fresh') cell.forget();
  }
}

function outdate(readers: Readers): void {
  if (!readers) return;
  const first = doubted.length;
  for (const { cell } of listOf(readers)) {
    if (cell?.state === 'fresh') doubted.push(cell);
    if (cell) cell.state = 'outdated';
  }
  for (let next = first; next < doubted.length; next++) {
    const source = doubted[next] as Cell<unknown>;
    for (const { cell } of listOf(source.readers)) {
      if (!cell || cell.state === 'outdated') continue;
      if (cell.state === 'fresh') doubted.push(cell);
      cell.state = 'suspect';
      (cell.suspects ??= []).push(source);
    }
  }
}

function listOf(readers: Readers): readonly Run[] {
  return Array.isArray(readers) ? readers : readers ? [readers] : [];
}
