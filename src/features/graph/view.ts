import type { Snapshot } from '../../analysis/snapshot';
import { groupBy } from '../../model/collections';
import type { Bean, BeanGraph, Container } from '../../model/graph';
import { callbacksOf, indexOf } from '../../model/graphIndex';
import { wire } from './edges';
import { findingsByBean, markOf, otherProblemsOf } from './problems';
import { lineageOf, neededBy, reachedBeans, wantedBy } from './reach';
import type { Application, BeanNode, GraphView } from './viewData';

const FEW_BEANS = 40;
const MOST_PER_OWN_BEAN = 8;

/** Applications before tests, and the largest first: the first is the one to open. */
export function applicationsOf(snapshot: Snapshot): Application[] {
  return snapshot.graph.containers
    .map((container) => applicationOf(snapshot, container))
    .sort((a, b) => Number(a.isTest) - Number(b.isTest) || b.beanCount - a.beanCount);
}

export function viewOf(snapshot: Snapshot, containerId: string): GraphView | undefined {
  const container = snapshot.graph.containers.find(({ id }) => id === containerId);
  if (!container) return undefined;
  const beans = beanNodes(snapshot, container);
  const positions = new Map(beans.map((node, position) => [node.id, position]));
  const positionsOf = (ids: readonly string[]): number[] => ids.flatMap((id) => positions.get(id) ?? []);
  const { ghosts, edges } = wire(snapshot, container, beans);
  return {
    application: applicationOf(snapshot, container),
    groupWord: groupWordOf(container),
    profiles: profilesOf(snapshot.graph, container),
    nodes: [...beans, ...ghosts],
    edges,
    startup: positionsOf(container.startupOrder),
    shutdown: positionsOf(container.shutdownOrder),
    otherProblems: otherProblemsOf(snapshot, container),
  };
}

/** What an export holds: every application, and tests only where there is nothing else. */
export function exportedViews(snapshot: Snapshot): GraphView[] {
  const all = applicationsOf(snapshot);
  return all.filter(({ isTest }) => isTest === all[0]?.isTest).flatMap(({ id }) => viewOf(snapshot, id) ?? []);
}

function applicationOf(snapshot: Snapshot, container: Container): Application {
  const own = snapshot.findings.filter((finding) => finding.container === container.id);
  const bySeverity = groupBy(own, (finding) => finding.severity);
  return {
    id: container.id,
    name: container.name,
    framework: container.framework,
    isTest: container.isTest ?? false,
    isChild: container.parent !== undefined,
    beanCount: container.beans.length,
    errors: bySeverity.get('error')?.length ?? 0,
    warnings: bySeverity.get('warning')?.length ?? 0,
  };
}

/** A profile that only a parent's beans mention changes what the child receives all the same. */
function profilesOf(graph: BeanGraph, container: Container): GraphView['profiles'] {
  const defined = new Set(lineageOf(graph, container).flatMap(({ profiles }) => profiles?.defined ?? []));
  return container.profiles && { active: container.profiles.active, defined: [...defined] };
}

function groupWordOf(container: Container): GraphView['groupWord'] {
  if (container.kind === 'nest') return 'module';
  return container.beans.some((bean) => /\.(java|xml)$/.test(bean.place.file)) ? 'package' : 'folder';
}

/** The container's own beans, and those of its parents that they need: only directly, where all would bury its own. */
function shownBeans(graph: BeanGraph, container: Container): Set<string> {
  const own = container.beans.map((bean) => bean.id);
  const needed = neededBy(graph, own);
  const fits = needed.size <= Math.max(FEW_BEANS, own.length * MOST_PER_OWN_BEAN);
  return fits ? needed : new Set([...own, ...container.injections.flatMap(wantedBy)]);
}

function beanNodes(snapshot: Snapshot, container: Container): BeanNode[] {
  const index = indexOf(snapshot.graph);
  const reached = reachedBeans(snapshot.graph, container);
  const active = [...shownBeans(snapshot.graph, container)].flatMap((id): BeanNode[] => {
    const bean = index.bean(id);
    const holder = index.containerOf(id);
    if (!bean) return [];
    if (holder !== container) return [{ ...beanNode(snapshot, bean), inheritedFrom: holder?.name }];
    return [{ ...beanNode(snapshot, bean), unreached: reached.has(id) ? undefined : true }];
  });
  const inactive = container.inactiveBeans.map((bean): BeanNode => ({ ...beanNode(snapshot, bean), inactive: true }));
  return [...active, ...inactive];
}

/** Leaves out what is empty, since thousands of these are sent after each edit. */
function beanNode(snapshot: Snapshot, bean: Bean): BeanNode {
  return {
    kind: 'bean',
    id: bean.id,
    label: bean.label,
    name: bean.name,
    group: bean.group,
    stereotype: bean.stereotype,
    scope: bean.scope,
    lazy: bean.lazy || undefined,
    mark: markOf(findingsByBean(snapshot).get(bean.id)),
    traits: unlessEmpty(bean.traits),
    init: unlessEmpty(callbacksOf(bean, 'init')),
    destroy: unlessEmpty(callbacksOf(bean, 'destroy')),
    entryPoints: unlessEmpty(bean.entryPoints.map(({ kind, label, uncounted }) => ({ kind, label, uncounted }))),
  };
}

function unlessEmpty<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length > 0 ? items : undefined;
}
