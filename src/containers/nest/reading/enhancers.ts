import { uniqueBy } from '../../../model/collections';
import type { AppliedDecorator } from '../../../workspace/values/decorators';
import type { ClassValue } from '../../../workspace/values/value';
import type { Provider } from '../definitions';
import { decoratedMethodsOf, methodsOf } from './classes';
import { classDecoratorsOf, decoratorsOn } from './decorators';
import { bareProvider } from './providers';
import type { Reading } from './reading';
import { COMMON } from './values';

const BINDERS = ['UseGuards', 'UseInterceptors', 'UsePipes', 'UseFilters'];

/** The guards, interceptors, pipes and filters that a class names by their class, each at its first mention. */
export function enhancersOf(reading: Reading, cls: ClassValue): Provider[] {
  const { evaluator } = reading;
  const binding = (decorators: readonly AppliedDecorator[]): AppliedDecorator[] =>
    decorators.filter(({ package: from, name }) => from === COMMON && BINDERS.includes(name));
  const onMethods = decoratedMethodsOf(evaluator, cls).flatMap(({ owner, facts }) => [
    ...binding(decoratorsOn(evaluator, owner, facts)),
    ...facts.parameters.flatMap((parameter) => decoratorsOn(evaluator, owner, parameter)),
  ]);
  const decorators = [...binding(classDecoratorsOf(evaluator, cls)), ...onMethods];
  if (decorators.length === 0) return [];
  const named = decorators.flatMap((decorator) =>
    decorator.args.flatMap((value) => {
      const isEnhancer = value.kind === 'class' && (BINDERS.includes(decorator.name) || isPipe(reading, value));
      return isEnhancer ? [{ value, guards: [], place: decorator.place }] : [];
    }),
  );
  return uniqueBy(named, ({ value }) => value).flatMap((item) => bareProvider(reading, item, 'enhancer') ?? []);
}

/** A parameter's decorator takes data as well as pipes. Nest tells them apart by this method. */
function isPipe({ evaluator }: Reading, cls: ClassValue): boolean {
  return methodsOf(evaluator, cls).some(({ facts }) => facts.name === 'transform');
}
