import { memoize } from '../../../model/collections';
import type { AnnotationFacts, Declared } from '../../../model/declarations';
import type { ScriptClassFacts } from '../../../model/scriptFacts';
import { scriptFactsOf } from '../../../workspace/linking/typescript';
import type { FileScope } from '../../../workspace/linking/typescript/fileScope';
import { type AppliedDecorator, decoratorsOf } from '../../../workspace/values/decorators';
import type { Evaluator } from '../../../workspace/values/evaluator';
import { type ClassValue, fileOfValue } from '../../../workspace/values/value';
import { COMMON } from './values';

const appliedBy = memoize((evaluator: Evaluator) => ({
  toClass: evaluator.table({ fileOf: fileOfValue, compute: (owner: ClassValue) => decoratorsOf(evaluator, owner) }),
  toMember: memoize((owner: ClassValue) =>
    evaluator.table({
      fileOf: () => owner.place.file,
      compute: (declared: Declared) => decoratorsOf(evaluator, owner, declared),
    }),
  ),
}));

/** Each decorator runs once, so every form of a module shares the dynamic modules that its `@Module` made. */
export function decoratorsOn(
  evaluator: Evaluator,
  owner: ClassValue,
  declared: Declared = owner.declaration.facts,
): readonly AppliedDecorator[] {
  if (declared.annotations.length === 0) return [];
  const { toClass, toMember } = appliedBy(evaluator);
  return declared === owner.declaration.facts ? toClass(owner) : toMember(owner)(declared);
}

/** Those of the class and of its bases, nearest first. */
export function classDecoratorsOf(evaluator: Evaluator, cls: ClassValue): readonly AppliedDecorator[] {
  if (!scriptFactsOf(cls.declaration).heritage) return decoratorsOn(evaluator, cls);
  return evaluator.classes.lineageOf(cls).classes.flatMap((owner) => decoratorsOn(evaluator, owner));
}

export function findCommon(decorators: readonly AppliedDecorator[], name: string): AppliedDecorator | undefined {
  return decorators.find((decorator) => decorator.package === COMMON && decorator.name === name);
}

/** Runs the project's own decorators ahead of any module, since some fill a list that a module then provides. */
export function runOwnDecorators(evaluator: Evaluator, file: string): void {
  const { names, modules } = evaluator.linker;
  const scope = names.scopeOf(file);
  if (!scope) return;
  const isOwn = (annotation: AnnotationFacts): boolean => {
    const from = sourceOf(annotation, scope);
    return from === undefined || modules.resolve(from, file).kind === 'file';
  };
  for (const declaration of scope.classes) {
    const facts = scriptFactsOf(declaration);
    if (facts.annotations.length === 0 || facts.scope.includes('(')) continue;
    for (const declared of injectionSitesOf(facts)) {
      if (declared.annotations.some(isOwn)) decoratorsOn(evaluator, evaluator.classOf(declaration), declared);
    }
  }
}

/** The specifier that a decorator is imported from, if it is imported. */
function sourceOf({ name }: AnnotationFacts, { imports }: FileScope): string | undefined {
  return imports.get(name.split('.')[0] ?? '')?.from;
}

function injectionSitesOf(facts: ScriptClassFacts): Declared[] {
  return [...facts.fields, ...(facts.constructors.at(-1)?.parameters ?? []), facts];
}
