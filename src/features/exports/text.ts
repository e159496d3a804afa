import picocolors from 'picocolors';
import type { ProfiledFinding, Verdict } from '../../analysis/profileSweep';
import type { Snapshot } from '../../analysis/snapshot';
import type { Bean, Container, Injection } from '../../model/graph';
import { callbacksOf, type GraphIndex, indexOf } from '../../model/graphIndex';
import type { Location, Place } from '../../model/place';
import type { Severity } from '../../model/settings';
import { count, listed } from '../../model/words';
import type { Workspace } from '../../workspace/workspace';
import { codeFrameOf } from './codeFrame';
import { printable } from './printable';

export interface TextOptions {
  readonly color: boolean;
  /** Put ahead of each file's path, so that a terminal can open it from the working directory. */
  readonly pathPrefix: string;
}

interface Page {
  readonly workspace: Workspace;
  readonly colors: ReturnType<typeof picocolors.createColors>;
  where(place: Place): string;
}

const TINTS = { error: 'red', warning: 'yellow', hint: 'cyan' } as const satisfies Record<Severity, string>;
const NO_CONTAINER = 'No Spring, NestJS, Inversify or tsyringe container was found.';

export function verdictToText(verdict: Verdict, snapshot: Snapshot, options: TextOptions): string {
  const page = pageOf(snapshot.workspace, options);
  const blocks = verdict.findings.map((finding) => findingLines(finding, verdict, page));
  return paragraphs([...blocks, summaryLines(verdict, snapshot, page)]);
}

export function graphToText({ graph, workspace }: Snapshot, options: TextOptions): string {
  const page = pageOf(workspace, options);
  const blocks = graph.containers.map((container) => containerLines(container, indexOf(graph), page));
  return paragraphs(blocks.length > 0 ? blocks : [[NO_CONTAINER]]);
}

/** Under which profiles a finding appears; nothing unless several choices were tried. */
export function profileRemark({ profiles }: ProfiledFinding, verdict: Verdict): string {
  if (!profiles || (verdict.profiles?.length ?? 0) < 2) return '';
  if (profiles.length === verdict.profiles?.length) return 'Appears under every profile.';
  const names = profiles.map((profile) => `"${profile}"`);
  return `Appears under ${names.length > 1 ? 'profiles' : 'profile'} ${listed(names, 'and', names.length)}.`;
}

export function locationToText({ file, range: { start } }: Location, pathPrefix: string): string {
  return printable(`${pathPrefix}${file}:${start.line + 1}:${start.character + 1}`);
}

function pageOf(workspace: Workspace, { color, pathPrefix }: TextOptions): Page {
  const where = (place: Place): string => locationToText(workspace.locate(place), pathPrefix);
  return { workspace, colors: picocolors.createColors(color), where };
}

function paragraphs(blocks: readonly (readonly string[])[]): string {
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function findingLines(finding: ProfiledFinding, verdict: Verdict, { workspace, colors, where }: Page): string[] {
  const { bold, dim } = colors;
  const tint = colors[TINTS[finding.severity]];
  const lines = [`${bold(where(finding.place))}: ${bold(tint(finding.severity))} ${dim(finding.code)}`];
  const sentences = [...finding.message.split('\n'), profileRemark(finding, verdict)].filter(Boolean);
  lines.push(...sentences.map((sentence) => `  ${printable(sentence)}`));

  const frame = codeFrameOf(workspace, finding.place);
  if (frame) {
    lines.push(`  ${dim(`${frame.lineNumber} │`)} ${frame.code}`);
    lines.push(`  ${dim(`${' '.repeat(frame.lineNumber.length)} │`)} ${tint(frame.marker)}`);
  }
  for (const { text, place } of finding.related ?? []) {
    lines.push(`  ${dim('•')} ${printable(text)}${place ? `  ${dim(where(place))}` : ''}`);
  }
  return lines;
}

function summaryLines({ findings, profiles }: Verdict, { graph: { containers } }: Snapshot, page: Page): string[] {
  const tallies = (['error', 'warning', 'hint'] as const).flatMap((severity) => {
    const amount = findings.filter((finding) => finding.severity === severity).length;
    return amount > 0 ? [page.colors[TINTS[severity]](count(amount, severity))] : [];
  });
  if (containers.length === 0) return tallies.length > 0 ? [`${listed(tallies)}.`, NO_CONTAINER] : [NO_CONTAINER];

  const injections = containers.flatMap((container) => container.injections);
  const beans = containers.reduce((sum, container) => sum + container.beans.length, 0);
  const undecided = injections.filter(({ resolution }) => ['unknown', 'conditional'].includes(resolution.status));
  const extent = `${count(beans, 'bean')} and ${count(injections.length, 'injection point')}`;
  return [
    `${listed(tallies) || page.colors.green('No problems')} in ${count(containers.length, 'container')} with ${extent}.`,
    ...(undecided.length > 0 ? [`${count(undecided.length, 'point')} could not be decided from source.`] : []),
    ...(profiles ? [printable(`Profiles tried: ${profiles.join('; ')}.`)] : []),
  ];
}

function containerLines(container: Container, index: GraphIndex, page: Page): string[] {
  const { bold, dim } = page.colors;
  const profiles = container.profiles?.active ?? [];
  const facts = [container.framework, count(container.beans.length, 'bean')];
  if (profiles.length > 0) facts.push(`profiles ${profiles.join(', ')}`);
  return [
    `${bold(printable(container.name))} ${dim(printable(`· ${facts.join(' · ')}`))}`,
    ...container.beans.flatMap((bean) => [
      `  ${bold(printable(bean.name))}${printable(beanTraits(bean))}  ${dim(page.where(bean.place))}`,
      ...index.injectionsOf(bean.id).map((injection) => `    ${injectionLine(injection, index, page)}`),
      ...bean.entryPoints.map(({ kind, label }) => `    ${dim(printable(`◂ ${kind} ${label}`))}`),
    ]),
    ...container.inactiveBeans.map((bean) => dim(`  ${printable(bean.name)} · inactive  ${page.where(bean.place)}`)),
  ];
}

function beanTraits(bean: Bean): string {
  const callbacks = (['init', 'destroy'] as const).flatMap((phase) => {
    const methods = callbacksOf(bean, phase);
    return methods.length > 0 ? [`${phase} ${methods.join(', ')}`] : [];
  });
  const type = bean.type && bean.type !== bean.name ? `: ${bean.type}` : '';
  return [type, bean.scope, ...(bean.lazy ? ['lazy'] : []), ...bean.traits, ...callbacks].join(' · ');
}

function injectionLine({ name, request, resolution }: Injection, index: GraphIndex, { colors }: Page): string {
  const { status, targets, candidates, reason } = resolution;
  const namesOf = (ids: readonly string[]): string[] => ids.map((id) => printable(index.bean(id)?.name ?? id));
  const head = printable(`${name}: ${request} → `);
  const brief = reason.brief ? colors.dim(printable(` · ${reason.brief}`)) : '';
  if (status === 'resolved') return head + (namesOf(targets).join('') || 'the container itself') + brief;
  if (status === 'collection') return `${head}[${namesOf(targets).join(', ')}]`;
  const possible = listed(namesOf(candidates.filter(({ kept }) => kept).map(({ bean }) => bean)), 'or');
  const tint = status === 'ambiguous' || status === 'missing' ? colors.red : colors.dim;
  return head + tint(possible ? `${status} · ${possible}` : status);
}
