import {
  Box,
  CircleDashed,
  CircleHelp,
  CircleX,
  Settings,
  Database,
  Factory,
  FlaskConical,
  Globe,
  Hash,
  type IconNode,
  Layers,
  Library,
  Link,
  SlidersHorizontal,
  Split,
  TriangleAlert,
  VenetianMask,
} from 'lucide';
import type { GhostNode, Mark, ViewNode } from '../src/features/graph/viewData';
import type { Stereotype } from '../src/model/graph';

/** The outlines are drawn on a square of this side. */
export const ICON_GRID = 24;

export const STEREOTYPE_ICONS: Record<Stereotype, IconNode> = {
  controller: Globe,
  service: Settings,
  repository: Database,
  component: Box,
  configuration: SlidersHorizontal,
  factory: Factory,
  value: Hash,
  alias: Link,
  aspect: Layers,
  test: FlaskConical,
  mock: VenetianMask,
};

export const GHOST_ICONS: Record<GhostNode['kind'], IconNode> = {
  ambiguous: Split,
  missing: CircleX,
  absent: CircleDashed,
  unknown: CircleHelp,
  external: Library,
};

export const MARK_ICONS: Record<Mark, IconNode> = { error: CircleX, warning: TriangleAlert };

export function iconOf(node: ViewNode): IconNode {
  return node.kind === 'bean' ? STEREOTYPE_ICONS[node.stereotype] : GHOST_ICONS[node.kind];
}

/** The class that gives a node's icon its colour. */
export function toneOf(node: ViewNode): string {
  return `tone-${node.kind === 'bean' ? node.stereotype : (node.mark ?? 'ghost')}`;
}
