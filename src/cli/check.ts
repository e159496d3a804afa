import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../package.json';
import { sweepProfiles, type Verdict, verdictOf } from '../analysis/profileSweep';
import type { Project } from '../analysis/project';
import { verdictToJson } from '../features/exports/json';
import { verdictToSarif } from '../features/exports/sarif';
import { verdictToText } from '../features/exports/text';
import { openProject, type SettingOptions, textOptionsFor } from './open';
import { EXIT, type ExitCode, reportFailures, type Shell } from './shell';

export const CHECK_FORMATS = {
  text: (verdict, project, shell) => verdictToText(verdict, project.snapshot, textOptionsFor(shell, project)),
  json: (verdict, { snapshot }) => verdictToJson(verdict, snapshot.workspace),
  sarif: (verdict, { snapshot, root }) =>
    verdictToSarif(verdict, snapshot.workspace, { version, rootUrl: pathToFileURL(join(root, sep)).href }),
} satisfies Record<string, (verdict: Verdict, project: Project, shell: Shell) => string>;

export interface CheckOptions extends SettingOptions {
  readonly format: keyof typeof CHECK_FORMATS;
  readonly allProfiles?: boolean;
}

export async function check(shell: Shell, folder: string, options: CheckOptions): Promise<ExitCode> {
  const project = await openProject(shell, folder, options);
  const verdict = options.allProfiles ? sweepProfiles(project.snapshot) : verdictOf(project.snapshot);
  shell.stdout.write(CHECK_FORMATS[options.format](verdict, project, shell));
  reportFailures(shell, verdict.failures);
  if (verdict.failures.length > 0) return EXIT.failed;
  return verdict.findings.some(({ severity }) => severity === 'error') ? EXIT.errorsFound : EXIT.fine;
}
