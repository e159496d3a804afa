import type { Evaluator } from '../../../workspace/values/evaluator';
import type { LastingKeeper } from '../../../workspace/values/lastingKeeper';
import { type ClassValue, fileOfValue, type Value } from '../../../workspace/values/value';
import type { ModuleDefinition, Provider, Recipe } from '../definitions';
import type { NestVersion } from '../version';
import { enhancersOf } from './enhancers';
import { runImportedDecorators, withoutRefusedImports } from './imports';
import { readModule } from './modules';
import { readClass } from './providers';

/** Reads each class and module for all the applications on one version of Nest, and again when an edit touches it. */
export class Reading {
  readonly recipeOf: (cls: ClassValue) => Recipe;
  readonly enhancersOf: (cls: ClassValue) => readonly Provider[];
  private readonly asWritten: (module: Value) => ModuleDefinition;
  private readonly asAccepted: (written: ModuleDefinition) => ModuleDefinition;

  constructor(
    readonly evaluator: Evaluator,
    readonly keeper: LastingKeeper,
    readonly version: NestVersion,
  ) {
    const fileOf = fileOfValue;
    this.recipeOf = keeper.table({ fileOf, compute: (cls: ClassValue) => readClass(this, cls) });
    this.enhancersOf = keeper.table({ fileOf, compute: (cls: ClassValue) => enhancersOf(this, cls) });
    this.asWritten = keeper.sweptTable({ fileOf, compute: (module: Value) => readModule(this, module) });
    this.asAccepted = keeper.sweptTable({
      fileOf: ({ place }: ModuleDefinition) => place.file,
      compute: (written) => withoutRefusedImports(evaluator, written),
    });
  }

  /** The same object for as long as only the modules that it imports are edited. */
  moduleOf(module: Value): ModuleDefinition {
    runImportedDecorators(this.evaluator, module);
    return this.asAccepted(this.asWritten(module));
  }
}
