import { getOrCreate } from '../../model/collections';
import { Evaluator } from '../../workspace/values/evaluator';
import { LastingKeeper } from '../../workspace/values/lastingKeeper';
import type { ClassValue, Invocation } from '../../workspace/values/value';
import type { Workspace } from '../../workspace/workspace';
import { type ModuleForm, formsOf, modulesIn } from './catalogue';
import { libraryCall, libraryConstant } from './libraries/calls';
import { runOwnDecorators } from './reading/decorators';
import { Reading } from './reading/reading';
import { isStart } from './roots';
import { nestVersionAt } from './version';

/** The evaluator under Nest's libraries, with all that it has read. It outlives revisions. */
export class Interpreter {
  /** The calls that start an application, as far as this run has come. */
  readonly starts: Invocation[] = [];
  private readonly keeper = new LastingKeeper();
  private readonly readings = new Map<string, Reading>();

  readonly evaluator: Evaluator = new Evaluator(
    this.keeper,
    {
      libraryConstant,
      onCall: (call, evaluator) => {
        if (isStart(call)) {
          this.keeper.unsettle(call.place.file);
          this.starts.push(call);
        }
        return libraryCall(evaluator, call);
      },
    },
    this.keeper,
  );

  readonly runOwnDecorators = this.perFile((file) => runOwnDecorators(this.evaluator, file));
  private readonly modulesIn = this.perFile((file) => modulesIn(this.evaluator, file));
  private readonly formsOf = this.keeper.table({
    fileOf: ({ place }: ClassValue) => place.file,
    compute: (cls) => formsOf(this.evaluator, cls),
  });

  /** Nothing may be evaluated outside a run. `work` may be begun more than once. */
  run<T>(workspace: Workspace, work: () => T): T {
    return this.keeper.run(workspace, () => {
      try {
        return work();
      } finally {
        this.evaluator.reset();
        this.starts.length = 0;
      }
    });
  }

  readingAt(file: string): Reading {
    const { evaluator, keeper } = this;
    const version = nestVersionAt(evaluator.workspace, file);
    return getOrCreate(this.readings, JSON.stringify(version), () => new Reading(evaluator, keeper, version));
  }

  /** Every module class of these files, in each of its forms. */
  moduleForms(files: readonly string[]): ModuleForm[] {
    return files.flatMap(this.modulesIn).flatMap(this.formsOf);
  }

  private perFile<V>(compute: (file: string) => V): (file: string) => V {
    return this.keeper.table({ fileOf: (file: string) => file, compute });
  }
}
