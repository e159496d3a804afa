import { getOrCreate } from '../../model/collections';
import { FILE_START, type Note, type Place, placeKey } from '../../model/place';
import { loadOrder, loadOrderFrom } from '../../workspace/linking/typescript/loadOrder';
import { isTestFile } from '../../workspace/linking/typescript/testFiles';
import { rememberedBy } from '../../workspace/memory/lifetimes';
import { beyond, optionsOf } from '../../workspace/values/choices';
import { Evaluator, type Model } from '../../workspace/values/evaluator';
import { mentionedInCode } from '../../workspace/values/functions';
import { StagedKeeper } from '../../workspace/values/stagedKeeper';
import { libraryOf, tokenText } from '../../workspace/values/tokens';
import { type Guard, type Invocation, unknown, type Value } from '../../workspace/values/value';
import type { Workspace } from '../../workspace/workspace';
import { textMatches } from '../textMatches';
import type { Doubts } from './absence';
import { assumption, type Binding, isAssumed, type Request, type Token, tokenOf } from './binding';
import { Injector, type InjectorOptions } from './injector';
import type { Program } from './programs';

/** A function that mentions one of these may use a container. */
const CONTAINER_NAMES =
  /container$|^(?:bind|rebind|createChild\w*|register\w*|resolve(?:All)?|get(?:All|Named|Tagged|Async)*)$/i;

