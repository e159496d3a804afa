import type { Project } from '../analysis/project';
import { graphToJson } from '../features/exports/json';
import { graphToText } from '../features/exports/text';
import { openProject, type SettingOptions, textOptionsFor } from './open';
import { EXIT, type ExitCode, reportFailures, type Shell } from './shell';

export const GRAPH_FORMATS = {
  text: (project, shell) => graphToText(project.snapshot, textOptionsFor(shell, project)),
  json: ({ snapshot }) => graphToJson(snapshot),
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
