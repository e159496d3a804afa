import { sameItems } from '../../model/alike';
import { getOrCreate, groupBy, memoize } from '../../model/collections';
import type { Bean, Container, Injection, Resolution } from '../../model/graph';
import { namer } from '../../model/namer';
import { beanOf, callerBean, typeOf } from './beans';
import { type Binding, classOf, type Request } from './binding';
import type { Injector } from './injector';
import { nearMissesOf } from './nearMisses';
import type { Selection } from './selection';
import { startupOrder } from './startup';
import type { Node, Point, Wiring } from './wiring';

/** What lies behind a container of the graph, for its checks. */
export interface Backstage {
  readonly wiring: Wiring;
  readonly injector: Injector;
  readonly nodes: readonly Node[];
  readonly points: readonly Point[];
  /** In the order of `points`. */
  readonly injections: readonly Injection[];
  /** Whether code that cannot be seen may ask for any bean. Otherwise only what look-ups reach is ever built. */
  readonly mayBuildAnything: boolean;
  idOf(node: Node): string;
}

const backstages = new WeakMap<Container, Backstage>();

export function backstageOf(container: Container): Backstage | undefined {
  return backstages.get(container);
}

/** One container of the graph for each container object that holds or is asked anything. */
export function containersOf(programs: readonly Wiring[]): Container[] {
  const hasLookups = programs.some(({ reached }) => [...reached].some(({ binding }) => binding.kind !== 'value'));
  const names = namesOf(programs);
  return programs.flatMap((wiring) => new GraphBuilder(wiring, programs, hasLookups, names).containers());
}

/** A binding outlives revisions, and with it its bean. */
const latestBeans = new WeakMap<Binding, { readonly inputs: readonly unknown[]; readonly bean: Bean }>();

const finalNodes = new WeakMap<Node, Node>();

/** The node that an alias comes down to. */
export function behindAliases(start: Node): Node {
  if (start.binding.kind !== 'alias') return start;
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
  private readonly resolutions = new Map<Selection, { chosen: readonly Node[]; resolution: Resolution }>();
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
    const points: Point[] = [];
    const injections: Injection[] = [];
    const addPoints = (own: readonly Point[], asker: string): void => {
      const distinct = namer();
      for (const point of own) {
        points.push(point);
        injections.push(this.injection(point, asker, distinct(point.request.name)));
      }
    };
    for (const node of nodes) addPoints(node.points, this.idOf(node));
    addPoints(lookups, callerId);
    const eager = new Set(started);
    const bean = (node: Node): Bean => {
      const plain = this.beanOf(node, eager.has(node));
      const [final, names] = [behindAliases(node), aliases.get(node)?.map(({ binding }) => binding.token.text)];
      return final === node && !names ? plain : { ...plain, type: typeOf(final.binding), aliases: [...new Set(names)] };
    };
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
      injections,
      startupOrder: started.map((node) => this.idOf(node)),
      shutdownOrder: stopping.map((node) => this.idOf(node)),
    };
    const mayBuildAnything = !this.hasLookups || injector.exposed;
    backstages.set(container, {
      wiring,
      injector,
      nodes,
      points,
      injections,
      mayBuildAnything,
      idOf: (node) => this.idOf(node),
    });
    return container;
  }

  private beanOf(node: Node, isEager: boolean): Bean {
    const { binding, context, blueprint } = node;
    const id = this.idOf(node);
    const inputs = [id, context, blueprint, isEager];
    const known = latestBeans.get(binding);
    if (known && sameItems(known.inputs, inputs)) return known.bean;
    const plain = beanOf(id, binding, node, this.wiring.dialect);
    const bean = isEager ? { ...plain, lazy: false } : plain;
    latestBeans.set(binding, { inputs, bean });
    return bean;
  }

  private injection(point: Point, bean: string, distinctName: string): Injection {
    const { request } = point;
    const { name, kind, place, deferred, optional = false } = request;
    return {
      id: `${bean}#${distinctName}`,
      bean,
      name,
      kind,
      request: requestText(request),
      optional,
      deferred,
      place,
      resolution: this.sharedResolution(point),
    };
  }

  /** Many points share a selection, and so what is shown of it. */
  private sharedResolution(point: Point): Resolution {
    const { selection, chosen } = point;
    if (selection.status !== 'resolved') return this.resolution(point);
    const first = getOrCreate(this.resolutions, selection, () => ({ chosen, resolution: this.resolution(point) }));
    return sameItems(first.chosen, chosen) ? first.resolution : this.resolution(point);
  }

  /** An alias is passed over: what is shown is the bean that arrives. */
  private resolution(point: Point): Resolution {
    const { status, reason, notes, verdicts } = point.selection;
    const chosen = new Map<Binding, Node>();
    for (const node of point.chosen) chosen.set(node.binding, node);
    const candidates = verdicts.map(({ binding, kept, reason: why }) => {
      const node = chosen.get(binding) ?? this.wiring.nodes.get(binding.injector)?.get(binding);
      const final = node && behindAliases(node);
      const text = final && final !== node ? `${why.text}, through an alias` : why.text;
      return {
        bean: final ? this.idOf(final) : this.beanId(binding, binding.injector),
        kept,
        reason: text === why.text ? why : { ...why, text },
      };
    });
    const isUnserved = status === 'missing' || status === 'absent';
    return {
      status,
      targets: status === 'ambiguous' ? [] : candidates.filter(({ kept }) => kept).map(({ bean }) => bean),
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
