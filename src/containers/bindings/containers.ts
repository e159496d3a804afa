import { getOrCreate, groupBy, memoize } from '../../model/collections';
import type { Bean, Container, Injection, Resolution } from '../../model/graph';
import { namer } from '../../model/namer';
import { beanOf, callerBean, typeOf } from './beans';
import { type Binding, classOf, type Request } from './binding';
import type { Injector } from './injector';
import { nearMissesOf } from './nearMisses';
import type { Recording } from './recording';
import { startupOrder } from './startup';
import type { Node, Point, Wiring } from './wiring';

/** What lies behind a container of the graph, for its checks. */
export interface Backstage {
  readonly wiring: Wiring;
  readonly injector: Injector;
  readonly nodes: readonly Node[];
  readonly injections: ReadonlyMap<Point, Injection>;
  /** Whether code that cannot be seen may ask for any bean. Otherwise only what look-ups reach is ever built. */
  readonly mayBuildAnything: boolean;
  idOf(node: Node): string;
}

const backstages = new WeakMap<Container, Backstage>();

export function backstageOf(container: Container): Backstage | undefined {
  return backstages.get(container);
}

/** One program under a stand-in for its container library. Its start-up has run. */
export interface Simulation {
  readonly recording: Recording;
  /** Runs what start-up has left. */
  explore(others: readonly Recording[]): void;
  wire(others: readonly Recording[]): Wiring;
}

/** One container of the graph for each container object that holds or is asked anything. */
export function containersOf(simulations: readonly Simulation[]): Container[] {
  const besides = (own: Simulation): Recording[] =>
    simulations.flatMap((other) => (other === own ? [] : other.recording));
  for (const simulation of simulations) simulation.explore(besides(simulation));
  const programs = simulations.map((simulation) => simulation.wire(besides(simulation)));
  const hasLookups = programs.some(({ reached }) => [...reached].some(({ binding }) => binding.kind !== 'value'));
  const names = namesOf(programs);
  return programs.flatMap((wiring) => new GraphBuilder(wiring, programs, hasLookups, names).containers());
}

const finalNodes = new WeakMap<Node, Node>();

/** The node that an alias comes down to. */
export function behindAliases(start: Node): Node {
  const chain = new Set([start]);
  let last = start;
  for (const node of chain) {
    last = finalNodes.get(node) ?? node;
    const [point] = node.binding.kind === 'alias' && !finalNodes.has(node) ? node.points : [];
    if (point?.selection.status === 'resolved' && point.chosen[0]) chain.add(point.chosen[0]);
  }
  for (const node of chain) finalNodes.set(node, last);
  return last;
}

class GraphBuilder {
  private readonly unique = namer();
  private readonly beanIds = new Map<Injector, Map<Binding, string>>();

  private readonly containerId = memoize((injector: Injector) =>
    this.unique(`${this.wiring.dialect.kind}:${this.wiring.recording.name}:${ownNameOf(injector)}`),
  );

  constructor(
    private readonly wiring: Wiring,
    private readonly programs: readonly Wiring[],
    private readonly hasLookups: boolean,
    private readonly names: ReadonlyMap<Injector, string>,
  ) {}

  containers(): Container[] {
    const { wiring } = this;
    const isUsed = (injector: Injector): boolean =>
      wiring.nodes.has(injector) || Boolean(wiring.lookups.get(injector)?.length);
    const shown = new Set(wiring.injectors.filter(isUsed).flatMap((injector) => injector.lineage().reverse()));
    // Ids are given out in the order of the bindings, whatever the order in which points come to need them.
    for (const injector of shown) for (const binding of injector.bindings) this.beanId(binding, injector);
    const started = groupBy(startupOrder(wiring), ({ context }) => context);
    const aliases = groupBy(
      wiring.allNodes().filter((node) => behindAliases(node) !== node),
      behindAliases,
    );
    return [...shown].map((injector) => this.container(injector, started.get(injector) ?? [], aliases));
  }

