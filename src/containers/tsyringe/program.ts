import type { Place } from '../../model/place';
import { itemsOf } from '../../workspace/values/choices';
import { type AppliedDecorator, decoratorsOf } from '../../workspace/values/decorators';
import {
  type ClassValue,
  type Invocation,
  type LibraryValue,
  literal,
  nativeFunction,
  type NativeValue,
  unknown,
  type Value,
} from '../../workspace/values/value';
import type { Workspace } from '../../workspace/workspace';
import { argumentOf, decoratorArgument, injectorOf, injectorsIn } from '../bindings/arguments';
import { tokenOf } from '../bindings/binding';
import type { Injector } from '../bindings/injector';
import type { Program } from '../bindings/programs';
import { Recording } from '../bindings/recording';
import type { Simulation } from '../bindings/simulation';
import { Wiring } from '../bindings/wiring';
import { INJECTABLE, tsyringeDialect } from './classes';
import { register, registerFromList, REGISTRATIONS, scopeOf } from './registrations';

const OPTIONS = { defaultScope: 'transient' };

/** Stands in for tsyringe while one program is followed. */
export class TsyringeProgram implements Simulation {
  readonly recording: Recording;
  private readonly handles = new Map<Injector, NativeValue>();
  private readonly declared: ClassValue[] = [];
  private readonly injectables: ClassValue[] = [];
  /** These ask the container themselves when code builds them with `new`. */
  private readonly automatic = new Set<ClassValue>();
  private globalContainer: Injector | undefined;
  private isContainerCalled = false;

  constructor(workspace: Workspace, program: Program) {
    const model = {
      libraryConstant: ({ name, package: from, place }: LibraryValue) =>
        from === 'tsyringe' && name === 'container' ? this.handleOf(this.root(place)) : undefined,
      onCall: (invocation: Invocation) => this.onCall(invocation),
      onClass: (value: ClassValue) => this.onClass(value),
    };
    this.recording = new Recording(workspace, program.entries[0] ?? '', model, (injector) => this.handleOf(injector));
    this.recording.start(program);
  }

  explore(others: readonly Recording[]): void {
    this.recording.explore(others);
  }

  finish(others: readonly Recording[]): () => Wiring {
    const { recording } = this;
    const root = this.globalContainer;
    if (root && !this.isContainerCalled && !root.exposed) {
      root.gaps.push({ text: 'No code here uses the container, so the application that does may register it.' });
    }
    if (root) root.place = this.importOfContainer(root) ?? root.place;
    for (const injector of recording.injectors) if (injector.adrift) injector.parent = root;
    const { classes } = recording.evaluator;
    const bases = new Set(this.declared.map((value) => classes.baseOf(value)));
    const spares = this.injectables.filter(
      (value) => !bases.has(value) && (!classes.isBuiltByHand(value) || this.automatic.has(value)),
    );
    const [doubts, dialect] = [recording.doubtsAmong(others), tsyringeDialect(recording.evaluator)];
    return () => new Wiring(doubts, dialect, spares);
  }

  /** No code makes the global container, so it is shown where the file of its first look-up imports it. */
  private importOfContainer({ lookups: [first] }: Injector): Place | undefined {
    const imports = first && this.recording.evaluator.linker.names.scopeOf(first.place.file)?.imports;
    const entry = [...(imports?.values() ?? [])].find(({ imported }) => imported === 'container');
    return first && entry && { file: first.place.file, anchor: entry.at };
  }

  /** The container that tsyringe exports.  */
  private root(place: Place): Injector {
    return (this.globalContainer ??= this.recording.createGlobalInjector(place, OPTIONS));
  }

  private handleOf(injector: Injector): NativeValue {
    const handle = this.handles.get(injector) ?? {
      kind: 'native',
      label: 'container',
      data: injector,
      place: injector.place,
      named: (name) => void (injector.parent && (injector.name ??= name)),
      member: (name, place) => nativeFunction(name, place, (invocation) => this.callMethod(injector, name, invocation)),
    };
    this.handles.set(injector, handle);
    return handle;
  }

