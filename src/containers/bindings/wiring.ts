import { getOrCreate, groupBy, lazy, memoize, uniqueBy } from '../../model/collections';
import { placeKey } from '../../model/place';
import type { ClassValue } from '../../workspace/values/value';
import { absence, type Doubts, doubtsAbout, unaskable } from './absence';
import { type Binding, type Blueprint, classOf, type Dialect, type Request, tokenOf } from './binding';
import { forwarded } from './forwarding';
import type { Injector } from './injector';
import { reconsidered } from './reconsider';
import type { Recording } from './recording';
import { type Question, select, type Selection } from './selection';

/** A binding as one container builds it. A parent's binding is a second node in a child that changes what it gets. */
export interface Node {
  readonly binding: Binding;
  readonly context: Injector;
  readonly points: Point[];
  readonly time: number;
  blueprint?: Blueprint;
}

export interface Point {
  readonly request: Request;
  /** Absent for a look-up by code that belongs to no binding. */
  readonly asker?: Node;
  readonly asked: Injector;
  selection: Selection;
  /** The node of each binding that the selection keeps. */
  chosen: readonly Node[];
}

const UNANSWERED: Selection = { status: 'unknown', verdicts: [], reason: { rule: '', text: '' }, notes: [] };

/** Answers every request of one program. */
export class Wiring {
  /** Parents first. */
  readonly injectors: readonly Injector[];
  readonly nodes = new Map<Injector, Map<Binding, Node>>();
  readonly lookups = new Map<Injector, Point[]>();
  /** What the look-ups in the code lead to. */
  readonly reached: ReadonlySet<Node>;
  readonly recording: Recording;
  private readonly implicit = new Map<Injector, Map<string | undefined, Binding>>();
  /** Those that have a child. */
  private readonly parents: ReadonlySet<Injector | undefined>;
  private readonly open = new Set<Injector>();
  private readonly waiting = new Map<Injector, { point: Point; time: number }[]>();
  /** What each alias has given to a request that it passed on. */
  private readonly forwardedAnswers = new Map<Binding, Selection>();
  private readonly queue: Node[] = [];
  private readonly askersOfToken = new Map<Injector, Map<string | undefined, Point[]>>();
  private readonly askersOfNode = new Map<Node, Point[]>();
  private readonly bindingsByToken = lazy(() =>
    groupBy(
      this.injectors.flatMap(({ bindings }) => bindings),
      ({ token }) => token.key,
    ),
  );

  /** `spares` are classes to show in the first container even if nothing asks for them. */
  constructor(
    readonly doubts: Doubts,
    readonly dialect: Dialect,
    spares: readonly ClassValue[] = [],
  ) {
    const { recording } = doubts;
    this.recording = recording;
    this.injectors = recording.injectors.toSorted((a, b) => a.lineage().length - b.lineage().length);
    this.parents = new Set(this.injectors.map(({ parent }) => parent));
    for (const injector of this.injectors) this.resolveIn(injector);
    this.addSpares(spares);
    // A value's own look-ups are made whether or not anything asks for the value.
    const nodes = this.allNodes();
    const asked = [...this.lookups.values()].flat().flatMap(({ chosen }) => chosen);
    const sure = reachedFrom([
      ...asked,
      ...nodes.filter(({ binding }) => binding.entryPoints || binding.kind === 'value'),
    ]);
    const maybe = nodes.filter(({ binding }) => recording.strayLookups.has(binding.token.key ?? ''));
    this.reached = maybe.length > 0 ? reachedFrom([...sure, ...maybe]) : sure;
    for (const node of nodes) if (!sure.has(node)) node.points.forEach((point) => this.reconsider(point));
  }

  allNodes(): Node[] {
    const all: Node[] = [];
    for (const nodes of this.nodes.values()) for (const node of nodes.values()) all.push(node);
    return all;
  }

  /** In any of the program's containers. */
  bindingsOf(key: string | undefined): readonly Binding[] {
    return this.bindingsByToken().get(key) ?? [];
  }

