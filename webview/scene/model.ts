import type { BeanNode, GraphView, ViewEdge, ViewNode } from '../../src/features/graph/viewData';
import { groupBy } from '../../src/model/collections';

/** A node with its position in the view, which is how edges name it. */
export interface Member {
  readonly position: number;
  readonly node: ViewNode;
}

/** Look-ups over one view. */
export class Model {
  readonly members: readonly Member[];
  readonly beans: readonly BeanNode[];
  private readonly positions: ReadonlyMap<string, number>;
  private readonly byFrom: ReadonlyMap<number, readonly ViewEdge[]>;
  private readonly byTo: ReadonlyMap<number, readonly ViewEdge[]>;

  constructor(readonly view: GraphView) {
    this.members = view.nodes.map((node, position) => ({ node, position }));
    this.beans = beansAmong(this.members);
    this.positions = new Map(view.nodes.map((node, position) => [node.id, position]));
    this.byFrom = groupBy(view.edges, (edge) => edge.from);
    this.byTo = groupBy(view.edges, (edge) => edge.to);
  }

  positionOf(id: string | undefined): number | undefined {
    return this.positions.get(id ?? '');
  }

  node(id: string | undefined): ViewNode | undefined {
    return this.view.nodes[this.positionOf(id) ?? -1];
  }

  labelAt(position: number): string {
    return this.view.nodes[position]?.label ?? '';
  }

  edgesFrom(position: number): readonly ViewEdge[] {
    return this.byFrom.get(position) ?? [];
  }

  edgesTo(position: number): readonly ViewEdge[] {
    return this.byTo.get(position) ?? [];
  }
}

export function beansAmong(members: readonly Member[]): BeanNode[] {
  return members.map(({ node }) => node).filter((node) => node.kind === 'bean');
}

/** A ghost is explained by the bean that asks. */
export function beanIdOf(node: ViewNode | undefined): string | undefined {
  return node?.kind === 'bean' ? node.id : node?.owner;
}

/** True for an edge along which a bean is handed over, or would be if the point were mended. */
export function isInjection(edge: ViewEdge): boolean {
  return edge.kind !== 'advice' && edge.arrival !== 'never';
}
