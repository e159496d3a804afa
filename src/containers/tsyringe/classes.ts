import type { VariableFacts } from '../../model/declarations';
import type { LifecycleStep } from '../../model/graph';
import { decoratorsOf } from '../../workspace/values/decorators';
import type { Evaluator } from '../../workspace/values/evaluator';
import { type ClassValue, fileOfValue } from '../../workspace/values/value';
import { arityOf, decoratorArgument, isSet, parametersOf, requestAt, typedConstructorOf } from '../bindings/arguments';
import { type Blueprint, type Dialect, type Fault, type Request, type Token, tokenOf } from '../bindings/binding';

/** The decorators that tell the container a class's parameters. */
export const INJECTABLE = ['injectable', 'singleton', 'scoped', 'autoInjectable'];

export function tsyringeDialect(evaluator: Evaluator): Dialect {
  return {
    kind: 'tsyringe',
    framework: 'tsyringe',
    major: 4,
    bound: 'registered',
    boundTo: 'registered as',
    noun: 'registration',
    lastWins: true,
    forwardsRequests: false,
    needsOneOfMany: true,
    blueprintOf: evaluator.keeper.table({
      fileOf: fileOfValue,
      compute: (value: ClassValue) => blueprintOf(value, evaluator),
    }),
    implicitScope: () => 'transient',
  };
}

/** The class in `delay(() => Class)`; undefined for any other token. */
export function behindDelay({ value, place }: Token, evaluator: Evaluator): Token | undefined {
  const isDelay = value.kind === 'call' && value.callee.kind === 'library' && value.callee.name === 'delay';
  return isDelay && value.args[0] ? tokenOf(evaluator.call(value.args[0], []), place) : undefined;
}

function blueprintOf(value: ClassValue, evaluator: Evaluator): Blueprint {
  const { classes } = evaluator.classes.lineageOf(value);
  const decorators = decoratorsOf(evaluator, value);
  const hooks = disposalOf(classes);
  // A decorator from elsewhere may well apply `injectable` itself.
  if (!decorators.some(({ name, package: from }) => from !== 'tsyringe' || INJECTABLE.includes(name))) {
    return { requests: [], hooks, faults: undecorated(value) };
  }
  const owner = typedConstructorOf(classes);
  // A base class's own tokens reach its subclasses only once its decorator has written them over its types.
  const hasTokens = owner === value || owner?.declaration.facts.annotations.length !== 0;
  const requests = owner
    ? parametersOf(owner).map((parameter) => requestOf(parameter, owner, hasTokens, evaluator))
    : [];
  // The caller of an auto-injectable class passes what the container cannot.
  const isAutomatic = decorators.some(({ name }) => name === 'autoInjectable');
  return { requests: requests.filter(({ erased }) => !erased || !isAutomatic), hooks, faults: [] };
}

function undecorated(value: ClassValue): Fault[] {
  const { name, damaged } = value.declaration.facts;
  if (arityOf(value) === 0 || damaged) return [];
  const message = `${name} has constructor parameters but no @injectable(), so tsyringe does not know their types.`;
  return [{ code: 'missing-injectable', message, place: value.place }];
}

function requestOf(parameter: VariableFacts, owner: ClassValue, hasTokens: boolean, evaluator: Evaluator): Request {
  const decorators = hasTokens ? decoratorsOf(evaluator, owner, parameter) : [];
  const injection = decorators.find(({ name, package: from }) => from === 'tsyringe' && name.startsWith('inject'));
  const given = injection && decoratorArgument(injection, 0);
  const delayed = given && behindDelay(given, evaluator);
  return {
    ...requestAt(evaluator, owner, parameter, delayed ?? given, decorators),
    many: injection?.name.startsWith('injectAll'),
    optional: !injection?.name.endsWith('Transform') && isSet(evaluator, injection?.args[1], 'isOptional'),
    ...(delayed && { deferred: 'lazy', lateToken: true }),
  };
}

function disposalOf(lineage: readonly ClassValue[]): LifecycleStep[] {
  const steps = lineage.flatMap(({ declaration, scope }) =>
    declaration.facts.methods
      .filter(
        ({ name, parameters, modifiers }) =>
          name === 'dispose' && parameters.length === 0 && !modifiers.includes('static'),
      )
      .map(({ name, nameAt }): LifecycleStep => ({
        phase: 'destroy',
        method: name,
        text: 'dispose(), when the container is disposed',
        place: scope.placeOf(nameAt),
      })),
  );
  return steps.slice(0, 1);
}
