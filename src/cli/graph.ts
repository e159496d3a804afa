import type { Project } from '../analysis/project';
import { toDot } from '../features/exports/dot';
import { toHtml } from '../features/exports/html';
import { graphToJson } from '../features/exports/json';
import { toMermaid } from '../features/exports/mermaid';
import { graphToText } from '../features/exports/text';
import { readPageAssets } from '../server/graph/pageAssets';
import { openProject, type SettingOptions, textOptionsFor } from './open';
import { EXIT, type ExitCode, reportFailures, type Shell } from './shell';

export const GRAPH_FORMATS = {
  text: (project, shell) => graphToText(project.snapshot, textOptionsFor(shell, project)),
  json: ({ snapshot }) => graphToJson(snapshot),
  mermaid: ({ snapshot }) => toMermaid(snapshot),
  dot: ({ snapshot }) => toDot(snapshot),
  html: ({ snapshot }) => toHtml(snapshot, readPageAssets(import.meta.dirname)),
} satisfies Record<string, (project: Project, shell: Shell) => string>;

export interface GraphOptions extends SettingOptions {
  readonly format: keyof typeof GRAPH_FORMATS;
}

export async function graph(shell: Shell, folder: string, options: GraphOptions): Promise<ExitCode> {
  const project = await openProject(shell, folder, options);
  const { failures } = project.snapshot;
  shell.stdout.write(GRAPH_FORMATS[options.format](project, shell));
  reportFailures(shell, failures);
  return failures.length > 0 ? EXIT.failed : EXIT.fine;
}
