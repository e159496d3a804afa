import { uniqueBy } from '../../../model/collections';
import type { Declared, MethodFacts } from '../../../model/declarations';
import type { Place } from '../../../model/place';
import type { Evaluator } from '../../../workspace/values/evaluator';
import type { ClassValue, Value } from '../../../workspace/values/value';
import type { ScopeName } from '../definitions';
import { classDecoratorsOf } from './decorators';
import { propertyOf } from './values';

export interface Method {
  readonly owner: ClassValue;
  readonly facts: MethodFacts;
}

const SCOPE_DECORATORS = ['Injectable', 'Controller', 'Processor'];
const SCOPES: Readonly<Record<string, ScopeName>> = {
  'Scope.DEFAULT': 'singleton',
  'Scope.TRANSIENT': 'transient',
  'Scope.REQUEST': 'request',
};

/** The instance methods that no subclass overrides. */
export function methodsOf(evaluator: Evaluator, cls: ClassValue): Method[] {
  const methods: Method[] = [];
  for (const owner of evaluator.classes.lineageOf(cls).classes) {
    for (const facts of owner.declaration.facts.methods) {
      if (!facts.modifiers.includes('static') && !facts.modifiers.includes('abstract')) methods.push({ owner, facts });
    }
  }
  return uniqueBy(methods, ({ facts }) => facts.name);
}

/** Those of `methodsOf` that have a decorator. */
export function decoratedMethodsOf(evaluator: Evaluator, cls: ClassValue): Method[] {
  const isDecorated = ({ annotations }: Declared): boolean => annotations.length > 0;
  const { classes } = evaluator.classes.lineageOf(cls);
  if (!classes.some(({ declaration }) => declaration.facts.methods.some(isDecorated))) return [];
  return methodsOf(evaluator, cls).filter(({ facts }) => isDecorated(facts));
}

export function declaredScope(evaluator: Evaluator, cls: ClassValue): ScopeName {
  const decorator = classDecoratorsOf(evaluator, cls).find(
    (candidate) => candidate.package.startsWith('@nestjs/') && SCOPE_DECORATORS.includes(candidate.name),
  );
  return scopeIn(decorator?.args[0]) ?? 'singleton';
}

/** The `scope` of a decorator's options or of a custom provider. */
export function scopeIn(options: Value | undefined): ScopeName | undefined {
  const scope = propertyOf(options, 'scope');
  return scope?.kind === 'library' ? SCOPES[scope.name] : undefined;
}

export function placeOfName(cls: ClassValue, declared: Declared = cls.declaration.facts): Place {
  return { file: cls.declaration.file, anchor: declared.nameAt };
}
