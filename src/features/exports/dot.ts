import type { Snapshot } from '../../analysis/snapshot';
import { exportedViews } from '../graph/view';
import { type Arrow, beanDiagram, type Box, type Diagram, printableLines } from './diagram';

const COLOURS = { error: '#d1242f', warning: '#9a6700', plain: '#6e7781' };

export function toDot(snapshot: Snapshot): string {
  return [
    'digraph beans {',
    '  graph [rankdir=LR, fontname="sans-serif", style=rounded, color="#d0d7de"];',
    `  node [shape=box, style=rounded, fontname="sans-serif", fontsize=11, color="${COLOURS.plain}"];`,
    `  edge [fontname="sans-serif", fontsize=9, arrowsize=0.7, color="${COLOURS.plain}"];`,
    ...exportedViews(snapshot).map(beanDiagram).flatMap(cluster),
    '}\n',
  ].join('\n');
}

function cluster({ id, title, boxes, arrows }: Diagram): string[] {
  const statements = [`label=${quoted([title])}`, ...boxes.map(boxStatement), ...arrows.map(arrowStatement)];
  return [`  subgraph cluster_${id} {`, ...statements.map((statement) => `    ${statement};`), '  }'];
}

function boxStatement({ id, lines, isGhost, mark }: Box): string {
  const extras = [isGhost && 'style="rounded,dashed"', mark && `color="${COLOURS[mark]}", penwidth=2`];
  return `${id} [${[`label=${quoted(lines)}`, ...extras].filter(Boolean).join(', ')}]`;
}

function arrowStatement({ from, to, label, isDashed, isFaulty }: Arrow): string {
  const extras = [isDashed && 'style=dashed', isFaulty && `color="${COLOURS.error}", penwidth=2`];
  return `${from} -> ${to} [${[`label=${quoted([label])}`, ...extras].filter(Boolean).join(', ')}]`;
}

/** Graphviz reads backslash escapes and HTML entities even in a quoted label. */
function quoted(lines: readonly string[]): string {
  const escaped = printableLines(lines).map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;'));
  return `"${escaped.join('\\n')}"`;
}
