import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import type { CompilerOptions, PackageFacts, TsconfigFacts } from '../../model/scriptFacts';
import type { Recorder } from '../format';

type Json = Readonly<Record<string, unknown>>;

const TEXT_OPTIONS = ['baseUrl', 'rootDir', 'outDir'];
const FLAGS = ['strict', 'strictNullChecks', 'emitDecoratorMetadata', 'experimentalDecorators', 'verbatimModuleSyntax'];

export function readTsconfig(text: string, recorder: Recorder): TsconfigFacts {
  const json = readJson(text, recorder);
  return {
    kind: 'tsconfig',
    extends: stringsIn(json.extends),
    references: stringsIn(json.references),
    options: readOptions(asObject(json.compilerOptions)),
  };
}

export function readPackage(text: string, recorder: Recorder): PackageFacts {
  const json = readJson(text, recorder);
  const runtime = { ...stringValues(json.peerDependencies), ...stringValues(json.dependencies) };
  const exported = asObject(json.exports);
  const subpaths = Object.keys(exported).some((key) => key.startsWith('.')) ? exported : { '.': json.exports };
  const main = [json.source, subpaths['.'], json.types, json.typings, json.module, json.main];
  return {
    kind: 'package',
    name: typeof json.name === 'string' ? json.name : undefined,
    dependencies: { ...stringValues(json.devDependencies), ...runtime },
    runtimeDependencies: Object.keys(runtime),
    entries: stringLists({ ...asObject(json.imports), ...subpaths, '.': main }),
    theiaTarget: json.theia ? (stringValues(json.theia).target ?? 'browser') : undefined,
    theiaExtensions: Array.isArray(json.theiaExtensions) ? json.theiaExtensions.map(stringValues) : [],
  };
}

function readOptions(json: Json): CompilerOptions {
  const options = Object.entries(json).filter(([key, value]) =>
    typeof value === 'string' ? TEXT_OPTIONS.includes(key) : typeof value === 'boolean' && FLAGS.includes(key),
  );
  return { ...Object.fromEntries(options), ...(json.paths ? { paths: stringLists(asObject(json.paths)) } : {}) };
}

function readJson(text: string, recorder: Recorder): Json {
  const errors: ParseError[] = [];
  const json: unknown = parse(text.replace(/^\uFEFF/, ' '), errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  const [first] = errors;
  if (first) {
    const cause = printParseErrorCode(first.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    recorder.report('syntax-error', cause, first.offset, first.offset + first.length);
  }
  return asObject(json);
}

function asObject(value: unknown): Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Json) : {};
}

/** Every string within a value, at any depth. */
function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

function stringLists(json: Json): Record<string, string[]> {
  return Object.fromEntries(Object.entries(json).map(([key, value]) => [key, stringsIn(value)]));
}

function stringValues(value: unknown): Record<string, string> {
  const entries = Object.entries(asObject(value));
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}
