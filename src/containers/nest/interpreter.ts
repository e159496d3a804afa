import { getOrCreate } from '../../model/collections';
import { Evaluator } from '../../workspace/values/evaluator';
import { LastingKeeper } from '../../workspace/values/lastingKeeper';
import { type ClassValue, fileOfValue, type Invocation, type Value } from '../../workspace/values/value';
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
  readonly evaluator: Evaluator;
  readonly runOwnDecorators: (file: string) => void;
  private readonly modulesIn: (file: string) => ClassValue[];
  private readonly formsOf: (cls: ClassValue) => ModuleForm[];
  private readonly keeper: LastingKeeper;
  private readonly readings = new Map<string, Reading>();

  /** `workspace` is the live one. */
  constructor(workspace: Workspace) {
    const keeper = new LastingKeeper(workspace);
    const evaluator = new Evaluator(workspace, { libraryConstant, onCall: (call) => this.onCall(call) }, keeper);
    const fileOf = (file: string): string => file;
    this.keeper = keeper;
    this.evaluator = evaluator;
    this.runOwnDecorators = keeper.table({ fileOf, compute: (file) => runOwnDecorators(evaluator, file) });
    this.modulesIn = keeper.table({ fileOf, compute: (file) => modulesIn(evaluator, file) });
    this.formsOf = keeper.table({ fileOf: fileOfValue, compute: (cls: ClassValue) => formsOf(evaluator, cls) });
  }

  /** Nothing may be evaluated outside a run. `work` may be begun more than once. */
  run<T>(work: () => T): T {
    return this.keeper.run(() => {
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

  private onCall(call: Invocation): Value | undefined {
    if (isStart(call)) {
      this.keeper.unsettle(call.place.file);
      this.starts.push(call);
    }
    return libraryCall(this.evaluator, call);
  }
}