  private container(injector: Injector, started: readonly Node[], aliases: ReadonlyMap<Node, Node[]>): Container {
    const { wiring } = this;
    const { dialect } = wiring;
    const id = this.containerId(injector);
    const own = wiring.nodes.get(injector) ?? new Map<Binding, Node>();
    const nodes = [...own.values()].sort((a, b) => (a.binding.time || Infinity) - (b.binding.time || Infinity) || 0);
    const lookups = wiring.lookups.get(injector) ?? [];
    const callerId = this.unique(`${id}/(container)`);
    const points = [...nodes.flatMap((node) => node.points), ...lookups];
    const injections = new Map(
      points.map((point) => [point, this.injection(point, point.asker ? this.idOf(point.asker) : callerId)]),
    );
    const eager = new Set(started);
    const bean = (node: Node): Bean => ({
      ...beanOf(this.idOf(node), node.binding, node, dialect),
      type: typeOf(behindAliases(node).binding),
      aliases: [...new Set(aliases.get(node)?.map(({ binding }) => binding.token.text))],
      ...(eager.has(node) && { lazy: false }),
    });
    const name = ownNameOf(injector);
    const stopping = (dialect.kind === 'tsyringe' ? started : nodes.filter((node) => eager.has(node))).filter(
      ({ blueprint, binding }) =>
        [...(blueprint?.hooks ?? []), ...binding.hooks].some(({ phase }) => phase === 'destroy' || phase === 'stop'),
    );
    const container: Container = {
      id,
      name: this.names.get(injector) ?? name,
      kind: dialect.kind,
      framework: dialect.framework,
      place: injector.place,
      parent: injector.parent && this.containerId(injector.parent),
      beans: [...nodes.map(bean), ...(lookups.length > 0 ? [callerBean(callerId, name, injector)] : [])],
      inactiveBeans: injector.bindings
        .filter((binding) => binding.removal && !own.has(binding))
        .map((binding) => beanOf(this.beanId(binding, injector), binding, undefined, dialect)),
      injections: [...injections.values()],
      startupOrder: started.map((node) => this.idOf(node)),
      shutdownOrder: stopping.map((node) => this.idOf(node)),
    };
    const mayBuildAnything = !this.hasLookups || injector.exposed;
    backstages.set(container, {
      wiring,
      injector,
      nodes,
      injections,
      mayBuildAnything,
      idOf: (node) => this.idOf(node),
    });
    return container;
  }

  private injection(point: Point, bean: string): Injection {
    const { request } = point;
    const { name, kind, place, deferred, optional = false } = request;
    return {
      id: this.unique(`${bean}#${name}`),
      bean,
      name,
      kind,
      request: requestText(request),
      optional,
      deferred,
      place,
      resolution: this.resolution(point),
    };
  }

  /** An alias is passed over: what is shown is the bean that arrives. */
  private resolution(point: Point): Resolution {
    const { status, reason, notes, verdicts } = point.selection;
    const chosen = new Map(point.chosen.map((node) => [node.binding, node]));
    const candidates = verdicts.map(({ binding, kept, reason: why }) => {
      const node = chosen.get(binding) ?? this.wiring.nodes.get(binding.injector)?.get(binding);
      const final = node && behindAliases(node);
      const text = final && final !== node ? `${why.text}, through an alias` : why.text;
      return {
        bean: final ? this.idOf(final) : this.beanId(binding, binding.injector),
        kept,
        reason: { ...why, text },
      };
    });
    const isUnserved = status === 'missing' || status === 'absent';
    return {
      status,
      targets: status === 'ambiguous' ? [] : candidates.flatMap(({ bean, kept }) => (kept ? bean : [])),
      reason,
      candidates,
      nearMisses: isUnserved && !point.request.erased ? nearMissesOf(point, this.wiring, this.programs) : [],
      notes,
    };
  }

  private idOf({ binding, context }: Node): string {
    return this.beanId(binding, context);
  }

  private beanId(binding: Binding, context: Injector): string {
    const ids = getOrCreate(this.beanIds, context, () => new Map<Binding, string>());
    return getOrCreate(ids, binding, () => {
      const { token, source } = binding;
      const built = classOf(binding) && source.text !== token.text ? `=${source.text}` : '';
      return this.unique(`${this.containerId(context)}/${token.text}${built}`);
    });
  }
}

/** A name that several containers share gains the program, or the file that makes it, whichever tells them apart. */
function namesOf(programs: readonly Wiring[]): Map<Injector, string> {
  const all = programs.flatMap(({ injectors, recording }) =>
    injectors.map((injector) => ({ injector, program: recording.name })),
  );
  const names = new Map<Injector, string>();
  for (const [name, namesakes] of groupBy(all, ({ injector }) => ownNameOf(injector))) {
    const byProgram = groupBy(namesakes, ({ program }) => program);
    for (const { injector, program } of namesakes) {
      const details = [
        byProgram.size > 1 && program,
        byProgram.get(program)?.length !== 1 && injector.place.file,
      ].filter(Boolean);
      names.set(injector, details.length > 0 ? `${name} (${[...new Set(details)].join(', ')})` : name);
    }
  }
  return names;
}

function ownNameOf({ maker, name = 'container' }: Injector): string {
  return maker ? `${name} of ${maker.token.text}` : name;
}

function requestText({ token, named, many }: Request): string {
  return token.text + (many ? '[]' : '') + (named ? ` named ${named.text}` : '');
}
