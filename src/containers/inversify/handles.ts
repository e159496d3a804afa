import { memoize } from '../../model/collections';
import type { Place } from '../../model/place';
import { optionsOf } from '../../workspace/values/choices';
import {
  type Invocation,
  isNullish,
  literal,
  nativeFunction,
  type NativeValue,
  unknown,
  type Value,
} from '../../workspace/values/value';
import { argumentOf, injectorOf, isSet } from '../bindings/arguments';
import { type Request, tokenOf } from '../bindings/binding';
import type { Injector } from '../bindings/injector';
import type { InversifyProgram } from './program';
import { bindingSyntax, scopeNamed } from './syntax';

type Method = (injector: Injector, invocation: Invocation, origin: string | undefined) => Value | undefined;

const LOOKUP = /^(try)?[gG]et(All)?(Named|Tagged)?(Async)?$/;

/** The objects through which code reaches a container. */
export class Handles {
  private readonly methods = new Map<string, Method>([
    ['bind', (injector, call, origin) => bindingSyntax(this.program, injector, argumentOf(call, 0), call, origin)],
    ['rebind', (injector, call, origin) => this.rebind(injector, call, origin)],
    ['unbind', (injector, call) => this.unbind(injector, call)],
    ['unbindAll', (injector, { place }) => this.clear(injector, () => true, 'unbindAll', place)],
    ['load', (injector, call) => this.load(injector, call)],
    ['unload', (injector, { args, place }) => this.unload(injector, args, place)],
    ['resolve', (injector, call) => this.program.recording.lookUp(injector, call, { autobinds: true })],
    ['isBound', (injector, call) => this.isBound(injector, call, true)],
    ['isCurrentBound', (injector, call) => this.isBound(injector, call, false)],
    ['createChild', (injector, { args, place }) => this.create(args[0], place, injector)],
  ]);

  constructor(private readonly program: InversifyProgram) {}

  readonly of = memoize((injector: Injector): NativeValue => ({
    kind: 'native',
    label: 'container',
    data: injector,
    place: injector.place,
    named: (name) => void (injector.name ??= name),
    assign: (name, value) => void (name === 'parent' && this.setParent(injector, value)),
    member: (name, place) => (name === 'parent' ? this.parentOf(injector, place) : this.method(injector, name, place)),
  }));

  create(settings: Value | undefined, place: Place, parent?: Injector): NativeValue {
    const { recording } = this.program;
    const { evaluator } = recording;
    const inherited = settings ? undefined : parent?.options;
    const injector = recording.createInjector(
      place,
      inherited ?? {
        defaultScope: (settings && scopeNamed(evaluator.member(settings, 'defaultScope'))) ?? 'transient',
        autobinds: isSet(evaluator, settings, 'autobind') || isSet(evaluator, settings, 'autoBindInjectable'),
        skipsBaseClassChecks: isSet(evaluator, settings, 'skipBaseClassChecks'),
      },
    );
    injector.parent = parent;
    if (settings && settings.kind !== 'object' && !isNullish(settings)) {
      injector.gaps.push({ text: "The container's options cannot be followed.", place });
    } else if (settings && !parent) this.setParent(injector, evaluator.member(settings, 'parent'));
    return this.of(injector);
  }

  /** `Container.merge`, which copies the bindings of several containers into a new one. */
  merge(containers: readonly Value[], place: Place): Value {
    const merged = this.program.recording.createInjector(place, { defaultScope: 'transient' });
    for (const container of containers) {
      const source = injectorOf(container);
      if (!source) merged.gaps.push({ text: 'A container that cannot be followed is merged in.', place });
      for (const binding of source?.bindings.filter(({ removal }) => !removal) ?? []) {
        for (const copy of this.program.recording.bind(merged, binding)) copy.guards = binding.guards;
      }
      source?.gaps.push({ text: 'This container is merged into another.', place });
    }
    return this.of(merged);
  }

  /** What a binding's function receives: an object that holds the container or, from version 7, its `get` methods. */
  contextOf(injector: Injector): Value {
    const member = (name: string, place: Place): Value | undefined =>
      name === 'container'
        ? (this.program.version.sawLegacyCall(), this.of(injector))
        : this.method(injector, name, place);
    return { kind: 'native', label: 'context', member, place: injector.place };
  }

  /** `origin` names the module through which it is called. */
  method(injector: Injector, name: string, place: Place, origin?: string): NativeValue | undefined {
    const method = LOOKUP.test(name) ? this.lookup(name) : this.methods.get(name.replace(/(Sync|Async)$/, ''));
    if (!method) return undefined;
    return nativeFunction(name, place, (invocation) => {
      this.program.version.saw(name);
      return method(injector, invocation, origin) ?? literal(undefined, place);
    });
  }

