import type { LifecycleStep } from '../../model/graph';
import { itemsOf } from '../../workspace/values/choices';
import { tokenText } from '../../workspace/values/tokens';
import { type Invocation, nativeFunction, type NativeValue, unknown, type Value } from '../../workspace/values/value';
import { argumentOf, isSet } from '../bindings/arguments';
import { type Binding, type ProviderKind, type Request, type Token, tokenOf } from '../bindings/binding';
import type { Injector } from '../bindings/injector';
import type { Recording } from '../bindings/recording';
import { constraintOf } from './constraints';
import type { InversifyProgram } from './program';

const PROVIDERS = new Map<string, ProviderKind>([
  ['to', 'class'],
  ['toSelf', 'class'],
  ['toConstantValue', 'value'],
  ['toConstructor', 'value'],
  ['toFunction', 'value'],
  ['toDynamicValue', 'computed'],
  ['toResolvedValue', 'computed'],
  ['toFactory', 'factory'],
  ['toProvider', 'factory'],
  ['toAutoFactory', 'factory'],
  ['toAutoNamedFactory', 'factory'],
  ['toService', 'alias'],
]);

const HOOKS = new Map<string, LifecycleStep['phase']>([
  ['onActivation', 'start'],
  ['onDeactivation', 'stop'],
]);

/** The scope that `'Singleton'`, `BindingScopeEnum.Singleton` and the like mean. */
export function scopeNamed(value: Value | undefined): string | undefined {
  return value?.kind === 'choice'
    ? undefined
    : value && /(Singleton|Request|Transient)$/.exec(tokenText(value))?.[1]?.toLowerCase();
}

/** What `bind(token)` gives. */
export function bindingSyntax(
  program: InversifyProgram,
  injector: Injector,
  token: Token,
  start: Invocation,
  origin?: string,
): NativeValue {
  const { recording } = program;
  const lookupsBefore = injector.lookups.length;
  return fluent('a binding', start, (name, call) => {
    const kind = PROVIDERS.get(name);
    if (!kind) return undefined;
    program.version.saw(name);
    if (name === 'toSelf' && (token.value.kind === 'literal' || token.value.kind === 'symbol')) {
      recording.reject(injector, `toSelf() needs a class, and ${token.text} is none.`, token.place);
    }
    const source = name === 'toSelf' ? token : sourceOf(name, call, injector, recording);
    const declared =
      kind === 'class' && source.value.kind === 'class' ? program.classes.declaredScope(source.value) : undefined;
    const scope =
      kind === 'value' || kind === 'factory'
        ? 'singleton'
        : kind === 'alias'
          ? 'transient'
          : (declared ?? injector.options.defaultScope);
    const bindings = recording.bind(injector, {
      token,
      kind,
      source,
      scope,
      origin,
      extent: call.place,
      callPlace: start.namePlace,
    });
    // What was looked up since `bind` went into the value.
    if (kind === 'value') bindings[0]?.lookups.push(...injector.lookups.splice(lookupsBefore));
    return refinements(program, bindings, call);
  });
}

/** What follows `to…`: scopes, constraints and handlers, in any order. */
export function refinements(program: InversifyProgram, bindings: readonly Binding[], start: Invocation): NativeValue {
  const syntax: NativeValue = fluent('a binding', start, (name, call) => {
    program.version.saw(name);
    const scope = /^in(\w+)Scope$/.exec(name)?.[1]?.toLowerCase();
    const phase = HOOKS.get(name);
    for (const binding of bindings) {
      if (scope) binding.scope = scope;
      if (phase) binding.hooks.push({ phase, text: `its ${name} handler runs`, place: call.namePlace });
      if (name.startsWith('when')) binding.constraint = constraintOf(name, call, program.recording.evaluator);
      if (call.place.file === binding.extent.file) binding.extent = call.place;
    }
    return syntax;
  });
  return syntax;
}

/** What `bind(token)` gives on something that is not known to be a container. It is one if `to…` follows. */
export function straySyntax(recording: Recording, token: Token, start: Invocation): NativeValue {
  return fluent('what bind gives', start, (name) => void (PROVIDERS.has(name) && recording.stray(token)));
}

function fluent(
  label: string,
  { place }: Invocation,
  apply: (name: string, call: Invocation) => Value | undefined,
): NativeValue {
  const member = (name: string): Value =>
    nativeFunction(name, place, (call) => apply(name, call) ?? unknown(`${name} is not followed`, call.place));
  return { kind: 'native', label, member, place };
}

/** Providers that name their dependencies get a function that looks those up. */
function sourceOf(name: string, call: Invocation, injector: Injector, recording: Recording): Token {
  const { evaluator } = recording;
  const given = argumentOf(call, 0);
  const lookUp = (value: Value, place: Token['place'], details: Partial<Request>): Value =>
    recording.lookUp(injector, { ...call, args: [value], argPlaces: [place] }, details);
  const running = (run: () => Value): Token => tokenOf(nativeFunction(name, given.place, run));
  if (name.startsWith('toAuto')) {
    const named =
      name === 'toAutoNamedFactory' ? tokenOf(unknown('the caller gives the name', given.place)) : undefined;
    return running(() => lookUp(given.value, given.place, { named }));
  }
  if (name !== 'toResolvedValue') return given;
  return running(() => {
    const args = (call.args[1] ? itemsOf(call.args[1]) : []).map(({ value, place }) => {
      const identifier = value.kind === 'object' ? value.properties.get('serviceIdentifier') : undefined;
      if (!identifier || value.kind !== 'object') return lookUp(value, place, { kind: 'factory' });
      const named = value.properties.get('name');
      const [many, optional] = [isSet(evaluator, value, 'isMultiple'), isSet(evaluator, value, 'optional')];
      const tags = itemsOf(evaluator.member(value, 'tags')).map(
        (tag) => [tokenOf(evaluator.member(tag.value, 'key')), tokenOf(evaluator.member(tag.value, 'value'))] as const,
      );
      return lookUp(identifier, place, { kind: 'factory', named: named && tokenOf(named), many, optional, tags });
    });
    return evaluator.call(given.value, args);
  });
}