  private resolveIn(injector: Injector): void {
    this.open.add(injector);
    const points = distinct(injector.lookups).map((request) => this.ask(request, undefined, injector));
    this.lookups.set(injector, points);
    for (const { point, time } of this.waiting.get(injector) ?? []) this.answer(point, time);
    for (const binding of injector.bindings) {
      if (!binding.removal && binding.token.key !== undefined) this.nodeOf(binding, injector, Infinity);
    }
    this.drain();
  }

  private drain(): void {
    for (const node of this.queue) {
      const { binding, context } = node;
      const built = classOf(binding);
      node.blueprint = built && this.dialect.blueprintOf(built, binding);
      const { source } = binding;
      const alias: Request[] =
        binding.kind === 'alias'
          ? [
              {
                token: source,
                name: source.text,
                kind: 'alias',
                place: source.place,
                deferred: binding.delays ? 'lazy' : undefined,
              },
            ]
          : [];
      for (const request of [...(node.blueprint?.requests ?? alias), ...distinct(binding.lookups)]) {
        // A binding's function is handed the container that was asked.
        const on = request.call?.on ?? binding.injector;
        node.points.push(this.ask(request, node, on === binding.injector ? context : on));
      }
    }
    this.queue.length = 0;
  }

  private ask(request: Request, asker: Node | undefined, asked: Injector): Point {
    const point: Point = { request, asker, asked, selection: UNANSWERED, chosen: [] };
    const time = request.call?.time ?? (request.deferred ? undefined : asker?.time) ?? Infinity;
    if (this.open.has(asked)) this.answer(point, time);
    else getOrCreate(this.waiting, asked, () => []).push({ point, time });
    // All that one look-up builds is answered before the next, so that a bean gets the time of the first to reach it.
    if (!asker) this.drain();
    return point;
  }

  private answer(point: Point, time: number): void {
    const { request, asker, asked } = point;
    point.selection = unaskable(request) ?? this.selectThroughAliases({ request, asked, asker: asker?.binding, time });
    point.chosen = point.selection.verdicts
      .filter(({ kept }) => kept)
      .map(({ binding }) => this.nodeOf(binding, asked, time));
    if (asker?.context !== asked || !this.parents.has(asked)) return;
    const askers = getOrCreate(this.askersOfToken, asked, () => new Map<string | undefined, Point[]>());
    for (const key of [request.token.key, ...this.aliasedKeys(request, asked)])
      getOrCreate(askers, key, () => []).push(point);
    for (const node of point.chosen) getOrCreate(this.askersOfNode, node, () => []).push(point);
  }

  /** The further tokens that a request comes to ask for, where aliases pass it on. */
  private aliasedKeys({ token }: Request, asked: Injector): (string | undefined)[] {
    if (!this.dialect.forwardsRequests) return [];
    const keys = new Set([token.key]);
    for (const key of keys) {
      const bindings = asked.lineage().flatMap((injector) => injector.bindingsOf(key));
      for (const binding of bindings) if (this.forwardedAnswers.has(binding)) keys.add(binding.source.key);
    }
    return [...keys].slice(1);
  }

  private selectThroughAliases(question: Question): Selection {
    const selection = this.selectFor(question);
    if (!this.dialect.forwardsRequests) return selection;
    return forwarded(selection, question, (onward, alias) => {
      // In version 7, an alias that leads nowhere fails even an optional point.
      const answer = this.selectFor(
        this.dialect.major === 7 ? { ...onward, request: { ...onward.request, optional: false } } : onward,
      );
      this.forwardedAnswers.set(alias, answer);
      return answer;
    });
  }

  private selectFor(question: Question): Selection {
    const selection = select(question, this.dialect);
    if (selection.status) return selection;
    const { request, asked } = question;
    const { value, text } = request.token;
    const isUnbound = selection.verdicts.every(({ reason }) => reason.rule === 'removed');
    const scope = value.kind === 'class' && isUnbound ? this.dialect.implicitScope(value, request, asked) : undefined;
    const implicit = value.kind === 'class' && scope ? this.implicitBinding(value, scope, asked) : undefined;
    if (!implicit || this.isBoundUnseen(implicit))
      return absence(question, selection.verdicts, this.doubts, this.dialect);
    const reason = {
      rule: 'implicit',
      text: `${text} is not ${this.dialect.bound}, so the container builds the class itself.`,
    };
    const verdict = {
      binding: implicit,
      kept: true,
      reason: { rule: 'implicit', text: 'is built on demand' },
    };
    return {
      status: request.many ? 'collection' : 'resolved',
      verdicts: [verdict, ...selection.verdicts],
      reason,
      notes: [],
    };
  }

