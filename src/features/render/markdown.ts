import type { Place } from '../../model/place';
import { type Explanation, type Mark, MARKS, type Phrase, type Row, type Run } from '../explanation/explanation';
import type { Section } from '../explanation/explanation';
import { printable } from '../exports/printable';

export interface MarkdownOptions {
  /** The address of a place, percent-encoded. */
  readonly linkTo: (place: Place) => string;
  /** The address that shows a bean in the graph, where the editor has one. */
  readonly graphLink?: (bean: string) => string | undefined;
  /** Whether the editor knows VS Code's theme colours. */
  readonly themed: boolean;
}

const FAINT = 'descriptionForeground';
const ALARM = 'editorError-foreground';
const CAUTION = 'editorWarning-foreground';

const MARK_COLORS: Record<Mark, string> = {
  kept: 'charts-green',
  dropped: FAINT,
  maybe: CAUTION,
  tied: CAUTION,
  near: CAUTION,
  item: FAINT,
};

const EM_SPACE = '&emsp;';

/** Every run is escaped, so the only markup and the only links are those made here. */
export function toMarkdown(explanations: readonly Explanation[], options: MarkdownOptions): string {
  const blocks = explanations.map(({ title, summary, sections }) =>
    [
      phraseOf(title, options),
      ...(summary ? [phraseOf(summary, options)] : []),
      ...sections.flatMap((section) => sectionOf(section, options)),
    ].join('\n\n'),
  );
  const bean = explanations.find((explanation) => explanation.bean)?.bean;
  const graph = bean && options.graphLink?.(bean);
  return blocks.join('\n\n---\n\n') + (graph ? `\n\n${link('Show in bean graph', graph)}` : '');
}

/** Any ASCII punctuation may be escaped, and escaping all of it also keeps addresses from becoming links. */
function escapeMarkdown(text: string): string {
  return printable(text)
    .replace(/[!-/:-@[-`{-~]/g, '\\$&')
    .replace(/ {2,}/g, EM_SPACE);
}

function sectionOf({ heading, rows, omitted }: Section, options: MarkdownOptions): string[] {
  const head = heading ? [runOf({ text: heading, style: 'strong' }, options)] : [];
  const rest = omitted > 0 ? [runOf({ text: `and ${omitted} more`, style: 'faint' }, options)] : [];
  // A table aligns its columns, but would stand far from a heading.
  if (!heading && rows.some((row) => row.detail)) return [tableOf(rows, options), ...rest];
  const lines = rows.map((row) => {
    const detail = row.detail ? EM_SPACE + phraseOf(row.detail, options) : '';
    return `${markOf(row, options)}&ensp;${phraseOf(row.subject, options)}${detail}`;
  });
  return [[...head, ...lines, ...rest].join('  \n')];
}

/** A table must have a header; an empty one takes no room. */
function tableOf(rows: readonly Row[], options: MarkdownOptions): string {
  const lines = rows.map((row) => {
    const subject = phraseOf(row.subject, options) + EM_SPACE;
    return `| ${markOf(row, options)}&nbsp; | ${subject} | ${phraseOf(row.detail ?? [], options)} |`;
  });
  return ['| | | |', '|:-|:-|:-|', ...lines].join('\n');
}

function markOf({ mark }: Row, options: MarkdownOptions): string {
  if (typeof mark === 'number') return colored(String(mark), FAINT, options);
  return colored(escapeMarkdown(MARKS[mark]), MARK_COLORS[mark], options);
}

function phraseOf(phrase: Phrase, options: MarkdownOptions): string {
  return phrase.map((run) => runOf(run, options)).join('');
}

function runOf({ text, style, place }: Run, options: MarkdownOptions): string {
  if (text.trim() === '') return escapeMarkdown(text);
  const content = style === 'code' ? codeSpan(text) : escapeMarkdown(style ? text.trim() : text);
  const linked = place ? link(content, options.linkTo(place)) : content;
  if (style === 'faint') return colored(linked, FAINT, options);
  if (style === 'alarm') return colored(`**${linked}**`, ALARM, options);
  return style === 'strong' ? `**${linked}**` : linked;
}

function codeSpan(text: string): string {
  const longest = Array.from(text.matchAll(/`+/g)).reduce((most, [ticks]) => Math.max(most, ticks.length), 0);
  const fence = '`'.repeat(longest + 1);
  return longest > 0 ? `${fence} ${printable(text)} ${fence}` : fence + printable(text) + fence;
}

function link(content: string, address: string): string {
  return `[${content}](${address.replaceAll('(', '%28').replaceAll(')', '%29')})`;
}

function colored(content: string, color: string, { themed }: MarkdownOptions): string {
  return themed ? `<span style="color:var(--vscode-${color});">${content}</span>` : content;
}
