import { type Place, placeKey } from '../../../model/place';
import type { Evaluator } from '../../../workspace/values/evaluator';
import {
  arrayOf,
  type Invocation,
  isOpaque,
  itemOf,
  literal,
  nativeFunction,
  type ObjectValue,
  objectOf,
  textOf,
  unknown,
  type Value,
} from '../../../workspace/values/value';
import { oneOrMany, placeOfProperty, propertyOf } from '../reading/values';

interface BuilderState {
  readonly token: Value;
  readonly method: string;
  readonly extras?: Value;
  readonly transform?: Value;
}

/** Stands in for `new ConfigurableModuleBuilder(options)`. */
export function configurableModuleBuilder(evaluator: Evaluator, { args: [options], place }: Invocation): Value {
  const moduleName = textOf(propertyOf(options, 'moduleName'));
  const named =
    moduleName &&
    `${moduleName
      .trim()
      .split(/(?=[A-Z])/)
      .join('_')
      .toUpperCase()}_MODULE_OPTIONS`;
  // Without a name the token is a random string, which is as good as a symbol.
  const random: Value = { kind: 'symbol', description: 'MODULE_OPTIONS_TOKEN', key: placeKey(place), place };
  const token = propertyOf(options, 'optionsInjectionToken') ?? (named ? literal(named, place) : random);
  return builderOf(evaluator, { token, method: 'register' }, place);
}

function builderOf(evaluator: Evaluator, state: BuilderState, place: Place): Value {
  const next = (change: Partial<BuilderState>): Value => builderOf(evaluator, { ...state, ...change }, place);
  const steps: Record<string, (invocation: Invocation) => Value> = {
    setExtras: ({ args: [extras, transform] }) => next({ extras, transform }),
    setClassMethodName: ({ args: [name] }) => next({ method: textOf(name) ?? state.method }),
    setFactoryMethodName: () => next({}),
    build: () =>
      objectOf(
        Object.entries({
          MODULE_OPTIONS_TOKEN: state.token,
          ConfigurableModuleClass: baseClass(evaluator, state, place),
        }),
        place,
      ),
  };
  return objectOf(
    Object.entries(steps).map(([name, step]) => [name, nativeFunction(name, place, step)]),
    place,
  );
}

function baseClass(evaluator: Evaluator, state: BuilderState, place: Place): Value {
  const member = (name: string): Value | undefined => {
    if (name !== state.method && name !== `${state.method}Async`) return undefined;
    return nativeFunction(name, place, (call) => dynamicModule(evaluator, state, call, name !== state.method));
  };
  return { kind: 'native', label: 'ConfigurableModuleClass', data: state.method, member, place };
}

function dynamicModule(evaluator: Evaluator, state: BuilderState, call: Invocation, isAsync: boolean): Value {
  const { place, receiver = unknown('it is called on no class', place) } = call;
  const options = call.args[0] ?? objectOf([], place);
  const given = objectOf(Object.entries({ provide: state.token, useValue: options }), place);
  const providers = isAsync && options.kind === 'object' ? asyncProviders(state.token, options) : [given];
  const definition = objectOf(
    Object.entries({ module: receiver, providers: arrayOf(providers.map(itemOf), place) }),
    place,
  );
  if (isAsync) definition.properties.set('imports', propertyOf(options, 'imports') ?? arrayOf([], place));
  if (!state.transform) return definition;

  const entries = [state.extras, options].flatMap((part) => (part?.kind === 'object' ? [...part.properties] : []));
  // Options that were not followed may override any default.
  const extras = isOpaque(options) ? options : objectOf(entries, place);
  return evaluator.call(state.transform, [evaluator.made(definition), extras]);
}

function asyncProviders(token: Value, options: ObjectValue): Value[] {
  const useClass = propertyOf(options, 'useFactory') ? undefined : propertyOf(options, 'useClass');
  const source = propertyOf(options, 'useFactory') ? undefined : (propertyOf(options, 'useExisting') ?? useClass);
  const place = placeOfProperty(options, useClass ? 'useClass' : 'useExisting');
  const inject = source ? arrayOf([{ value: source, guards: [], place }], place) : propertyOf(options, 'inject');
  const parts = Object.entries({ provide: token, useFactory: propertyOf(options, 'useFactory'), inject });
  const factory = objectOf(
    parts.flatMap(([name, part]): [string, Value][] => (part ? [[name, part]] : [])),
    options.place,
  );
  return [factory, ...(useClass ? [useClass] : []), ...oneOrMany(propertyOf(options, 'provideInjectionTokensFrom'))];
}
