import type { Declared } from '../../../model/declarations';
import type { LifecycleStep } from '../../../model/graph';
import type { Evaluator } from '../../../workspace/values/evaluator';
import type { ClassValue } from '../../../workspace/values/value';
import { placeOfName } from './classes';

/** In call order. Each is finished for all modules before the next begins. */
const HOOKS: readonly (readonly [method: string, phase: LifecycleStep['phase'], when: string])[] = [
  ['onModuleInit', 'init', 'once every provider is built'],
  ['onApplicationBootstrap', 'init', 'once every module is initialised, before listening'],
  ['onModuleDestroy', 'destroy', 'on close(), or on a signal after enableShutdownHooks()'],
  ['beforeApplicationShutdown', 'destroy', 'before connections are closed'],
  ['onApplicationShutdown', 'destroy', 'after connections are closed'],
];

/** Nest looks for the names, whatever interfaces the class declares. */
export function hooksOf(evaluator: Evaluator, cls: ClassValue): LifecycleStep[] {
  const { classes } = evaluator.classes.lineageOf(cls);
  const steps: LifecycleStep[] = [];
  for (const [method, phase, when] of HOOKS) {
    const isHook = ({ name, modifiers }: Declared): boolean => name === method && !modifiers.includes('static');
    for (const owner of classes) {
      const { methods, fields } = owner.declaration.facts;
      const hook = methods.find(isHook) ?? fields.find(isHook);
      if (!hook) continue;
      steps.push({ phase, method, text: `${method}(), ${when}`, place: placeOfName(owner, hook) });
      break;
    }
  }
  return steps;
}
