import type { Place } from '../../model/place';
import {
  type ClassValue,
  type Invocation,
  literal,
  nativeFunction,
  unknown,
  type Value,
} from '../../workspace/values/value';
import type { Workspace } from '../../workspace/workspace';
import { argumentOf, injectorOf, injectorsIn } from '../bindings/arguments';
import { type Dialect, tokenOf } from '../bindings/binding';
import type { Program } from '../bindings/programs';
import { Recording } from '../bindings/recording';
import type { Simulation } from '../bindings/simulation';
import { Wiring } from '../bindings/wiring';
import { ClassReader } from './classes';
import { Companions } from './companions';
import { Handles } from './handles';
import { Modules } from './modules';
import { straySyntax } from './syntax';
import type { TheiaApplication } from './theia';
import { Version } from './version';

/** Stands in for Inversify while one program is followed. */
export class InversifyProgram implements Simulation {
  readonly recording: Recording;
  readonly version: Version;
  readonly handles = new Handles(this);
  readonly modules = new Modules(this);
  readonly classes: ClassReader;
  private readonly companions = new Companions(this);

  constructor(workspace: Workspace, name: string) {
    const model = {
      onCall: (invocation: Invocation) => this.onCall(invocation),
      onClass: (value: ClassValue) => this.companions.onClass(value),
    };
    this.recording = new Recording(workspace, name, model, (injector) => this.handles.contextOf(injector));
    this.classes = new ClassReader(this);
    this.version = new Version(this.recording.evaluator.linker.projects, name);
  }

  start(program: Program): this {
    this.recording.start(program);
    return this;
  }

  startApplication({ name, place, modules, lacksCore, generated }: TheiaApplication): this {
    const { recording } = this;
    const { evaluator } = recording;
    const injector = recording.createInjector(place, { defaultScope: 'transient' });
    injector.name = name;
    injector.exposed = true;
    if (lacksCore) injector.libraries.push({ text: "Theia's own modules are loaded too.", place });
    for (const { target, place: listed } of modules) {
      const exported =
        target.kind === 'file' ? evaluator.files.valueOf({ kind: 'module', file: target.file }, listed) : undefined;
      if (!exported) injector.gaps.push({ text: 'A module that this package lists is not found.', place: listed });
      else for (const module of this.modules.exportedBy(exported)) this.modules.load(module, injector);
    }
    recording.generated.push(...generated);
    return this;
  }

  explore(others: readonly Recording[]): void {
    do {
      this.recording.explore(others);
      this.companions.bindControllers();
    } while (this.modules.loadLeftovers(others));
    this.recording.adoptOrphans();
  }

  finish(others: readonly Recording[]): () => Wiring {
    const { major } = this.version;
    const dialect: Dialect = {
      kind: 'inversify',
      framework: `Inversify ${major}`,
      major,
      bound: 'bound',
      boundTo: 'bound to',
      noun: 'binding',
      lastWins: false,
      forwardsRequests: major >= 7,
      needsOneOfMany: major < 7,
      blueprintOf: (value, binding) => this.classes.blueprintOf(value, binding),
      implicitScope: (value, { autobinds }, { options }) =>
        autobinds || options.autobinds ? (this.classes.declaredScope(value) ?? options.defaultScope) : undefined,
    };
    const doubts = this.recording.doubtsAmong(others);
    return () => new Wiring(doubts, dialect);
  }

  state(): unknown[] {
    return [this.version.major, this.classes.additions];
  }

  private onCall(invocation: Invocation): Value | undefined {
    const { callee } = invocation;
    if (callee.kind === 'library' && callee.package === 'inversify') return this.callInversify(callee.name, invocation);
    const known = callee.kind === 'library' ? this.companions.onCall(callee, invocation) : undefined;
    if (known) return known;
    this.recording.handOver(injectorsIn(invocation), invocation);
    return this.callUnfollowed(invocation);
  }

  private callInversify(name: string, invocation: Invocation): Value | undefined {
    const { args, place } = invocation;
    if (name === 'Container') return this.handles.create(args[0], place);
    if (name === 'Container.merge') return this.handles.merge(args, place);
    if (/^(Async)?ContainerModule$/.test(name) && args[0]) return this.modules.create(args[0], place);
    if (name === 'decorate') return this.classes.decorate(args) ?? literal(undefined, place);
    const injector = name === 'multiBindToService' ? injectorOf(args[0]) : undefined;
    if (!injector) return undefined;
    return nativeFunction(name, place, (service) =>
      nativeFunction(name, place, ({ args: tokens, place: extent }) => {
        const plan = { kind: 'alias', source: argumentOf(service, 0), scope: 'transient', extent } as const;
        for (const token of tokens) this.recording.bind(injector, { ...plan, token: tokenOf(token, extent) });
        return literal(undefined, place);
      }),
    );
  }

  /** A call on something that may be a container, although it could not be followed to one. */
  private callUnfollowed(invocation: Invocation): Value | undefined {
    const { callee, name = '', args, place } = invocation;
    if (/^(re)?bind(Sync|Async)?$/.test(name) && args.length === 1)
      return straySyntax(this.recording, argumentOf(invocation, 0), invocation);
    if (/^get(All|Named|Tagged|Async)*$/.test(name)) this.recording.strayLookup(argumentOf(invocation, 0));
    if (/^load(Sync|Async)?$/.test(name)) this.modules.loadAnywhere(args);
    return name === 'createChild' && callee.kind !== 'library' ? this.createAdrift(place) : undefined;
  }

  private createAdrift(place: Place): Value {
    const handle = this.handles.create(undefined, place);
    handle.assign?.('parent', unknown('its parent is not known', place));
    return handle;
  }
}
