import { isDeepStrictEqual } from 'node:util';
import type { Snapshot } from '../../../src/analysis/snapshot';
import { groupBy } from '../../../src/model/collections';
import type { Bean, Injection } from '../../../src/model/graph';
import { indexOf } from '../../../src/model/graphIndex';
import type { RealApplication } from './boot';
import type { RealBean, RealProvider } from './inspect';

const LIBRARY = 'a library';

/** Every way in which the analysis differs from what real Nest did: beans, targets, scopes, hooks, routes, failure. */
export function disagreements(snapshot: Snapshot, real: RealApplication) {
  const problems: string[] = [];
  const compare = (what: string, ours: unknown, theirs: unknown) => {
    if (!isDeepStrictEqual(ours, theirs))
      problems.push(`${what}: ${JSON.stringify(ours)}, Nest: ${JSON.stringify(theirs)}`);
  };
  // Whether Nest gets past a loop with an optional point in it is a matter of timing.
  const isRace = snapshot.findings.some(
    ({ code, severity }) => code === 'circular-dependency' && severity === 'warning',
  );
  const errors = snapshot.findings.filter(({ severity }) => severity === 'error').map(({ message }) => message);
  if (!isRace && errors.length > 0 !== (real.failure !== undefined)) compare('errors', errors, real.failure ?? 'none');
  if (!real.beans) return problems;

  const index = indexOf(snapshot.graph);
  const [container] = snapshot.graph.containers;
  const source = [...snapshot.workspace.allFiles()].map(({ text }) => text).join('\n');
  const isOwn = (name?: string) => source.includes(`class ${name} `);
  const realKey = ({ module, instance, name }: RealProvider) =>
    isOwn(module) ? `${module}${instance > 1 ? `~${instance}` : ''}/${name}` : LIBRARY;
  const keyOf = (bean?: Bean) =>
    bean && isOwn(bean.group) ? `${bean.id.slice(container.id.length + 1).split('/')[0]}/${bean.name}` : LIBRARY;

  /** Where the analysis allows several outcomes, the real one if it is among them. */
  function outcomeOf({ resolution: { status, targets } }: Injection, actual: string) {
    const keys = targets.map((id) => keyOf(index.bean(id)));
    if (status === 'unknown' || (status === 'conditional' && [...keys, 'absent'].includes(actual))) return actual;
    return status === 'external' ? LIBRARY : keys.join(' or ') || status;
  }

  const unmatched = groupBy(container.beans, keyOf);
  unmatched.delete(LIBRARY);
  const pairs = new Map<RealBean, Bean>();
  for (const theirs of real.beans.filter(({ module }) => isOwn(module))) {
    const key = realKey(theirs);
    const namesakes = unmatched.get(key) ?? [];
    const [ours] = namesakes.splice(
      Math.max(
        0,
        namesakes.findIndex(({ type }) => type === theirs.type),
      ),
      1,
    );
    if (!ours) {
      const isPlainModule = theirs.kind === 'module' && theirs.points.length + theirs.hooks.length === 0;
      // The graph also leaves out a library's pipes and guards, and middleware that is a plain function.
      if (!isPlainModule && !(theirs.isAttached && !isOwn(theirs.type)))
        problems.push(`${key} is missing from the graph`);
      continue;
    }
    pairs.set(theirs, ours);
    const actual = theirs.points.map((point) => (typeof point === 'string' ? point : realKey(point)));
    const outcomes = index
      .injectionsOf(ours.id)
      .filter(({ kind, resolution }) => kind !== 'lookup' && resolution.reason.rule !== 'no-metadata')
      .map((point, position) => outcomeOf(point, actual[position]));
    // The points that a class inherits from a library are not in the source.
    const inherited = actual.slice(outcomes.length).filter((outcome) => [LIBRARY, 'absent'].includes(outcome));
    compare(
      `points of ${key}`,
      [...outcomes, ...(/ extends /.test(snapshot.workspace.textAt(ours.extent)) ? inherited : [])],
      actual,
    );
    if (theirs.type) compare(`class of ${key}`, ours.type, theirs.type);
    if (!real.failure && theirs.kind !== 'alias') compare(`scope of ${key}`, ours.scope, theirs.scope);
  }
  for (const bean of [...unmatched.values()].flat()) {
    if (bean.conditions.length === 0) problems.push(`${keyOf(bean)} is not in the real container`);
  }
  if (!real.started || real.failure) return problems;

  const { startup, shutdown, routes } = real.started;
  // Only objects of the project's own classes are sure to take the recording hooks.
  const watched = [...pairs].filter(
    ([{ kind }, { traits }]) => ['class', 'module'].includes(kind) && !traits.includes('middleware'),
  );
  const watchedIds = new Set(watched.map(([, { id }]) => id));
  const ourOrder = (ids: readonly string[]) => ids.filter((id) => watchedIds.has(id));
  const realOrder = (beans: RealBean[]) => ourOrder(beans.map((bean) => pairs.get(bean)?.id ?? ''));
  compare('start-up order', ourOrder(container.startupOrder), realOrder(startup));
  compare('shutdown order', ourOrder(container.shutdownOrder), realOrder(shutdown));
  for (const [theirs, ours] of watched) {
    const hooks = ours.lifecycle.flatMap(({ method }) => method ?? []);
    compare(`hooks of ${keyOf(ours)}`, hooks, startup.includes(theirs) ? theirs.hooks : []);
  }
  const entryPoints = [...pairs.values()].flatMap((bean) => bean.entryPoints).filter(({ kind }) => kind === 'http');
  compare('routes', entryPoints.map(({ label }) => label).sort(), routes.toSorted());
  return problems;
}