  /** A class that the container could not build is most likely bound by the code that could not be followed. */
  private isBoundUnseen(implicit: Binding): boolean {
    const { token, injector } = implicit;
    const built = classOf(implicit);
    if (!built || !this.dialect.blueprintOf(built, implicit).faults.some(({ harmless }) => !harmless)) return false;
    return this.bindingsOf(token.key).length > 0 || doubtsAbout(token, injector, this.doubts, this.dialect).length > 0;
  }

  private implicitBinding(value: ClassValue, scope: string, injector: Injector): Binding {
    const token = tokenOf(value);
    const known = getOrCreate(this.implicit, injector, () => new Map<string | undefined, Binding>());
    const common = { kind: 'class', implicit: true, time: 0, guards: [], extent: value.place } as const;
    return getOrCreate(known, token.key, () => ({
      ...common,
      injector,
      token,
      source: token,
      scope,
      lookups: [],
      hooks: [],
    }));
  }

  private nodeOf(binding: Binding, asked: Injector, time: number): Node {
    const context = asked === binding.injector ? asked : this.contextOf(binding, asked);
    const nodes = getOrCreate(this.nodes, context, noNodes);
    let node = nodes.get(binding);
    if (!node) {
      node = { binding, context, points: [], time, blueprint: undefined };
      nodes.set(binding, node);
      this.queue.push(node);
    }
    return node;
  }

  private contextOf(binding: Binding, asked: Injector): Injector {
    const builds = (injector: Injector): boolean =>
      injector === binding.injector || this.changedBy(injector).has(binding);
    return asked.lineage().find(builds) ?? binding.injector;
  }

  /**
   * The ancestors' bindings that come out differently when this container is asked, since dependencies are looked up
   * from there. A singleton keeps what its first asker supplied, so it counts only if its own container cannot build it.
   */
  private readonly changedBy = memoize((injector: Injector): ReadonlySet<Binding> => {
    const keys = new Set(injector.bindings.map(({ token }) => token.key));
    const askers = injector
      .lineage()
      .slice(1)
      .flatMap((ancestor) => [...keys].flatMap((key) => this.askersOfToken.get(ancestor)?.get(key) ?? []));
    const changed = new Set<Binding>();
    const steps = askers.map((point) => ({
      point,
      fails: point.chosen.length === 0 && !point.request.optional && !point.request.many,
    }));
    for (const {
      point: { asker, request },
      fails,
    } of steps) {
      if (!asker || request.deferred || changed.has(asker.binding) || (asker.binding.scope === 'singleton' && !fails))
        continue;
      changed.add(asker.binding);
      for (const point of this.askersOfNode.get(asker) ?? []) steps.push({ point, fails });
    }
    return changed;
  });

  private addSpares(spares: readonly ClassValue[]): void {
    const [root] = this.injectors;
    if (!root || spares.length === 0) return;
    const built = new Set(this.allNodes().map(({ binding }) => classOf(binding)));
    for (const value of spares) {
      if (!built.has(value)) this.nodeOf(this.implicitBinding(value, 'transient', root), root, Infinity);
    }
    this.drain();
  }

  private reconsider(point: Point): void {
    const answer = reconsidered(point, this, this.forwardedAnswers);
    if (!answer) return;
    point.selection = answer;
    point.chosen = answer.verdicts.flatMap(
      ({ binding, kept }) => (kept && this.nodes.get(binding.injector)?.get(binding)) || [],
    );
  }
}

function reachedFrom(starts: readonly Node[]): Set<Node> {
  const reached = new Set(starts);
  for (const { points } of reached) for (const { chosen } of points) for (const node of chosen) reached.add(node);
  return reached;
}

function noNodes(): Map<Binding, Node> {
  return new Map();
}

/** One call may be run many times. */
function distinct(lookups: readonly Request[]): readonly Request[] {
  if (lookups.length < 2) return lookups;
  return uniqueBy(lookups, ({ place, token, named }) => `${placeKey(place)} ${token.key} ${named?.key}`);
}
