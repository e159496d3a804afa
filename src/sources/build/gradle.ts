import {
  type Coordinates,
  type Dependency,
  GRADLE_ALIAS,
  GRADLE_PROJECT,
  type GradleFacts,
} from '../../model/buildFacts';
import { groupBy } from '../../model/collections';
import { type GradleStatement, statementsOf } from './gradleStatements';

const STRING = /(["'])((?:\$\{[^}]*\}|[^"'])*)\1/g;
const PROJECT = /\bproject\s*\(\s*(?:path\s*[:=]\s*)?["']([^"']+)["']|\bprojects\.([\w.]+)/g;
const ALIAS = /\b\w*[lL]ibs\.([\w.]+?)(?:\.get\(\))?(?![\w.])/g;
const ASSIGNMENT =
  /^(?:(?:def|va[lr]|String)\s+)?(?:\w+\.)*(\w+)(?:\s*:\s*String)?\s*(?:=|by\s+extra\()\s*["']([^"']*)["']/;
const SETTER = /^(?:(?:ext|extra)\s*\[|(?:ext\.)?set\s*\()\s*["']([\w.-]+)["']\s*(?:\]\s*=|,)\s*["']([^"']*)["']/;

/** Reads the declarative part of a script. Nothing is run, so dependencies that code computes are not seen. */
export function readGradle(text: string): GradleFacts {
  const statements = statementsOf(text);
  const folders = (sourceSet: RegExp): string[] =>
    statements
      .filter(
        ({ blocks, text }) =>
          /\bsrcDirs?\b/i.test(text) && sourceSet.test([...blocks, text.split(/srcDir/i)[0]].join()),
      )
      .flatMap(({ text }) => stringsIn(text.slice(text.search(/srcDir/i))));
  return {
    kind: 'gradle',
    properties: Object.fromEntries(statements.flatMap(propertiesIn)),
    sections: [...groupBy(statements, targetOf)].map(([target, group]) => ({
      target,
      dependencies: group.flatMap(dependenciesIn),
      plugins: group.flatMap(pluginsIn),
    })),
    folders: { main: folders(/\bmain\b/), test: folders(/test\b/i) },
    projects: Object.fromEntries(statements.flatMap(projectsIn)),
    applied: statements.flatMap(({ text }) => (/^apply\s*\(?\s*from\b/.test(text) ? stringsIn(text) : [])),
  };
}

function targetOf({ blocks }: GradleStatement): string {
  const named = blocks.map((head) => /^project\s*\(\s*["']([^"']+)/.exec(head)?.[1]).find(Boolean);
  if (named) return named.startsWith(':') ? named : `:${named}`;
  if (blocks.some((head) => head.includes('allprojects'))) return 'allprojects';
  return blocks.some((head) => /subprojects|^configure\b/.test(head)) ? 'subprojects' : 'self';
}

function propertiesIn({ text }: GradleStatement): [string, string][] {
  const [, name, value] = ASSIGNMENT.exec(text) ?? SETTER.exec(text) ?? [];
  if (name && value !== undefined) return [[name, withPlainVariables(value)]];
  if (!/^[\w. ]+=\s*\[/.test(text)) return [];
  return [...text.matchAll(/(\w+)\s*:\s*["']([^"']*)["']/g)].map(([, key = '', item = '']) => [key, item]);
}

function dependenciesIn({ blocks, text }: GradleStatement): Dependency[] {
  const configuration = /^(?:add\s*\(\s*)?"?(\w+)/.exec(text)?.[1] ?? '';
  if (!/(?:dependencies|imports|constraints)$/.test(blocks.at(-1) ?? '')) return [];
  const managesOnly =
    /^(?:classpath|mavenBom|dependency)$/.test(configuration) ||
    /[pP]latform\s*\(/.test(text) ||
    blocks.at(-1) === 'constraints';
  const scope = managesOnly ? 'import' : scopeOf(configuration);
  const testJar = /testFixtures\s*\(|sourceSets\W+test|configuration\s*[:=]\s*["']test/.test(text);
  const projects = [...text.matchAll(PROJECT)].map(([, path, accessor = '']) => ({
    group: GRADLE_PROJECT,
    artifact: path ?? `:${accessor.replaceAll('.', ':')}`,
  }));
  return (projects.length > 0 ? projects : librariesIn(text)).map((each) => ({ ...each, scope, testJar }));
}

function librariesIn(text: string): Coordinates[] {
  const named = (key: string): string | undefined => {
    const [, quoted, variable] = new RegExp(`\\b${key}\\s*[:=]\\s*(?:["']([^"']*)["']|([\\w.]+))`).exec(text) ?? [];
    return quoted === undefined ? variable && withPlainVariables(`\${${variable}}`) : withPlainVariables(quoted);
  };
  const [group, artifact] = [named('group'), named('name')];
  if (group && artifact) return [{ group, artifact, version: named('version') }];
  const written = stringsIn(text).flatMap((each) => {
    const [group = '', artifact, version] = each.split(':');
    return artifact ? { group, artifact, version } : [];
  });
  const aliases = [...text.matchAll(ALIAS)].map(([, alias = '']) => ({ group: GRADLE_ALIAS, artifact: alias }));
  return [...written, ...aliases];
}

function scopeOf(configuration: string): string {
  if (/test/i.test(configuration)) return 'test';
  return /compileOnly|provided|optional|processor|kapt|developmentOnly/i.test(configuration) ? 'provided' : 'compile';
}

function pluginsIn({ blocks, text }: GradleStatement): Coordinates[] {
  if (blocks.at(-1) !== 'plugins' && !/^apply\s*\(?\s*plugin\b/.test(text)) return [];
  if (text.startsWith('alias')) return librariesIn(text);
  const [artifact = text.replaceAll('`', ''), written] = stringsIn(text);
  const variable = /\bversion\s*\(?\s*(\w+)/.exec(text)?.[1];
  return [{ group: '', artifact, version: written ?? (variable && `\${${variable}}`) }];
}

function projectsIn({ text }: GradleStatement): [string, string][] {
  const pathOf = (name: string): string => (name.startsWith(':') ? name : `:${name}`);
  const names = stringsIn(text);
  if (/^include\b/.test(text)) return names.map((name) => [pathOf(name), pathOf(name).slice(1).replaceAll(':', '/')]);
  const [name, folder] = [names[0], names.at(-1)];
  const moves = /^project\s*\(.*\.projectDir\s*=/.test(text) && names.length > 1;
  return moves && name && folder ? [[pathOf(name), folder]] : [];
}

function stringsIn(text: string): string[] {
  return [...text.matchAll(STRING)].map(([, , value = '']) => withPlainVariables(value));
}

/** Writes `$a`, `${ext.a}` and `${property("a")}` all as `${a}`. */
function withPlainVariables(value: string): string {
  return value.replace(/\$(?:\{([^}]*)\}|([\w.]*\w))/g, (_, braced?: string, bare = '') => {
    const expression: string = braced ?? bare;
    return `\${${/["']([^"']+)["']/.exec(expression)?.[1] ?? expression.split('.').at(-1)}}`;
  });
}
