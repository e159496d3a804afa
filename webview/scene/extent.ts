import type { ViewEdge, ViewNode } from '../../src/features/graph/viewData';
import type { Filters, Focus } from '../state';
import { isInjection, type Member, type Model } from './model';
import type { SceneInputs } from './scene';

/** Past this, the shortest paths between two beans are shown by one of them. */
const MOST_ON_PATHS = 30;

/** The part of the graph that the subject and the filters leave. */
export interface Extent {
  readonly members: readonly Member[];
  readonly edges: readonly ViewEdge[];
  /** In a focus, each member's distance from the bean; negative for dependants. */
  readonly rings?: ReadonlyMap<number, number>;
}

type Way = 'down' | 'up';
type EdgeTest = (edge: ViewEdge) => boolean;

export function extentOf(inputs: SceneInputs): Extent {
  const { model, subject, filters } = inputs;
  const inLayers = model.view.nodes.map((node) => isInLayers(node, inputs));
  const isOpen: EdgeTest = ({ kind, from, to }) =>
    (kind !== 'advice' || filters.aspects) && inLayers[from] === true && inLayers[to] === true;

  if (subject.kind === 'path') return pathExtent(model, subject.from, subject.to);
  const rings = subject.kind === 'focus' ? ringsAround(model, subject, isOpen) : undefined;
  const passes = narrowing(inputs);
  const members = model.members.filter((member) => {
    const ring = rings?.get(member.position);
    return ring === 0 || ((!rings || ring !== undefined) && inLayers[member.position] && passes(member));
  });
  const shown = new Set(members.map(({ position }) => position));
  return {
    members,
    rings,
    edges: model.view.edges.filter((edge) => shown.has(edge.from) && shown.has(edge.to) && isOpen(edge)),
  };
}

function isInLayers(node: ViewNode, { filters, changes, subject }: SceneInputs): boolean {
  if (node.kind !== 'bean') return filters.external || node.kind === 'ambiguous' || node.kind === 'missing';
  const isFocused = subject.kind === 'focus' && subject.bean === node.id;
  return !node.inactive || filters.inactive || isFocused || changes?.byBean.has(node.id) === true;
}

function narrowing({ model, filters, changes }: SceneInputs): (member: Member) => boolean {
  const isInvolved = (position: number): boolean =>
    model.edgesTo(position).some(({ fault, arrival }) => fault !== undefined || arrival === 'failed');
  const tests: Record<NonNullable<Filters['only']>, (member: Member) => boolean> = {
    problems: ({ node, position }) => node.mark !== undefined || isInvolved(position),
    unreached: ({ node }) => node.kind === 'bean' && node.unreached === true,
    changes: ({ node }) => changes?.byBean.has(node.id) ?? true,
  };
  const admits = (list: readonly string[], value: string): boolean => list.length === 0 || list.includes(value);
  const passes = (member: Member): boolean => {
    const { node, position } = member;
    if (node.kind === 'bean') {
      const isWanted = !filters.only || tests[filters.only](member);
      return isWanted && admits(filters.stereotypes, node.stereotype) && admits(filters.scopes, node.scope);
    }
    if (filters.only === 'problems' && !isInvolved(position)) return false;
    return model.edgesTo(position).some(({ from }) => model.members[from] && passes(model.members[from]));
  };
  return passes;
}

function ringsAround(model: Model, focus: Focus, isOpen: EdgeTest): Map<number, number> {
  const centre = model.positionOf(focus.bean);
  if (centre === undefined) return new Map();
  const depth = focus.depth === 'all' ? Infinity : focus.depth;
  const walk = (way: Way): [number, number][] => [...distancesFrom(model, centre, way, isOpen, depth)];
  const dependants = focus.direction === 'dependencies' ? [] : walk('up');
  const dependencies = focus.direction === 'dependants' ? [] : walk('down');
  const rings = new Map(dependencies);
  for (const [position, distance] of dependants) {
    if (distance < (rings.get(position) ?? Infinity)) rings.set(position, -distance);
  }
  return rings;
}

function distancesFrom(model: Model, start: number, way: Way, isOpen: EdgeTest, depth = Infinity): Map<number, number> {
  const distances = new Map([[start, 0]]);
  for (const [position, distance] of distances) {
    // An ambiguous point is no place to stop: what lies beyond it is the point of showing it.
    if (distance >= depth && model.view.nodes[position]?.kind !== 'ambiguous') continue;
    for (const edge of way === 'down' ? model.edgesFrom(position) : model.edgesTo(position)) {
      const next = way === 'down' ? edge.to : edge.from;
      if (isOpen(edge) && !distances.has(next)) distances.set(next, distance + 1);
    }
  }
  return distances;
}

/** The shortest paths from one node to the other, in whichever direction there are any. */
function pathExtent(model: Model, fromId: string, toId: string): Extent {
  const ends = [fromId, toId].flatMap((id) => model.positionOf(id) ?? []);
  const [a = -1, b = -1] = ends;
  const forwards = shortestPaths(model, a, b);
  const edges = forwards.length > 0 ? forwards : shortestPaths(model, b, a);
  const onPath = new Set([...ends, ...edges.map((edge) => edge.to)]);
  return { members: model.members.filter(({ position }) => onPath.has(position)), edges };
}

function shortestPaths(model: Model, from: number, to: number): ViewEdge[] {
  const remaining = distancesFrom(model, to, 'up', isInjection);
  const follow = (branches: number): ViewEdge[] => {
    const edges: ViewEdge[] = [];
    const visited = new Set([from]);
    for (const position of visited) {
      const isNearer: EdgeTest = (edge) => remaining.get(edge.to) === (remaining.get(position) ?? 0) - 1;
      for (const edge of model.edgesFrom(position).filter(isInjection).filter(isNearer).slice(0, branches)) {
        edges.push(edge);
        visited.add(edge.to);
      }
    }
    return edges;
  };
  const all = follow(Infinity);
  return new Set(all.map((edge) => edge.to)).size > MOST_ON_PATHS ? follow(1) : all;
}
