import { groupBy } from '../../model/collections';
import { count } from '../../model/words';
import { groupShortener, levelsOf } from '../graph/groups';
import type { GraphView, Mark, ViewEdge, ViewNode } from '../graph/viewData';
import { subtitleOf } from '../graph/wording';
import { printable } from './printable';

/** An application as boxes and arrows, for the formats that another tool draws. Ids are safe in every format. */
export interface Diagram {
  readonly id: string;
  readonly title: string;
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

export interface Box {
  readonly id: string;
  readonly lines: readonly string[];
  readonly isGhost: boolean;
  readonly mark?: Mark;
}

export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly isDashed: boolean;
  readonly isFaulty: boolean;
}

/** The beans that the panel shows at first, with their unmet points. */
export function beanDiagram(view: GraphView, position: number): Diagram {
  const id = `a${position}`;
  const boxes = view.nodes.flatMap((node, index): Box[] =>
    isDrawn(node)
      ? [{ id: `${id}n${index}`, lines: linesOf(node), isGhost: node.kind !== 'bean', mark: node.mark }]
      : [],
  );
  const arrows = drawnEdges(view).map((edge) => ({
    from: `${id}n${edge.from}`,
    to: `${id}n${edge.to}`,
    label: [edge.point, edge.arrival === 'many' && 'collection', edge.fault].filter(Boolean).join(', '),
    isDashed: edge.kind === 'deferred' || edge.arrival === 'maybe',
    isFaulty: edge.arrival === 'failed' || edge.fault !== undefined,
  }));
  return { id, title: view.application.name, boxes, arrows };
}

/** The packages or modules, cut to as few levels as it takes, and the heaviest arrows: at most `most` of each. */
export function groupDiagram(view: GraphView, position: number, most: number): Diagram {
  const id = `a${position}`;
  const beans = view.nodes.filter((node) => node.kind === 'bean' && isDrawn(node));
  const groups = coarseGroups(beans, most);
  const boxIds = new Map(groups.flatMap(([, members], index) => members.map((bean) => [bean, `${id}g${index}`])));
  const boxOf = (index: number): string | undefined => view.nodes[index] && boxIds.get(view.nodes[index]);
  const crossings = drawnEdges(view).flatMap((edge) => {
    const [from, to] = [boxOf(edge.from), boxOf(edge.to)];
    return from && to && from !== to ? [{ from, to }] : [];
  });
  const heaviest = [...groupBy(crossings, ({ from, to }) => `${from} ${to}`).values()].sort(
    (a, b) => b.length - a.length,
  );
  return {
    id,
    title: `${view.application.name}, by ${view.groupWord}`,
    boxes: groups.map(([name, members], index) => ({
      id: `${id}g${index}`,
      lines: [name, count(members.length, 'bean')],
      isGhost: false,
      mark: members.some(({ mark }) => mark === 'error') ? 'error' : members.find(({ mark }) => mark)?.mark,
    })),
    arrows: heaviest
      .slice(0, most)
      .flatMap(([ends, ...others]) =>
        ends ? [{ ...ends, label: `${others.length + 1}`, isDashed: false, isFaulty: false }] : [],
      ),
  };
}

export function printableLines(texts: readonly string[]): string[] {
  return texts.flatMap((text) => text.split(/\r\n?|\n/)).map(printable);
}

function coarseGroups(beans: readonly ViewNode[], most: number): [string, ViewNode[]][] {
  const shorten = groupShortener(beans.map((bean) => bean.group));
  const levels = (bean: ViewNode): string[] => levelsOf(shorten(bean.group));
  for (let depth = beans.reduce((deepest, bean) => Math.max(deepest, levels(bean).length), 1); ; depth--) {
    const groups = [...groupBy(beans, (bean) => levels(bean).slice(0, depth).join('.'))];
    if (groups.length <= most || depth === 1) return groups.sort(([, a], [, b]) => b.length - a.length).slice(0, most);
  }
}

function isDrawn(node: ViewNode | undefined): boolean {
  return node?.kind === 'bean' ? !node.inactive : node?.kind === 'ambiguous' || node?.kind === 'missing';
}

function drawnEdges({ nodes, edges }: GraphView): ViewEdge[] {
  return edges.filter((edge) => edge.kind !== 'advice' && isDrawn(nodes[edge.from]) && isDrawn(nodes[edge.to]));
}

function linesOf(node: ViewNode): string[] {
  const callbacks = (phase: 'init' | 'destroy'): string[] =>
    node.kind === 'bean' && node[phase] ? [`${phase}: ${node[phase].join(', ')}`] : [];
  return [node.label, subtitleOf(node), ...callbacks('init'), ...callbacks('destroy')];
}
