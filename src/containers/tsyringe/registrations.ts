import { itemsOf } from '../../workspace/values/choices';
import { tokenText } from '../../workspace/values/tokens';
import { type Invocation, isNullish, type ObjectValue, type Value } from '../../workspace/values/value';
import { argumentOf } from '../bindings/arguments';
import { type Binding, type ProviderKind, type Token, tokenOf } from '../bindings/binding';
import type { Injector } from '../bindings/injector';
import type { Recording } from '../bindings/recording';
import { behindDelay } from './classes';

type Site = Pick<Binding, 'extent' | 'callPlace' | 'origin'>;
type Registration = (recording: Recording, injector: Injector, invocation: Invocation) => void;

const PROVIDERS: readonly (readonly [string, ProviderKind])[] = [
  ['useValue', 'value'],
  ['useToken', 'alias'],
  ['useClass', 'class'],
  ['useFactory', 'computed'],
];

/** By the name and by the number of each member of `Lifecycle`. */
const SCOPES = new Map([
  ['Lifecycle.Singleton', 'singleton'],
  ['Lifecycle.ResolutionScoped', 'resolution'],
  ['Lifecycle.ContainerScoped', 'container'],
  ['1', 'singleton'],
  ['2', 'resolution'],
  ['3', 'container'],
]);

export const REGISTRATIONS = new Map<string, Registration>([
  [
    'register',
    (recording, injector, call) => {
      const lifecycle = call.args[2] && recording.evaluator.member(call.args[2], 'lifecycle');
      register(recording, injector, argumentOf(call, 0), argumentOf(call, 1), scopeOf(lifecycle), siteOf(call));
    },
  ],
  ['registerType', (recording, injector, call) => registerType(recording, injector, call, 'transient')],
  ['registerSingleton', (recording, injector, call) => registerType(recording, injector, call, 'singleton')],
  [
    'registerInstance',
    (recording, injector, call) => {
      const plan = { token: argumentOf(call, 0), source: argumentOf(call, 1), scope: 'singleton', ...siteOf(call) };
      recording.bind(injector, { ...plan, kind: 'value' });
    },
  ],
]);

export function scopeOf(lifecycle: Value | undefined): string {
  return (lifecycle && SCOPES.get(tokenText(lifecycle))) ?? 'transient';
}

/** `provider` is a class, or an object with `useClass` or one of its kin. */
export function register(
  recording: Recording,
  injector: Injector,
  token: Token,
  provider: Token,
  scope: string,
  site: Site,
): void {
  const { evaluator } = recording;
  evaluator.forEachOption(provider.value, (value) => {
    const [key, kind = 'class'] =
      (value.kind === 'object' && PROVIDERS.find(([name]) => value.properties.has(name))) || [];
    const given = key && value.kind === 'object' ? propertyOf(value, key) : tokenOf(value, provider.place);
    if ((kind === 'value' || kind === 'computed') && scope !== 'transient') {
      const message = `${token.text} is registered with ${key} and a lifecycle, which tsyringe allows only for classes and tokens.`;
      recording.reject(injector, message, token.place);
    }
    // A delayed class is resolved when it is first used, as a token of its own.
    const delayed = kind === 'class' || kind === 'alias' ? behindDelay(given, evaluator) : undefined;
    const caching =
      given.value.kind === 'native' && typeof given.value.data === 'string' ? given.value.data : undefined;
    const plan = { ...site, token, scope: kind === 'value' ? 'singleton' : (caching ?? scope) };
    recording.bind(
      injector,
      delayed ? { ...plan, kind: 'alias', source: delayed, delays: true } : { ...plan, kind, source: given },
    );
    return value;
  });
}

/** The entries of `@registry([…])`. */
export function registerFromList(recording: Recording, injector: Injector, list: Value, origin: string): void {
  const { evaluator } = recording;
  for (const { value, guards, place } of itemsOf(list)) {
    if (value.kind !== 'object') {
      injector.gaps.push({ text: 'An entry of this registry cannot be followed.', place });
      continue;
    }
    const scope = scopeOf(evaluator.member(evaluator.member(value, 'options'), 'lifecycle'));
    const site = { extent: place, origin };
    evaluator.under(guards, () =>
      register(recording, injector, propertyOf(value, 'token'), tokenOf(value, place), scope, site),
    );
  }
}

function registerType(recording: Recording, injector: Injector, call: Invocation, scope: string): void {
  const [token, to] = [argumentOf(call, 0), argumentOf(call, 1)];
  const isName = ({ value }: Token): boolean =>
    value.kind === 'symbol' || (value.kind === 'literal' && !isNullish(value));
  if (isName(token) && isNullish(to.value)) {
    const message = `${token.text} is registered as a singleton with no class to build.`;
    recording.reject(injector, message, token.place);
  } else if (isName(to) && (isName(token) || scope === 'transient')) {
    recording.bind(injector, { token, kind: 'alias', source: to, scope, ...siteOf(call) });
  } else register(recording, injector, token, isNullish(to.value) || isName(to) ? token : to, scope, siteOf(call));
}

function siteOf({ place, namePlace }: Invocation): Site {
  return { extent: place, callPlace: namePlace };
}

function propertyOf({ properties, written, place }: ObjectValue, name: string): Token {
  const anchor = written?.properties.find(({ key }) => key?.kind === 'literal' && key.value === name)?.value.at;
  const value = properties.get(name) ?? { kind: 'unknown', cause: `it has no ${name}`, place };
  return tokenOf(value, { ...place, anchor: anchor ?? place.anchor });
}
