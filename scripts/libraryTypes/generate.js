// Writes src/workspace/linking/java/libraryTypes.json from the real jars. Needs JDK 17+ and Maven.
//
// The table maps a package to its entries, separated by spaces. An entry is a bare name, or
// `Name|kind|type parameters|supertypes|close method`, where kind is `c` or `i`. A type of the same package is written
// without it, `[]T` is an array, and `+T` and `-T` are wildcards with an upper and a lower bound.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const BOOT_VERSIONS = ['4.0.0', '3.5.6', '2.7.18'];
const TABLE = join(import.meta.dirname, '../../src/workspace/linking/java/libraryTypes.json');

/** Types of these kinds are rarely beans, so only their names are kept. */
const NAME_ONLY =
  /(?:Utils?|Helper|Event|Parser|Editor|Tag|Hints?|Spec|Info|Metadata|Descriptor|Token|Result|Exception|Error|Configuration|Registrar|Selector|Wrapper|Holder|Options|Constants|Assertions|Matchers?)$/;

const packages = readFileSync(join(import.meta.dirname, 'packages.txt'), 'utf8')
  .split('\n')
  .filter((line) => line && !line.startsWith('#'))
  .map((line) => ({ namesOnly: line.startsWith('~'), pattern: line.replace('~', '').replaceAll('.', '\\.') }));
const patternOf = (list) => `^(?:${list.map(({ pattern }) => pattern).join('|')})\\.[A-Z]`;

function extract(bootVersion) {
  const folder = mkdtempSync(join(tmpdir(), 'library-types-'));
  const classpath = join(folder, 'classpath.txt');
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd: import.meta.dirname, encoding: 'utf8', maxBuffer: 1 << 28 });
  try {
    run(
      'mvn',
      '-B',
      '-q',
      'dependency:build-classpath',
      `-Dboot.version=${bootVersion}`,
      `-Dmdep.outputFile=${classpath}`,
    );
    return run('java', 'Extract.java', classpath, patternOf(packages)).trim().split(/\r?\n/);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const rawName = (type) => type.replace(/<.*/, '');
const packageOf = (name) => name.replace(/\.[A-Z].*/, '');

/** The newest version describes a type; older ones add the supertypes that it has since lost. */
function merge(lines) {
  const types = new Map();
  for (const [name, kind, parameters, written, close] of lines.map((line) => line.split('|'))) {
    const supertypes = written.split(';').filter(Boolean);
    const known = types.get(name);
    if (!known || known.kind === 'name') types.set(name, { kind, parameters, supertypes, close });
    else {
      const lost = supertypes.filter((type) => !known.supertypes.map(rawName).includes(rawName(type)));
      known.supertypes.push(...(parameters === known.parameters ? lost : lost.map(rawName)));
    }
  }
  return types;
}

function withHierarchy(types) {
  const full = new RegExp(patternOf(packages.filter(({ namesOnly }) => !namesOnly)));
  const isNested = (name) => /\.[A-Z]\w*\.[A-Z]/.test(name);
  const isWanted = (name) =>
    full.test(name) && !NAME_ONLY.test(name) && (!isNested(name) || /(?:Client|Map)\.\w+$/.test(name));
  const chosen = new Set(
    [...types].filter(([name, { kind }]) => kind.length === 1 && isWanted(name)).map(([name]) => name),
  );
  for (const name of chosen) for (const supertype of types.get(name).supertypes) chosen.add(rawName(supertype));
  return chosen;
}

function tableOf(types) {
  const listed = new RegExp(patternOf(packages));
  const chosen = withHierarchy(types);
  const table = {};
  for (const name of [...types.keys()].sort()) {
    const { kind, parameters, supertypes, close } = types.get(name);
    const packageName = packageOf(name);
    const short = (text) =>
      text.replace(/[\w.$]+/g, (each) => (packageOf(each) === packageName ? each.slice(packageName.length + 1) : each));
    if (!chosen.has(name) && (!listed.test(name) || (short(name).includes('.') && kind !== 'annotation'))) continue;
    const fields = chosen.has(name) ? [kind, parameters, short(supertypes.join()), close] : [];
    // A package that is here only for a supertype is not complete, which a leading `*` says.
    (table[packageName] ??= listed.test(`${packageName}.Any`) ? [] : ['*']).push(
      [short(name), ...fields].join('|').replace(/\|+$/, ''),
    );
  }
  return Object.fromEntries(Object.entries(table).map(([name, entries]) => [name, entries.join(' ')]));
}

writeFileSync(TABLE, `${JSON.stringify(tableOf(merge(BOOT_VERSIONS.flatMap(extract))), null, 2)}\n`);
