import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type Node,
  parseAllDocuments,
  visit,
  type YAMLError,
  type YAMLMap,
} from 'yaml';
import type { PropertiesFacts, PropertyEntry } from '../../model/jvmFacts';
import type { Recorder } from '../format';

const MOST_ALIASED_VALUES = 100_000;
const DEEPEST_VALUE = 200;
const MOST_LINES_TRIED = 5;

/** A key without its colon, or a value whose quote or bracket stays open. */
const UNFINISHED_LINE = /^\s*(?:[^\s#:-][^:]*$|(?:-|[^\s#:][^:]*:)\s+(?:"[^"]*|'[^']*|\[[^\]]*|\{[^}]*)$)/;

/** Maven replaces `@name@` before Spring reads the file; as it stands, it is not YAML. */
const FILTERED_VALUE = /(?<=(?:[:,[-]\s|\[)\s{0,40})@(?=[\w.-]+@)/g;

/** YAML 1.1 spells booleans in more ways, and Spring turns each into `true` or `false`. */
const BOOLEAN = /^(?:([Yy]es|YES|[Tt]rue|TRUE|[Oo]n|ON)|[Nn]o|NO|[Ff]alse|FALSE|[Oo]ff|OFF)$/;
const NULL = /^(?:~|[Nn]ull|NULL)$/;

export function readYaml(text: string, recorder: Recorder): PropertiesFacts {
  const parseable = text.replace(FILTERED_VALUE, '_').replace(/\r(?!\n)/g, '\n');
  let documents = parse(parseable);
  const error = firstError(documents);
  if (error?.code === 'RESOURCE_EXHAUSTION') throw new RangeError(error.message);
  if (error) recorder.report('syntax-error', `it is not valid YAML: ${error.message}`, ...error.pos);
  if (error) documents = withoutBrokenLine(parseable, error.pos[0]) ?? documents;
  return { kind: 'properties', documents: documents.map((each) => new Flattener(text, each, recorder).entries()) };
}

function parse(text: string): Document[] {
  return parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
}

function firstError(documents: readonly Document[]): YAMLError | undefined {
  return documents.flatMap((document) => document.errors)[0];
}

/**
 * A half-typed line takes the keys after it along, and the parser may notice only far below. So the text is read
 * again without one of the unfinished lines up to the error, or else without the error's own.
 */
function withoutBrokenLine(text: string, errorAt: number): Document[] | undefined {
  const lines = [...text.matchAll(/.+/g)].filter(({ index }) => index <= errorAt);
  const unfinished = lines.filter(([line]) => UNFINISHED_LINE.test(line)).slice(-MOST_LINES_TRIED);
  for (const { 0: line, index } of new Set([...unfinished.reverse(), ...lines.slice(-1)])) {
    const documents = parse(text.slice(0, index) + ' '.repeat(line.length) + text.slice(index + line.length));
    if (!firstError(documents)) return documents;
  }
  return undefined;
}

class Flattener {
  private readonly found = new Map<string, PropertyEntry>();
  private readonly targets = new Map<Alias, Node | undefined>();
  private aliasedValues = 0;
  private aliasDepth = 0;

  constructor(
    private readonly text: string,
    private readonly document: Document,
    private readonly recorder: Recorder,
  ) {}

  entries(): PropertyEntry[] {
    if (this.text.includes('&')) this.linkAliases();
    if (isMap(this.document.contents)) this.add('', this.document.contents, 0, 0);
    return [...this.found.values()];
  }

  /** One pass for all; the library's own lookup walks the document for each alias. */
  private linkAliases(): void {
    const anchors = new Map<string, Node>();
    visit(this.document, {
      Node: (_, node) => {
        if (isAlias(node)) this.targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
  }

  private add(key: string, node: unknown, start: number, depth: number): void {
    if (depth > DEEPEST_VALUE) throw new RangeError('Too many nested values');
    if (this.aliasDepth > 0 && ++this.aliasedValues > MOST_ALIASED_VALUES) {
      throw new Error(`its aliases expand to more than ${MOST_ALIASED_VALUES} values`);
    }
    if (isAlias(node)) {
      this.aliasDepth++;
      this.add(key, this.targets.get(node), start, depth + 1);
      this.aliasDepth--;
    } else if (isMap(node)) this.addMap(key, node, depth);
    else if (isSeq(node) && node.items.length > 0) {
      node.items.forEach((item, index) => this.add(`${key}[${index}]`, item, startOf(item) ?? start, depth + 1));
    } else {
      const end = isScalar(node) && this.aliasDepth === 0 ? (node.range?.[1] ?? start) : start;
      this.found.set(key, { key, value: this.valueOf(node), at: this.recorder.anchor(start, Math.max(start, end)) });
    }
  }

  private addMap(prefix: string, map: YAMLMap, depth: number): void {
    const nameOf = (key: unknown): string =>
      isSeq(key) ? `[${key.items.map(nameOf).join(', ')}]` : isScalar(key) ? String(key.value) : '';
    // Merged keys go first, since the map's own override them wherever they stand.
    for (const { key, value } of map.items.filter((pair) => nameOf(pair.key) === '<<')) {
      for (const merged of isSeq(value) ? value.items.toReversed() : [value]) {
        this.add(prefix, merged, startOf(key) ?? 0, depth + 1);
      }
    }
    for (const { key, value } of map.items) {
      const name = nameOf(key);
      if (name === '<<') continue;
      this.add(
        prefix && !name.startsWith('[') ? `${prefix}.${name}` : prefix + name,
        value,
        startOf(key) ?? 0,
        depth + 1,
      );
    }
  }

  private valueOf(node: unknown): string {
    if (!isScalar(node)) return '';
    const value = String(node.value ?? '');
    if (node.type !== 'PLAIN') return value;
    if (this.text[node.range?.[0] ?? 0] === '@') return `@${value.slice(1)}`;
    const boolean = BOOLEAN.exec(value);
    return boolean ? String(boolean[1] !== undefined) : NULL.test(value) ? '' : value;
  }
}

function startOf(node: unknown): number | undefined {
  return (node as Node | null)?.range?.[0];
}