  private callMethod(injector: Injector, name: string, invocation: Invocation): Value {
    const { recording } = this;
    const { place } = invocation;
    this.isContainerCalled = true;
    const registration = REGISTRATIONS.get(name);
    if (registration) {
      registration(recording, injector, invocation);
      return this.handleOf(injector);
    }
    if (name === 'resolve' || name === 'resolveAll')
      return recording.lookUp(injector, invocation, { many: name === 'resolveAll' });
    if (name === 'createChildContainer') return this.createChild(injector, place);
    if (name === 'isRegistered') {
      const recursive = invocation.args[1]?.kind === 'literal' && invocation.args[1].value === true;
      const answer = injector.has(argumentOf(invocation, 0).key, recursive, recording.guardsIn(injector));
      // Code that runs later may run before or after any registration.
      if (answer !== undefined && (!recording.isSpeculative || !answer)) return literal(answer, place);
    }
    if ((name === 'reset' || name === 'clearInstances') && !recording.isSpeculative) {
      const cleared = injector.bindings.filter(({ kind }) => name === 'reset' || kind === 'value');
      recording.unbind(injector, cleared, `is removed by ${name}()`, place);
    }
    return unknown(`${name} is answered at run time`, place);
  }

  private createChild(parent: Injector | undefined, place: Place): Value {
    this.root(place);
    const child = this.recording.createInjector(place, OPTIONS);
    child.parent = parent;
    child.adrift = !parent;
    if (!parent) child.gaps.push({ text: 'The parent of this container cannot be followed.', place });
    return this.handleOf(child);
  }

  private onCall(invocation: Invocation): Value | undefined {
    const { recording } = this;
    const { callee, name = '', args, place } = invocation;
    if (callee.kind === 'library' && callee.package === 'tsyringe') return this.callHelper(callee.name, invocation);
    recording.handOver(injectorsIn(invocation), invocation);
    if (name === 'createChildContainer') return this.createChild(undefined, place);
    if (REGISTRATIONS.has(name) && (args.length > 1 || name !== 'register')) recording.stray(argumentOf(invocation, 0));
    if (name === 'resolve' || name === 'resolveAll') recording.strayLookup(argumentOf(invocation, 0));
    return undefined;
  }

  private callHelper(name: string, invocation: Invocation): Value | undefined {
    const { evaluator } = this.recording;
    const { args, place } = invocation;
    if (name === 'predicateAwareClassFactory') {
      return nativeFunction(name, place, ({ args: [container] }) => {
        const injector = injectorOf(container) ?? this.root(place);
        for (const index of [1, 2]) {
          const asking = { ...invocation, args: args.slice(index), argPlaces: invocation.argPlaces.slice(index) };
          const guard = { test: 'the predicate holds', outcome: index === 1, place };
          evaluator.under([guard], () => this.recording.lookUp(injector, asking, {}));
        }
        return unknown('a predicate chooses its class', place);
      });
    }
    const [factory] = args;
    const scope = { instanceCachingFactory: 'singleton', instancePerContainerCachingFactory: 'container' }[name];
    if (scope && factory)
      return { ...nativeFunction(name, place, (call) => evaluator.call(factory, call.args)), data: scope };
    return undefined;
  }

  /** Decorators register with the global container as their class is declared, the innermost first. */
  private onClass(value: ClassValue): void {
    const decorators = decoratorsOf(this.recording.evaluator, value).filter(
      (decorator) => decorator.package === 'tsyringe',
    );
    this.declared.push(value);
    if (decorators.some(({ name }) => INJECTABLE.includes(name))) this.injectables.push(value);
    for (const decorator of decorators.reverse()) this.applyDecorator(decorator, value, this.root(decorator.place));
  }

  private applyDecorator(decorator: AppliedDecorator, value: ClassValue, root: Injector): void {
    const { recording } = this;
    const { name, args, place } = decorator;
    const [first] = args;
    const own = tokenOf(value);
    const site = { extent: place, origin: `@${name}` };
    if (name === 'autoInjectable') this.automatic.add(value);
    if (name === 'singleton') register(recording, root, own, own, 'singleton', site);
    if (name === 'scoped')
      register(recording, root, args[1] ? decoratorArgument(decorator, 1) : own, own, scopeOf(first), site);
    if (name === 'registry' && first) registerFromList(recording, root, first, site.origin);
    if (name === 'injectable' && first) {
      const tokens = recording.evaluator.member(first, 'token');
      const values = tokens.kind === 'array' ? itemsOf(tokens).map((item) => item.value) : [tokens];
      for (const token of values) {
        if (token.kind !== 'literal' || token.value)
          register(recording, root, tokenOf(token, place), own, 'transient', site);
      }
    }
  }
}
