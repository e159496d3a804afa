import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Span } from '../../model/place';
import { LENS_KINDS, type Settings } from '../../model/settings';
import { SPRING_DECORATORS } from '../../model/springVocabulary';
import { listed } from '../../model/words';
import { didYouMean } from './spelling';

export const CONFIG_FILE = 'beanlens.json';

export interface ConfigProblem extends Span {
  readonly message: string;
}

export interface Config {
  /** The keys that are valid, whatever is wrong with the others. */
  readonly settings: Partial<Settings>;
  readonly problems: readonly ConfigProblem[];
}

type Complain = (node: Node, message: string) => undefined;

interface Entry {
  readonly key: string;
  readonly keyNode: Node;
  readonly value: Node;
}

const SEVERITIES = ['error', 'warning', 'hint', 'off'] as const;

/** Reads `beanlens.json`, which may have comments and trailing commas. `codes` are the keys allowed under `rules`. */
export function readConfig(text: string, codes: readonly string[]): Config {
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    return { settings: {}, problems: [{ message: 'It is nested too deeply.', start: 0, end: 0 }] };
  }
  // Later syntax errors mostly follow from the first.
  const problems = errors.slice(0, 1).map(syntaxProblem);
  const complain: Complain = (node, message) => {
    if (errors.length === 0) problems.push({ message, start: node.offset, end: node.offset + node.length });
    return undefined;
  };
  return { settings: tree ? settingsIn(tree, codes, complain) : {}, problems };
}

function syntaxProblem({ error, offset, length }: ParseError): ConfigProblem {
  const cause = printParseErrorCode(error).replace(/(?<=.)[A-Z]/g, ' $&');
  return { message: `This is not valid JSON: ${cause.toLowerCase()}.`, start: offset, end: offset + length };
}

function settingsIn(tree: Node, codes: readonly string[], complain: Complain): Partial<Settings> {
  const readers: { [Key in keyof Settings]-?: (node: Node) => Settings[Key] | undefined } = {
    profiles: (node) => strings(node, '"profiles" must be a list of names, such as ["dev"].', complain),
    exclude: (node) => strings(node, '"exclude" must be a list of globs, such as ["legacy/**"].', complain),
    properties: (node) => record(node, '"properties"', complain, (entry) => propertyValue(entry, complain)),
    decorators: (node) => record(node, '"decorators"', complain, (entry) => oneOf(entry, SPRING_DECORATORS, complain)),
    rules: (node) =>
      record(node, '"rules"', complain, (entry) =>
        codes.includes(entry.key)
          ? oneOf(entry, SEVERITIES, complain)
          : complain(entry.keyNode, `There is no rule "${entry.key}".${didYouMean(entry.key, codes)}`),
      ),
    lenses: (node) => record(node, '"lenses"', complain, (entry) => lensSwitch(entry, complain)),
  };
  const keys = Object.keys(readers);
  const settings = record(tree, 'The configuration', complain, ({ key, keyNode, value }) => {
    if (keys.includes(key)) return readers[key as keyof Settings](value);
    const advice = didYouMean(key, keys) || ` The settings are ${listed(keys, 'and', keys.length)}.`;
    return key === '$schema' ? undefined : complain(keyNode, `There is no setting "${key}".${advice}`);
  });
  return settings ?? {};
}

function strings(node: Node, demand: string, complain: Complain): string[] | undefined {
  if (node.type !== 'array') return complain(node, demand);
  return (node.children ?? []).flatMap((item) =>
    item.type === 'string' && item.value.trim() ? [item.value.trim() as string] : (complain(item, demand) ?? []),
  );
}

function record<V>(
  node: Node,
  subject: string,
  complain: Complain,
  read: (entry: Entry) => V | undefined,
): Record<string, V> | undefined {
  if (node.type !== 'object') return complain(node, `${subject} must be an object.`);
  const pairs = (node.children ?? []).flatMap(({ children: [keyNode, value] = [] }) => {
    const result = keyNode && value && read({ key: keyNode.value, keyNode, value });
    return result === undefined ? [] : [[keyNode?.value as string, result] as const];
  });
  return Object.fromEntries(pairs);
}

function propertyValue({ key, value }: Entry, complain: Complain): string | undefined {
  if (['string', 'number', 'boolean'].includes(value.type)) return String(value.value);
  return complain(value, `The property "${key}" must be a string, a number or a boolean. Write nested keys with dots.`);
}

function lensSwitch({ key, keyNode, value }: Entry, complain: Complain): boolean | undefined {
  if (!LENS_KINDS.some((kind) => kind === key)) {
    const advice = didYouMean(key, LENS_KINDS) || ` The kinds are ${listed(LENS_KINDS, 'and', LENS_KINDS.length)}.`;
    return complain(keyNode, `There is no kind of lens "${key}".${advice}`);
  }
  return value.type === 'boolean' ? value.value : complain(value, `"${key}" must be true or false.`);
}

function oneOf<V extends string>({ key, value }: Entry, allowed: readonly V[], complain: Complain): V | undefined {
  const choices = listed(
    allowed.map((choice) => `"${choice}"`),
    'or',
    allowed.length,
  );
  const advice =
    typeof value.value === 'string' && allowed.length > SEVERITIES.length ? didYouMean(value.value, allowed) : '';
  return (
    allowed.find((choice) => choice === value.value) ??
    complain(value, advice ? `"${value.value}" is not allowed for "${key}".${advice}` : `"${key}" must be ${choices}.`)
  );
}
