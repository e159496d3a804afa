import { isAbsolute, relative, resolve, sep } from 'node:path';
import { type Progress, Project } from '../analysis/project';
import { locationToText, type TextOptions } from '../features/exports/text';
import type { Settings } from '../model/settings';
import { count, messageOf } from '../model/words';
import { assertFolder } from '../workspace/disk/read';
import { complain, Refusal, type Shell, showProgress, usesColor } from './shell';

/** The options that every command takes. */
export interface SettingOptions {
  readonly profile?: readonly string[];
  readonly property?: Readonly<Record<string, string>>;
}

/** Refuses a faulty config file: a verdict reached without the settings that were meant would mislead. */
export async function openProject(shell: Shell, folder: string, options: SettingOptions): Promise<Project> {
  const root = resolve(shell.cwd, folder);
  try {
    assertFolder(root);
  } catch (error) {
    throw new Refusal(messageOf(error));
  }
  const overrides = overridesOf(options);
  const onProgress = (progress: Progress): void => showProgress(shell, progressText(progress));
  const project = await Project.open(root, { overrides, onProgress }).finally(() => showProgress(shell, ''));

  const { pathPrefix } = textOptionsFor(shell, project);
  const mistakes = project.configProblems.map(
    ({ location, message }) => `${locationToText(location, pathPrefix)}: ${message}`,
  );
  if (mistakes.length > 0) throw new Refusal(...mistakes);
  for (const [path, cause] of project.unreadableFolders) {
    complain(shell, `The folder ${pathPrefix}${path} was skipped: ${cause}.`);
  }
  return project;
}

export function overridesOf({ profile, property = {} }: SettingOptions): Partial<Settings> {
  return { profiles: profile, properties: property };
}

export function textOptionsFor(shell: Shell, { root }: Project): TextOptions {
  const path = pathWithin(shell.cwd, root) ?? root.split(sep).join('/');
  return { color: usesColor(shell), pathPrefix: path && `${path}/` };
}

/** The path as seen from a folder, with `/`; undefined if it lies outside. */
export function pathWithin(folder: string, path: string): string | undefined {
  const steps = relative(folder, path);
  return isAbsolute(steps) || steps.split(sep)[0] === '..' ? undefined : steps.split(sep).join('/');
}

function progressText({ phase, done, total }: Progress): string {
  return phase === 'reading' ? `Reading ${done} of ${count(total, 'file')}…` : `Analysing ${count(total, 'file')}…`;
}
