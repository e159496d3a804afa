import { typeScriptLinker } from '../linking/typescript';
import { Memo } from '../memory/memos';
import type { Workspace } from '../workspace';
import { IN_PROGRESS, type Keeper, type TablePlan } from './keeper';

/** Something that an earlier run made was about to be changed. */
class Outdated extends Error {}

/**
 * Keeps an evaluator's results from one run to the next, each until a file that it read changes.
 *
 * That is right only for code without effects. So a file is unsettled as soon as one computation changes what another
 * made of its code, and all that came from that file lasts for this run alone. Each run then meets every effect afresh,
 * in the order in which a first run would, and what is kept is never changed.
 */
export class LastingKeeper implements Keeper {
  /** The run in which each file's code was first used. Whatever holds a value of that code depends on this. */
  private readonly births = new Memo<string, number>();
  private readonly unsettled = new Set<string>();
  private readonly sweeps: (() => void)[] = [];
  private runs = 0;
  /** What the running computation has made. */
  private own: Set<object> | undefined;

  /** `workspace` is the live one. */
  constructor(private readonly workspace: Workspace) {}

  /** `work` is begun again if it unsettles a file that it has taken over: first without that file, then without any. */
  run<T>(work: () => T): T {
    for (let isRetry = false; ; isRetry = true) {
      this.runs++;
      try {
        const result = work();
        for (const sweep of this.sweeps) sweep();
        return result;
      } catch (error) {
        if (isRetry || !(error instanceof Outdated)) this.clear();
        if (!(error instanceof Outdated)) throw error;
      } finally {
        for (const file of this.unsettled) this.births.delete(file);
        this.unsettled.clear();
        this.own = undefined;
      }
    }
  }

  clear(): void {
    this.births.clear();
  }

  table<K, V>(plan: TablePlan<K, V>): (key: K) => V {
    return this.tableIn(new Memo(), plan);
  }

  /** For keys that may fall out of use while their file stays. It keeps those that the latest run asked for itself. */
  sweptTable<K, V>(plan: TablePlan<K, V>): (key: K) => V {
    const memo = new Memo<K, V | typeof IN_PROGRESS>();
    const recall = this.tableIn(memo, plan);
    const lastAsked = new Map<K, number>();
    this.sweeps.push(() => {
      for (const [key, run] of lastAsked) if (run !== this.runs && lastAsked.delete(key)) memo.delete(key);
    });
    return (key) => {
      lastAsked.set(key, this.runs);
      return recall(key);
    };
  }

  made(thing: object): void {
    (this.own ??= new Set()).add(thing);
  }

  changing(thing: object | undefined, file: string): void {
    if (!thing || !this.own?.has(thing)) this.unsettle(file);
  }

  unsettle(file: string): void {
    this.unsettled.add(file);
    if (this.births.get(file, this.beginFile) !== this.runs) throw new Outdated();
  }

  private readonly beginFile = (file: string): number => {
    typeScriptLinker(this.workspace).names.codeOf(file);
    return this.runs;
  };

  private tableIn<K, V>(memo: Memo<K, V | typeof IN_PROGRESS>, plan: TablePlan<K, V>): (key: K) => V {
    const { fileOf, compute, inCycle = compute } = plan;
    const fill = (key: K): V => {
      this.births.get(fileOf(key), this.beginFile);
      const outer = this.own;
      this.own = undefined;
      const value = compute(key);
      this.own = outer;
      return value;
    };
    return (key) => {
      const value = memo.get(key, fill, inProgress);
      if (value !== IN_PROGRESS) return value;
      // What comes of a cycle depends on where it is entered.
      this.unsettle(fileOf(key));
      return inCycle(key);
    };
  }
}

function inProgress(): typeof IN_PROGRESS {
  return IN_PROGRESS;
}
