import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

// The fixture format is described in docs/testing.md.

export interface Expectation {
  /** `?` a point, `!` a finding, `=` a bean, `~` anything else, named by its first word. */
  mark: string;
  text: string;
  file: string;
  /** From 1. */
  line: number;
}

export interface Fixture {
  title: string;
  /** The `key: value` lines ahead of the first file. */
  options: Map<string, string[]>;
  files: Map<string, string>;
  expectations: Expectation[];
}

const EXPECTATION = /(?:\/\/|<!--|#)([?!=~]) (.*?)\s*(?=-->|\/\/[?!=~] |$)/g;

export function parseFixture(text: string, title = ''): Fixture {
  const [header, ...sections] = text.split(/^[ \t]*\/\/- \/?(.+?)\r?\n/m);
  const fixture: Fixture = { title, options: new Map(), files: new Map(), expectations: [] };
  for (const [, key, value] of header.matchAll(/^\s*([a-z-]+): *(.*)$/gm)) {
    fixture.options.set(key, [...(fixture.options.get(key) ?? []), value.trim()]);
  }
  for (let index = 0; index < sections.length; index += 2) {
    fixture.files.set(sections[index], sections[index + 1]);
    fixture.expectations.push(...expectationsIn(sections[index], sections[index + 1]));
  }
  return fixture;
}

/** A comment alone on its line speaks of the nearest line of code above it. */
function expectationsIn(file: string, text: string) {
  let line = 1;
  return text.split('\n').flatMap((content, index) => {
    const matches = [...content.matchAll(EXPECTATION)];
    if (content.slice(0, matches[0]?.index).trim()) line = index + 1;
    return matches.map(([, mark, text]): Expectation => ({ mark, text, file, line }));
  });
}

/** Every case of every `.txt` file below `test/fixtures/<folder>`. */
export function loadFixtures(folder: string): Fixture[] {
  const root = join(import.meta.dirname, '../fixtures', folder);
  const paths = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.txt'));
  return paths.sort().flatMap((path) => {
    const [, ...cases] = readFileSync(join(root, path), 'utf8').split(/^=== (.+?)\r?\n/m);
    return cases.flatMap((title, index) =>
      index % 2 ? [] : [parseFixture(cases[index + 1], `${path.replace(/\.txt$/, '')}: ${title}`)],
    );
  });
}

export function splitList(text = '') {
  return text.split(/[\s,]+/).filter(Boolean);
}

export interface PointExpectation {
  name: string;
  /** Narrows to the point of one bean, where a line serves several. */
  owner?: string;
  status: string;
  /** Bean names: the targets, or the tied or possible ones. */
  beans: string[];
  reason?: string;
}

const STATUSES = ['ambiguous', 'missing', 'absent', 'external', 'conditional', 'unknown'];

/** `name [of owner] -> bean`, `-> [a, b]`, `-> ambiguous a, b` or `-> missing`, then an optional `by <rule>`. */
export function parsePoint(text: string): PointExpectation {
  const match = /^(\S+)(?: of (\S+))? -> (.+?)(?: by (\S+))?$/.exec(text);
  if (!match) throw new Error(`Not a point expectation: ${text}`);
  const [, name, owner, outcome, reason] = match;
  if (outcome.startsWith('[')) {
    return { name, owner, reason, status: 'collection', beans: splitList(outcome.slice(1, -1)) };
  }
  const [first, ...rest] = splitList(outcome);
  const [status, beans] = STATUSES.includes(first) ? [first, rest] : ['resolved', [first]];
  return { name, owner, reason, status, beans };
}

/** `name key=value …`, with commas between the items of a list. */
export function parseBean(text: string) {
  const [name, ...pairs] = text.split(/\s+/);
  return { name, traits: new Map(pairs.map((pair) => [pair.split('=')[0], pair.split('=')[1] ?? 'true'])) };
}
