import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';

export const IGNORE_FILE = '.gitignore';

/** The rules of one ignore file, and the path of its folder with a closing `/`, or nothing for the root. */
export interface IgnoreRules {
  readonly prefix: string;
  readonly rules: Ignore;
}

const JVM_OUTPUT = ['target', 'build', 'out', 'bin'];
const SCRIPT_OUTPUT = ['dist', 'build', 'out', 'coverage'];

/** A folder is build output only beside the file of a tool that writes it. */
const OUTPUT_BESIDE: ReadonlyMap<string, readonly string[]> = new Map([
  ['pom.xml', JVM_OUTPUT],
  ['build.xml', JVM_OUTPUT],
  ['build.gradle', JVM_OUTPUT],
  ['build.gradle.kts', JVM_OUTPUT],
  ['settings.gradle', JVM_OUTPUT],
  ['settings.gradle.kts', JVM_OUTPUT],
  ['package.json', SCRIPT_OUTPUT],
  ['tsconfig.json', SCRIPT_OUTPUT],
]);

export const BUILD_FILES: readonly string[] = [...OUTPUT_BESIDE.keys()];

/** Whether the coming or going of a file of this name changes which of its neighbours are read. */
export function steersDiscovery(name: string): boolean {
  return name === IGNORE_FILE || OUTPUT_BESIDE.has(name);
}

export function isToolFolder(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules' || name === 'bower_components';
}

/** `contents` lists the folder itself: one with sources of its own is a module that happens to have such a name. */
export function isBuildOutput(path: string, siblings: () => string[], contents: () => string[]): boolean {
  const segments = path.split('/');
  const name = segments.pop() ?? '';
  if (!JVM_OUTPUT.includes(name) && !SCRIPT_OUTPUT.includes(name)) return false;
  const besideSources = ['target', 'build', 'dist'].includes(name) && siblings().includes('src');
  const isOutput =
    siblings().some((sibling) => OUTPUT_BESIDE.get(sibling)?.includes(name)) ||
    (besideSources && !segments.includes('src'));
  const isModule = (): boolean =>
    contents().includes('src') && contents().some((entry) => OUTPUT_BESIDE.get(entry) === JVM_OUTPUT);
  return isOutput && !isModule();
}

export function parseIgnoreFile(prefix: string, text: string): IgnoreRules {
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
  // A bare `build/` is meant for output, but also matches a source package of that name, which people add by force.
  return { prefix, rules: rules.add(JVM_OUTPUT.map((name) => `!**/src/**/${name}/`)) };
}

/** A folder's path ends with `/`. As in Git, the deepest file that speaks of a path decides. */
export function isIgnored(path: string, ignoreFiles: readonly IgnoreRules[]): boolean {
  for (const { prefix, rules } of ignoreFiles.toReversed()) {
    const { ignored, unignored } = rules.test(path.slice(prefix.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}

export function excludedBy(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.map((glob) => glob.replace(/^\.?\/|\/$/g, '')).filter(Boolean);
  return patterns.length > 0 ? picomatch(patterns, { dot: true, nonegate: true }) : () => false;
}
