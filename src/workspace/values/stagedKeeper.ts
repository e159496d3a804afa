import { Computed } from '../memory/memos';
import { untracked } from '../memory/tracking';
import { firstResults, type TablePlan } from './keeper';
import { LastingKeeper } from './lastingKeeper';

/**
 * For an evaluator that first runs a program, effects and all, and then only answers questions about it. The first
 * stage lasts as a whole, and whoever runs it must track what it reads. Answers last one by one.
 */
export class StagedKeeper extends LastingKeeper {
  private readonly firstFiles = new Set<string>();
  private readonly watched: Computed<void>[] = [];
  private isAnswering = false;
  private isSpoilt = false;

  /** Whether what the first stage left is still as it was. */
  get isIntact(): boolean {
    for (const cell of this.watched) cell.get();
    return !this.isSpoilt;
  }

  override run<T>(work: () => T): T {
    this.isAnswering = true;
    return super.run(work);
  }

  override table<K, V>(plan: TablePlan<K, V>): (key: K) => V {
    const first = firstResults(plan);
    let later: ((key: K) => V) | undefined;
    return (key) => {
      if (!this.isAnswering) this.firstFiles.add(plan.fileOf(key));
      else if (!first.has(key)) return (later ??= super.table(plan))(key);
      return first.get(key);
    };
  }

  override made(thing: object): void {
    if (this.isAnswering) super.made(thing);
  }

  override unsettle(file: string): void {
    if (!this.isAnswering) return;
    if (this.firstFiles.has(file)) this.isSpoilt = true;
    else super.unsettle(file);
  }

  /** For work that is never done twice, and so belongs to the first stage whenever it is done. */
  once(work: () => void): void {
    if (!this.isAnswering) return work();
    let pending: (() => void) | undefined = work;
    // The cell is computed again if something that the work read changes, or if the work was cut short.
    const cell = new Computed(() => {
      const task = pending;
      pending = undefined;
      if (task) task();
      else this.isSpoilt = true;
    });
    this.watched.push(cell);
    untracked(() => cell.get());
  }

  override clear(): void {
    super.clear();
    for (const cell of this.watched.splice(0)) cell.forget();
    this.isSpoilt = true;
  }
}
