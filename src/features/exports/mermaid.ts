import type { Snapshot } from '../../analysis/snapshot';

import { exportedViews } from '../graph/view';
import { type Arrow, beanDiagram, type Box, type Diagram, groupDiagram, printableLines } from './diagram';

/** Mermaid refuses more than this, and a diagram cannot raise either limit for itself. */
const MOST_ARROWS = 500;
const MOST_CHARACTERS = 50_000;

/** Boxes, and likewise arrows, that stay within both limits. */
const MOST_GROUPS = 300;
const MOST_GROUPED_APPLICATIONS = 10;

/** Every bean, or the packages and modules where Mermaid would refuse that many. */
export function toMermaid(snapshot: Snapshot): string {
  const views = exportedViews(snapshot);
  const diagrams = views.map(beanDiagram);
  const chart = flowchart(diagrams);
  if (diagrams.flatMap(({ arrows }) => arrows).length <= MOST_ARROWS && chart.length <= MOST_CHARACTERS) return chart;
  const largest = views.slice(0, MOST_GROUPED_APPLICATIONS);
  const leftOut = views.length > largest.length ? `, and only for the ${largest.length} largest applications` : '';
  const share = Math.floor(MOST_GROUPS / largest.length);
  return flowchart(
    largest.map((view, position) => groupDiagram(view, position, share)),
    `Too many beans for Mermaid, so they are grouped${leftOut}. The other formats hold every bean.`,
  );
}

function flowchart(diagrams: readonly Diagram[], remark?: string): string {
  const statements = [
    ...(remark ? [`%% ${remark}`] : []),
    'classDef error stroke:#d1242f,stroke-width:2px',
    'classDef warning stroke:#9a6700,stroke-width:2px',
    ...diagrams.flatMap(({ id, title, boxes, arrows }) => [
      `subgraph ${id} [${quoted([title])}]`,
      ...['direction LR', ...boxes.map(boxStatement), ...arrows.map(arrowStatement)].map((line) => `  ${line}`),
      'end',
    ]),
  ];
  return `${['flowchart LR', ...statements].join('\n  ')}\n`;
}

function boxStatement({ id, lines, isGhost, mark }: Box): string {
  return `${id}${isGhost ? `{{${quoted(lines)}}}` : `(${quoted(lines)})`}${mark ? `:::${mark}` : ''}`;
}

function arrowStatement({ from, to, label, isDashed, isFaulty }: Arrow): string {
  return `${from} ${isFaulty ? '==>' : isDashed ? '-.->' : '-->'}|${quoted([label])}| ${to}`;
}

/** A label is read as Markdown and as HTML, so all but plain characters become entities. */
function quoted(lines: readonly string[]): string {
  // Maths and icon names are looked for after entities are decoded; an invisible word joiner breaks them up.
  const escaped = printableLines(lines)
    .map((line) => line.replace(/(?<=\$)(?=\$)|(?<=:)(?=fa-)/g, '\u2060'))
    .map((line) => line.replace(/[^\p{L}\p{N} ,·]/gu, (sign) => `#${sign.codePointAt(0)};`));
  // "direction LR" is a statement wherever it stands in a line.
  return `"${escaped.join('<br>').replace(/(?<=direction) /g, '#32;') || ' '}"`;
}
