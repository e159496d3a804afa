import { isDeepStrictEqual } from 'node:util';
import type { Snapshot } from '../../../src/analysis/snapshot';
import { groupBy } from '../../../src/model/collections';
import type { Bean, Container, Injection } from '../../../src/model/graph';
import { type GraphIndex, indexOf } from '../../../src/model/graphIndex';
import type { RealApplication } from './boot';
import type { RealBean, RealProvider } from './inspect';

const LIBRARY = 'a library';

/** Every way in which the analysis differs from what real Nest did: failure, beans, targets, scopes, hooks, routes. */
export function disagreements(snapshot: Snapshot, real: RealApplication) {
  const comparison = new Comparison(snapshot, real);
  comparison.compareFailure();
  if (real.beans) comparison.compareBeans(real.beans);
  if (real.started && !real.failure) comparison.compareRun(real.started);
  return comparison.problems;
}

class Comparison {
  readonly problems: string[] = [];
  private readonly pairs = new Map<RealBean, Bean>();
  private readonly index: GraphIndex;
  private readonly container: Container;
  private readonly source: string;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly real: RealApplication,
  ) {
    this.index = indexOf(snapshot.graph);
    this.container = snapshot.graph.containers[0];
    this.source = [...snapshot.workspace.allFiles()].map(({ text }) => text).join('\n');
  }

  compareFailure() {
    const { findings } = this.snapshot;
    // Whether Nest gets past a loop with an optional point in it is a matter of timing.
    if (
      findings.some(({ code, severity }) => code === 'circular-dependency' && severity === 'warning') &&
      !findings.some(isError)
    )
      return;
    const errors = findings.filter(isError).map(({ message }) => message);
    if (errors.length > 0 !== (this.real.failure !== undefined))
      this.compare('errors', errors, this.real.failure ?? 'none');
  }

  compareBeans(beans: RealBean[]) {
    const unmatched = groupBy(this.container.beans, (bean) => this.keyOf(bean));
    unmatched.delete(LIBRARY);
    for (const theirs of beans.filter(({ module }) => this.isOwn(module))) {
      const namesakes = unmatched.get(this.realKey(theirs)) ?? [];
      const sameClass = namesakes.findIndex(({ type }) => type === theirs.type);
      const [ours] = namesakes.splice(Math.max(0, sameClass), 1);
      if (ours) this.compareBean(ours, theirs);
      else if (this.isWorthShowing(theirs)) this.problems.push(`${this.realKey(theirs)} is missing from the graph`);
    }
    for (const bean of [...unmatched.values()].flat()) {
      if (bean.conditions.length === 0) this.problems.push(`${this.keyOf(bean)} is not in the real container`);
    }
  }

  compareRun({ startup, shutdown, routes }: NonNullable<RealApplication['started']>) {
    // Only objects of the project's own classes, built before the hooks run, take the recording hooks.
    const watched = [...this.pairs].filter(
      ([{ kind }, { traits }]) => ['class', 'module'].includes(kind) && !traits.includes('middleware'),
    );
    for (const [theirs, ours] of watched) {
      const hooks = ours.lifecycle.flatMap(({ method }) => method ?? []);
      this.compare(`hooks of ${this.keyOf(ours)}`, hooks, startup.includes(theirs) ? theirs.hooks : []);
    }

    const timed = this.orderedByTiming();
    const ordered = new Set(watched.map(([, { id }]) => id).filter((id) => !timed.has(id)));
    const ourOrder = (ids: readonly string[]) => ids.filter((id) => ordered.has(id));
    const realOrder = (beans: RealBean[]) => ourOrder(beans.map((bean) => this.pairs.get(bean)?.id ?? ''));
    this.compare('start-up order', ourOrder(this.container.startupOrder), realOrder(startup));
    this.compare('shutdown order', ourOrder(this.container.shutdownOrder), realOrder(shutdown));

    const ourRoutes = [...this.pairs.values()]
      .flatMap(({ entryPoints }) => entryPoints)
      .filter(({ kind }) => kind === 'http');
    this.compare('routes', ourRoutes.map(({ label }) => label).sort(), routes.toSorted());
  }

  private compareBean(ours: Bean, theirs: RealBean) {
    this.pairs.set(theirs, ours);
    const key = this.keyOf(ours);
    const actual = theirs.points.map((point) => (typeof point === 'string' ? point : this.realKey(point)));
    const outcomes = this.index
      .injectionsOf(ours.id)
      .filter(({ kind, resolution }) => kind !== 'lookup' && resolution.reason.rule !== 'no-metadata')
      .map((point, position) => this.outcomeOf(point, actual[position]));
    // The points that a class inherits from a library are not in the source.
    const mayInherit = / extends /.test(this.snapshot.workspace.textAt(ours.extent));
    const inherited = actual
      .slice(outcomes.length)
      .filter((outcome) => mayInherit && [LIBRARY, 'absent'].includes(outcome));
    this.compare(`points of ${key}`, [...outcomes, ...inherited], actual);
    if (theirs.type) this.compare(`class of ${key}`, ours.type, theirs.type);
    if (!this.real.failure && theirs.kind !== 'alias') this.compare(`scope of ${key}`, ours.scope, theirs.scope);
  }

  /** Where the analysis allows several outcomes, the real one if it is among them. */
  private outcomeOf({ resolution: { status, targets } }: Injection, actual: string) {
    const keys = targets.map((id) => this.keyOf(this.index.bean(id)));
    if (status === 'unknown' || (status === 'conditional' && [...keys, 'absent'].includes(actual))) return actual;
    return status === 'external' ? LIBRARY : keys.join(' or ') || status;
  }

  /** Nest 12 ranks a transient bean, a forwardRef and all above them by what happens to be built at that moment. */
  private orderedByTiming() {
    if (this.container.framework !== 'NestJS 12') return new Set<string>();
    const { beans, injections } = this.container;
    const timed = new Set([
      ...beans.filter(({ scope }) => scope === 'transient').map(({ id }) => id),
      ...injections.filter(({ deferred }) => deferred).map(({ bean }) => bean),
    ]);
    for (const id of timed) for (const { bean } of this.index.usesOf(id)) timed.add(bean);
    return timed;
  }

  /** The graph leaves out a module class that does nothing, a library's pipes and guards, and plain functions. */
  private isWorthShowing({ kind, points, hooks, isAttached, type }: RealBean) {
    return kind === 'module' ? points.length + hooks.length > 0 : !isAttached || this.isOwn(type);
  }

  private isOwn(className?: string) {
    return this.source.includes(`class ${className} `);
  }

  private realKey({ module, instance, name }: RealProvider) {
    return this.isOwn(module) ? `${module}${instance > 1 ? `~${instance}` : ''}/${name}` : LIBRARY;
  }

  private keyOf(bean?: Bean) {
    const module = bean?.id.slice(this.container.id.length + 1).split('/')[0];
    return bean && this.isOwn(bean.group) ? `${module}/${bean.name}` : LIBRARY;
  }

  private compare(what: string, ours: unknown, theirs: unknown) {
    if (!isDeepStrictEqual(ours, theirs))
      this.problems.push(`${what}: ${JSON.stringify(ours)}, Nest: ${JSON.stringify(theirs)}`);
  }
}

function isError({ severity }: { severity: string }) {
  return severity === 'error';
}
