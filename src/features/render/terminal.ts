import picocolors from 'picocolors';
import type { Workspace } from '../../workspace/workspace';
import { type Explanation, MARKS, type Phrase, type Row, type Run, type Section } from '../explanation/explanation';
import { printable } from '../exports/printable';

type Colors = ReturnType<typeof picocolors.createColors>;

const STYLES = { code: 'cyan', strong: 'bold', faint: 'dim', alarm: 'red' } as const;
const MARK_COLORS = {
  kept: 'green',
  dropped: 'red',
  maybe: 'yellow',
  tied: 'yellow',
  near: 'yellow',
  item: 'dim',
} as const;

/** The hover as lines of text, each link given as `file:line`. It has no final line end. */
export function toTerminal(
  explanations: readonly Explanation[],
  workspace: Workspace,
  { color }: { readonly color: boolean },
): string {
  const colors = picocolors.createColors(color);
  const line = (phrase: Phrase): string => styled(phrase, colors) + colors.dim(linkIn(phrase, workspace));

  function sectionLines({ heading, rows, omitted }: Section): string[] {
    const width = Math.max(0, ...rows.map((row) => (row.detail ? widthOf(row.subject) : 0)));
    const rowLines = rows.map(({ mark, subject, detail }) => {
      const gap = { text: ' '.repeat(Math.max(0, width - widthOf(subject)) + 3) };
      return `  ${markOf(mark, colors)} ${line(detail ? [...subject, gap, ...detail] : subject)}`;
    });
    return [
      ...(heading ? [colors.bold(printable(heading))] : []),
      ...rowLines,
      ...(omitted > 0 ? [colors.dim(`  and ${omitted} more`)] : []),
    ];
  }

  return explanations
    .map(({ title, summary, sections }) =>
      [line(title), ...(summary ? [line(summary)] : []), ...sections.flatMap(sectionLines)].join('\n'),
    )
    .join('\n\n');
}

function styled(phrase: Phrase, colors: Colors): string {
  const paint = ({ text, style }: Run): string => (style ? colors[STYLES[style]](printable(text)) : printable(text));
  return phrase.map(paint).join('');
}

function linkIn(phrase: Phrase, workspace: Workspace): string {
  const place = phrase.find((run) => run.place)?.place;
  return place ? `   ${printable(place.file)}:${workspace.locate(place).range.start.line + 1}` : '';
}

function markOf(mark: Row['mark'], colors: Colors): string {
  return typeof mark === 'number' ? colors.dim(mark) : colors[MARK_COLORS[mark]](MARKS[mark]);
}

function widthOf(phrase: Phrase): number {
  return phrase.reduce((width, { text }) => width + text.length, 0);
}
