import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Snapshot } from '../analysis/snapshot';
import { explainBeanNamed, explainLine } from '../features/explain';
import type { Explanation } from '../features/explanation/explanation';
import { toTerminal } from '../features/render/terminal';
import { CONFIG_FILE } from '../sources/config/configFile';
import { didYouMean } from '../sources/config/spelling';
import { BUILD_FILES } from '../workspace/disk/skipping';
import { openProject, pathWithin, type SettingOptions } from './open';
import { EXIT, type ExitCode, Refusal, reportFailures, type Shell, usesColor } from './shell';

/** A column may follow, so that a place printed by `check` can be pasted. */
const FILE_AND_LINE = /^(.+?\.\w+):(\d+)(?::\d+)?:?$/;

export async function explain(
  shell: Shell,
  target: string,
  folder: string | undefined,
  options: SettingOptions,
): Promise<ExitCode> {
  const [, written, line] = FILE_AND_LINE.exec(target) ?? [];
  const file = written === undefined ? undefined : findFile(shell, written, folder);
  const { root, snapshot } = await openProject(shell, folder ?? (file ? rootAround(file, shell.cwd) : '.'), options);
  reportFailures(shell, snapshot.failures);
  const explanations = file
    ? explainPlace(snapshot, pathWithin(root, file) ?? file, Number(line))
    : explainName(snapshot, target);
  shell.stdout.write(`${toTerminal(explanations, snapshot.workspace, { color: usesColor(shell) })}\n`);
  return snapshot.failures.length > 0 ? EXIT.failed : EXIT.fine;
}

function explainPlace(snapshot: Snapshot, file: string, line: number): readonly Explanation[] {
  if (!snapshot.workspace.file(file)) {
    throw new Refusal(`${file} is not analysed: it is ignored, excluded, outside the project or of another kind.`);
  }
  const explanations = line > 0 ? explainLine(snapshot, file, line - 1) : [];
  if (explanations.length === 0) throw new Refusal(`There is no bean or injection point at ${file}:${line}.`);
  return explanations;
}

function explainName(snapshot: Snapshot, name: string): readonly Explanation[] {
  const explanations = explainBeanNamed(snapshot, name);
  if (explanations.length > 0) return explanations;
  const names = snapshot.graph.containers.flatMap(({ beans }) => beans.map((bean) => bean.name));
  const advice = /[/\\]|\.(java|tsx?|xml)$/.test(name) ? ' For a place, write <file>:<line>.' : didYouMean(name, names);
  throw new Refusal(`There is no bean named "${name}".${advice}`);
}

function findFile({ cwd }: Shell, written: string, folder = '.'): string {
  const file = [resolve(cwd, folder, written), resolve(cwd, written)].find((path) => existsSync(path));
  if (!file) throw new Refusal(`Cannot read ${written}: it does not exist.`);
  return file;
}

/** A module's beans come from the whole build, so the outermost build file counts, up to a repository's edge. */
function rootAround(file: string, cwd: string): string {
  let outermost: string | undefined;
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, CONFIG_FILE))) return folder;
    if (holdsBuildFile(folder)) outermost = folder;
    if (existsSync(join(folder, '.git')) || (outermost && folder === cwd)) break;
  }
  const aboveSources = /^(.+)[/\\]src[/\\]/.exec(file)?.[1];
  return outermost ?? (pathWithin(cwd, file) === undefined ? (aboveSources ?? dirname(file)) : cwd);
}

function holdsBuildFile(folder: string): boolean {
  return BUILD_FILES.some((name) => existsSync(join(folder, name)));
}