  private parentOf({ parent, adrift }: Injector, place: Place): Value {
    if (adrift) return unknown('the parent container is not known', place);
    return parent ? this.of(parent) : literal(null, place);
  }

  private setParent(injector: Injector, value: Value): void {
    const parents = optionsOf(value).filter((option) => !isNullish(option.value));
    if (!parents[0]) return;
    injector.parent = injectorOf(parents[0].value);
    injector.adrift = !injector.parent;
    if (injector.adrift || parents.length > 1)
      injector.gaps.push({ text: 'The parent of this container cannot be followed.', place: injector.place });
  }

  private lookup(name: string): Method {
    return (injector, call) => {
      const { recording, version } = this.program;
      const { evaluator } = recording;
      const many = name.includes('All');
      const options = call.args[name.includes('Named') ? 2 : name.includes('Tagged') ? 3 : 1];
      const option = (owner: Value | undefined, key: string): Value | undefined => {
        const value = owner && evaluator.member(owner, key);
        return value && !isNullish(value) ? value : undefined;
      };
      const named = name.includes('Named') ? call.args[1] : option(options, 'name');
      const tag = option(options, 'tag');
      const [key, value] = name.includes('Tagged') ? call.args.slice(1) : [option(tag, 'key'), option(tag, 'value')];
      const details: Partial<Request> = {
        many,
        named: named && tokenOf(named),
        tags: key && value ? [[tokenOf(key), tokenOf(value)]] : [],
        optional: name.startsWith('try') || isSet(evaluator, options, 'optional'),
        chained: isSet(evaluator, options, 'chained'),
        autobinds: isSet(evaluator, options, 'autobind'),
        ignoresConstraints:
          many && !named && !key && version.major < 7 && !isSet(evaluator, options, 'enforceBindingConstraints'),
      };
      return recording.lookUp(injector, call, details);
    };
  }

  private isBound(injector: Injector, call: Invocation, withAncestors: boolean): Value {
    const { recording } = this.program;
    const answer =
      call.args.length > 1
        ? undefined
        : injector.has(argumentOf(call, 0).key, withAncestors, recording.guardsIn(injector));
    return answer === undefined
      ? unknown('whether it is bound is known only at run time', call.place)
      : literal(answer, call.place);
  }

  private rebind(injector: Injector, call: Invocation, origin: string | undefined): Value {
    this.remove(injector, call, 'rebind');
    return bindingSyntax(this.program, injector, argumentOf(call, 0), call, origin);
  }

  private unbind(injector: Injector, call: Invocation): undefined {
    if (!this.isTearDown(injector)) this.remove(injector, call, 'unbind');
  }

  private remove(injector: Injector, call: Invocation, method: string): void {
    const { recording, version } = this.program;
    const { key, text, place } = argumentOf(call, 0);
    const guards = recording.guardsIn(injector);
    const throws = version.major < 7 && guards.length === 0 && injector.has(key, false, guards) === false;
    if (throws && recording.doubts().length === 0) {
      recording.reject(injector, `${text} is not bound in this container, so ${method} throws.`, place);
    }
    recording.unbind(injector, injector.bindingsOf(key), `is removed by ${method}`, call.place);
  }

  private load(injector: Injector, { args, argPlaces }: Invocation): undefined {
    for (const module of args) this.program.modules.load(module, injector);
    injector.lastModulePlace = argPlaces.at(-1);
  }

  private unload(injector: Injector, modules: readonly Value[], place: Place): undefined {
    const names = modules.map((module) => this.program.modules.nameOf(module));
    this.clear(injector, (origin) => origin !== undefined && names.includes(origin), 'unload', place);
  }

  private clear(
    injector: Injector,
    isMeant: (origin: string | undefined) => boolean,
    method: string,
    place: Place,
  ): undefined {
    const { recording } = this.program;
    const bindings = injector.bindings.filter(({ origin }) => isMeant(origin));
    // Clearing a container that has been used is how a program ends.
    const isEnd = method === 'unbindAll' && injector.lookups.length > 0;
    if (!isEnd && !this.isTearDown(injector)) recording.unbind(injector, bindings, `is removed by ${method}`, place);
  }

  /** Code that nothing visible calls, and that unbinds in a container made elsewhere, runs at shutdown or in tests. */
  private isTearDown(injector: Injector): boolean {
    const { recording } = this.program;
    return recording.isSpeculative && recording.guardsIn(injector).length > 0;
  }
}