const mentionsContainer = textMatches(
  /container|\b(?:re)?bind\b|\.(?:createChild|register\w*|resolve(?:All)?|get(?:All|Named|Tagged|Async)*)\s*[<(]/i,
);

const mayUseContainer = rememberedBy((workspace, file: string) => {
  const facts = workspace.aspectOf(file, mentionsContainer) ? workspace.facts(file, 'typescript') : undefined;
  return facts !== undefined && mentionedInCode(facts, CONTAINER_NAMES);
});

const CONTEXT_NAMES = new RegExp(`${CONTAINER_NAMES.source}|^(?:c|ctx|context|parent|child)$`, 'i');

/** A token that is bound on something that could not be followed to a container. */
export interface Stray {
  readonly place: Place;
  /** The function that nothing visible calls, and that was run to find it. */
  readonly within?: Place;
}

export type BindingPlan = Pick<
  Binding,
  'token' | 'kind' | 'source' | 'scope' | 'extent' | 'callPlace' | 'origin' | 'delays'
>;

/** Runs one program in the evaluator, and notes what it does to containers. */
export class Recording {
  readonly evaluator: Evaluator;
  readonly keeper: StagedKeeper;
  readonly injectors: Injector[] = [];
  /** Where a module is loaded by a name that cannot be followed. */
  computedImport: Place | undefined;
  /** Tokens that decorators offer, whether or not a container takes them up. */
  readonly offers = new Set<string | undefined>();
  /** By token. */
  readonly strays = new Map<string, Stray[]>();
  /** Tokens asked of something that could not be followed to a container. */
  readonly strayLookups = new Set<string>();
  /** The descriptions of symbols that generated code binds. */
  readonly generated: string[] = [];
  /** The position of each file in the order in which the program's first entry loads them. */
  readonly loadPositions = new Map<string, number>();
  /** The binding whose function is running. */
  private owner: Binding | undefined;
  /** Set once the code that is running no longer belongs to start-up, or to the building of `owner`. */
  private isLater = false;
  private assumptions: readonly Guard[] = [];
  private time = 0;
  private readonly unopened: Binding[] = [];
  private readonly loaded = new Set<string>();
  private readonly explored = new Set<string>();

  constructor(
    readonly workspace: Workspace,
    readonly name: string,
    model: Model,
    /** What a binding's function is called with. */
    private readonly contextOf: (injector: Injector) => Value,
  ) {
    const onImport: Model['onImport'] = (specifier, place) => this.onImport(specifier, place);
    const onClass: Model['onClass'] = (value, evaluator) => this.keeper.once(() => model.onClass?.(value, evaluator));
    this.keeper = new StagedKeeper(workspace);
    this.evaluator = new Evaluator(workspace, { ...model, onImport, onClass }, this.keeper);
  }

  /** Whether the running code is only supposed to run, at a time that is not known. */
  get isSpeculative(): boolean {
    return this.isLater;
  }

  start({ entries, lateFiles }: Program): void {
    const order = entries.slice(0, 1).flatMap((entry) => loadOrderFrom(this.workspace, entry));
    for (const file of order) {
      this.loadPositions.set(file, this.loadPositions.size);
      this.loaded.add(file);
    }
    for (const file of order) this.evaluator.run(file);
    for (const file of [...lateFiles, ...entries]) this.loadLate(file);
    this.openBindings();
  }

  /** Runs what start-up has left: the functions of bindings, and those that nothing visible calls. */
  explore(others: readonly Recording[]): void {
    this.openBindings();
    for (const file of [...this.evaluator.files.used()].reverse()) {
      if (this.explored.has(file) || isTestFile(file) || this.leavesTo(others, file)) continue;
      this.explored.add(file);
      if (!mayUseContainer(this.workspace, file)) continue;
      const uncalled = this.evaluator.functions.uncalled(file, CONTAINER_NAMES);
      // Finding the next one may run a constructor, so that too happens later.
      for (let next = this.later(() => uncalled.next()); !next.done; next = this.later(() => uncalled.next())) {
        const { callee, receiver } = next.value;
        const runs = assumption(`function ${placeKey(callee.place)} is called`, callee.place);
        this.later(() => this.assuming(runs, () => this.evaluator.callBlindly(callee, receiver)));
        this.openBindings();
      }
    }
  }

  /** What it leaves open once it has ended. */
  doubtsAmong(others: readonly Recording[]): Doubts {
    return { recording: this, others, anywhere: this.doubts(), usedFiles: new Set(this.evaluator.files.used()) };
  }

  /** All that running code can change in it, as a list to compare. */
  state(): unknown[] {
    const sizes = [this.strayLookups, this.offers, this.loaded].map(({ size }) => size);
    const state = [...sizes, [...this.strays.values()].flat().length, this.computedImport];
    for (const injector of this.injectors) injector.listState(state);
    return state;
  }

  /** A program with no container of its own has nothing to add about a file that a program with one uses. */
  leavesTo(others: readonly Recording[], file: string): boolean {
    return !this.hasRoot() && others.some((other) => other.hasRoot() && other.evaluator.files.used().has(file));
  }

  /** Whether it binds a token anywhere, or would if it were loaded into an application. */
  supplies(key: string | undefined): boolean {
    return this.offers.has(key) || this.injectors.some((injector) => injector.bindingsOf(key).length > 0);
  }

  /** What casts doubt on any claim that a token is not bound. */
  doubts(): Note[] {
    const damaged = [...this.evaluator.files.used()].filter(
      (file) => this.evaluator.linker.names.codeOf(file)?.damaged ?? true,
    );
    return [
      ...damaged.map((file) => ({ text: `${file} could not be read in full.`, place: { file, anchor: FILE_START } })),
      ...this.evaluator.cutOffs.map(({ text, place }) => ({ text: `Following stopped here: ${text}.`, place })),
    ];
  }

  assuming<T>(guard: Guard, run: () => T): T {
    const outer = this.assumptions;
    this.assumptions = [...outer, guard];
    const result = run();
    this.assumptions = outer;
    return result;
  }

  createInjector(place: Place, options: InjectorOptions): Injector {
    const injector = new Injector(place, options, [...this.assumptions, ...this.evaluator.guards], this.owner);
    this.injectors.push(injector);
    return injector;
  }

  /** One that exists whatever the code that first uses it depends on. */
  createGlobalInjector(place: Place, options: InjectorOptions): Injector {
    const injector = new Injector(place, options, []);
    this.injectors.unshift(injector);
    return injector;
  }

  /** The guards in force, without those that hold wherever the container exists. */
  guardsIn(injector: Injector): readonly Guard[] {
    return beyond([...this.assumptions, ...this.evaluator.guards], injector.guards);
  }

  /** Notes a call at which the container throws, unless it hangs on a test that may well be there to prevent that. */
  reject(injector: Injector, message: string, place: Place): void {
    if (this.guardsIn(injector).every(isAssumed)) injector.faults.push({ code: 'invalid-bean', message, place });
  }

  /** Makes one binding for each token and source that the plan may mean. */
  bind(injector: Injector, plan: BindingPlan): Binding[] {
    const splits = (token: Token, always: boolean): { token: Token; guards: readonly Guard[] }[] =>
      always
        ? optionsOf(token.value).map(({ value, guards }) => ({ token: tokenOf(value, token.place), guards }))
        : [{ token, guards: [] }];
    return splits(plan.token, true).flatMap((own) =>
      splits(plan.source, plan.kind === 'class' || plan.kind === 'alias').flatMap((source) => {
        const guards = this.evaluator.under([...own.guards, ...source.guards], () => this.guardsIn(injector));
        const binding: Binding = {
          ...plan,
          token: own.token,
          source: source.token,
          injector,
          guards,
          time: ++this.time,
          lookups: [],
          hooks: [],
        };
        if (this.isEcho(binding)) return [];
        injector.add(binding);
        if (plan.kind === 'computed' || plan.kind === 'factory') this.unopened.push(binding);
        return [binding];
      }),
    );
  }

  unbind(injector: Injector, bindings: readonly Binding[], text: string, place: Place): void {
    injector.remove(bindings, { text, place, time: ++this.time }, this.guardsIn(injector));
  }

  /** Notes a call that asks a container for a token, and gives what the call returns. */
  lookUp(on: Injector, { args, argPlaces, place }: Invocation, details: Partial<Request>): Value {
    const [asked = unknown('no token is given', place)] = args;
    for (const { value, guards } of optionsOf(asked)) {
      const token = tokenOf(value, argPlaces[0] ?? place);
      if (token.key === undefined) {
        on.exposed = true;
        continue;
      }
      const call = {
        on,
        guards: [...this.guardsIn(on), ...guards],
        time: this.isLater || this.owner ? undefined : ++this.time,
      };
      const deferred = this.isLater ? 'provider' : undefined;
      (this.owner ?? on).lookups.push({
        token,
        name: token.text,
        kind: 'lookup',
        place: token.place,
        deferred,
        call,
        ...details,
      });
    }
    const [only, ...others] = on.bindingsOf(tokenOf(asked).key).filter(({ removal }) => !removal);
    const isKnown = only?.kind === 'value' && others.length === 0 && !details.many;
    return isKnown ? only.source.value : unknown('the container builds it', place);
  }

  /** Notes what a call that leaves the workspace's code may do to the containers among its arguments. */
  handOver(injectors: readonly Injector[], { callee, place }: Invocation): void {
    const library = libraryOf(callee);
    for (const injector of library?.package === 'global' ? [] : injectors) {
      injector.exposed ||= library !== undefined;
      if (library) injector.libraries.push({ text: `The container is handed to ${tokenText(callee)}.`, place });
      else if (callee.kind === 'unknown' && callee.unseen) {
        injector.exposed = true;
        injector.gaps.push({
          text: `The container is handed to code that cannot be followed: ${callee.cause}.`,
          place,
        });
      }
    }
  }

  stray({ key, place }: Token): void {
    if (key !== undefined) getOrCreate(this.strays, key, () => []).push({ place, within: this.assumptions[0]?.place });
  }

  strayLookup({ key }: Token): void {
    if (key !== undefined) this.strayLookups.add(key);
  }

  /** A container whose parent is not known most likely hangs below the largest one. */
  adoptOrphans(): void {
    const roots = this.injectors.filter(isRoot);
    const [largest] = roots.sort((a, b) => b.bindings.length - a.bindings.length);
    for (const injector of this.injectors) if (injector.adrift) injector.parent ??= largest;
  }

  private hasRoot(): boolean {
    return this.injectors.some(isRoot);
  }

  private load(entries: readonly string[]): void {
    for (const file of loadOrder(this.workspace, entries, this.loaded)) this.evaluator.run(file);
  }

  private loadLate(file: string): void {
    const isLoaded = assumption(`${file} is loaded`, { file, anchor: FILE_START });
    if (!this.loaded.has(file)) this.assuming(isLoaded, () => this.load([file]));
  }

  private onImport(specifier: string | undefined, place: Place): void {
    const target = specifier === undefined ? undefined : this.evaluator.linker.modules.resolve(specifier, place.file);
    if (!target) this.computedImport ??= place;
    else if (target.kind === 'file' && this.evaluator.guards.length > 0) this.loadLate(target.file);
    else if (target.kind === 'file') this.load([target.file]);
  }

  private later<T>(run: () => T): T {
    const outer = this.isLater;
    this.isLater = true;
    const result = run();
    this.isLater = outer;
    return result;
  }

  /** What is run on supposition may repeat what has run already. */
  private isEcho({ injector, token, source, guards }: Binding): boolean {
    const isTwin = (other: Binding): boolean =>
      placeKey(other.token.place) === placeKey(token.place) &&
      placeKey(other.source.value.place) === placeKey(source.value.place);
    return (
      guards.some(isAssumed) &&
      injector
        .bindingsOf(token.key)
        .some((other) => !other.removal && isTwin(other) && beyond(guards, other.guards).some(isAssumed))
    );
  }

  private openBindings(): void {
    // The list grows on the way, since a function may make a child container and bind in it.
    for (const binding of this.unopened) {
      if (binding.removal || isRecursive(binding)) continue;
      this.owner = binding;
      this.evaluator.withGuards([...binding.injector.guards, ...binding.guards], () => this.open(binding));
      this.owner = undefined;
    }
    this.unopened.length = 0;
  }

  private open(binding: Binding): void {
    const { evaluator } = this;
    const build = (): Value =>
      (binding.result = evaluator.call(binding.source.value, [this.contextOf(binding.injector)]));
    const pending = evaluator.functions.leftBy(
      binding.kind === 'factory' ? () => this.later(build) : build,
      CONTEXT_NAMES,
    );
    const seen = new Set<unknown>();
    for (const callee of pending) {
      if (seen.has(callee.code)) continue;
      seen.add(callee.code);
      pending.push(...evaluator.functions.leftBy(() => this.later(() => evaluator.callBlindly(callee)), CONTEXT_NAMES));
    }
  }
}

/** Whether the binding's own function made, at some remove, the container that holds it. */
function isRecursive(binding: Binding): boolean {
  const site = placeKey(binding.source.value.place);
  for (let maker = binding.injector.maker; maker; maker = maker.injector.maker) {
    if (placeKey(maker.source.value.place) === site) return true;
  }
  return false;
}

function isRoot({ parent, adrift }: Injector): boolean {
  return !parent && !adrift;
}
