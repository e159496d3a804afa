import { cached } from '../../../model/collections';
import type { EntryPoint, LifecycleStep } from '../../../model/graph';
import type { Evaluator } from '../../../workspace/values/evaluator';
import type { ClassValue, Value } from '../../../workspace/values/value';
import type { Workspace } from '../../../workspace/workspace';
import type { ModuleDefinition, Point, Provider } from '../definitions';
import type { NestVersion } from '../version';
import { enhancersOf } from './enhancers';
import { hooksOf } from './hooks';
import { readModule } from './modules';
import { entryPointsOf } from './entryPoints';
import { classPoints } from './points';

/** Reads each class and module once for all the applications on one version of Nest. */
export class Reading {
  readonly pointsOf = cached((cls: ClassValue): readonly Point[] => classPoints(this, cls));
  readonly enhancersOf = cached((cls: ClassValue): readonly Provider[] => enhancersOf(this, cls));
  readonly entryPointsOf = cached((cls: ClassValue): readonly EntryPoint[] => entryPointsOf(this.evaluator, cls));
  readonly hooksOf = cached((cls: ClassValue): readonly LifecycleStep[] => hooksOf(this.evaluator, cls));
  readonly moduleOf = cached((module: Value): ModuleDefinition => readModule(this, module));

  constructor(
    readonly workspace: Workspace,
    readonly evaluator: Evaluator,
    readonly version: NestVersion,
  ) {}
}
