import type { TextEdit } from '../../model/place';
import type { ImportedName, ImportFacts } from '../../model/scriptFacts';
import { typeScriptLinker } from '../../workspace/linking/typescript';
import type { NameTarget } from '../../workspace/linking/typescript/names';
import type { Workspace } from '../../workspace/workspace';
import { endsLine, insertAt, lineEndAt, lineEndOf, quoted, replace, textOf } from './text';
import { appendToList } from './typescriptLists';
import { specifierFor } from './typescriptSpecifiers';

/** A top-level declaration of a workspace file, or an export of a package. */
export type Importable = { readonly name: string } & ({ readonly file: string } | { readonly package: string });

export interface Imported {
  /** How the file can refer to it once the edits are made. */
  readonly name: string;
  readonly edits: readonly TextEdit[];
}

/** Makes a name usable as a value in a file. A declaration that its file does not export gets exported. */
export function importName(workspace: Workspace, file: string, wanted: Importable): Imported {
  if ('file' in wanted && wanted.file === file) return { name: wanted.name, edits: [] };
  const { names } = typeScriptLinker(workspace);
  const scope = names.scopeOf(file);
  const imports = scope?.facts.imports ?? [];
  for (const { local, imported, typeOnly } of imports.flatMap((entry) => entry.names)) {
    const name = imported === '*' ? `${local}.${wanted.name}` : local;
    if (!isWanted(names.resolve(name, file, 'value'), wanted)) continue;
    return { name, edits: typeOnly ? importAsValue(workspace, file, local) : [] };
  }

  const isTaken = (name: string): boolean => names.resolve(name, file, 'value').kind !== 'global';
  let name = wanted.name;
  for (let number = 2; isTaken(name); number++) name = `${wanted.name}${number}`;
  const aliased = (exported: string): string => (exported === name ? name : `${exported} as ${name}`);
  const host = imports.find(
    ({ from, bracesAt, typeOnly }) =>
      bracesAt && !typeOnly && isWanted(names.resolveImport(wanted.name, from, file, 'value'), wanted),
  );
  if (host?.bracesAt) {
    const braces = workspace.spanOf({ file, anchor: host.bracesAt });
    return { name, edits: [appendToList(textOf(workspace, file), file, braces, aliased(wanted.name))] };
  }
  if ('package' in wanted)
    return {
      name,
      edits: [addImport(workspace, file, imports, braced(workspace, file, aliased(wanted.name)), wanted.package)],
    };

  const exported = names
    .scopeOf(wanted.file)
    ?.facts.exports.find(({ local, from }) => local === wanted.name && !from)?.name;
  const clause = exported === 'default' ? name : braced(workspace, file, aliased(exported ?? wanted.name));
  const statement = addImport(workspace, file, imports, clause, specifierFor(workspace, file, wanted.file));
  return { name, edits: [statement, ...(exported ? [] : exportDeclaration(workspace, wanted.file, wanted.name))] };
}

/** Turns the `import type` of one name into a plain import. The other names of its statement stay types. */
export function importAsValue(workspace: Workspace, file: string, local: string): TextEdit[] {
  const isLocal = (name: ImportedName): boolean => name.local === local;
  const entry = workspace.facts(file, 'typescript')?.imports.find(({ names }) => names.some(isLocal));
  const own = entry?.names.find(isLocal);
  if (!entry || !own?.typeOnly) return [];
  const place = { file, anchor: entry.typeOnly ? entry.at : own.at };
  if (!entry.typeOnly) return [replace(workspace, place, workspace.textAt(place).replace(/^type\s+/, ''))];
  const start = workspace.spanOf(place).start;
  const keywords = /^import\s+type\s*/.exec(workspace.textAt(place))?.[0] ?? '';
  const others = entry.names
    .filter((name) => name !== own)
    .map(({ at }) => workspace.spanOf({ file, anchor: at }).start);
  return [
    { file, start, end: start + keywords.length, text: 'import ' },
    ...others.map((offset) => insertAt(file, offset, 'type ')),
  ];
}

/** The quote that a file writes its strings with. */
export function quoteOf(workspace: Workspace, file: string): string {
  const anchor = workspace.facts(file, 'typescript')?.imports[0]?.fromAt;
  const sample = anchor === undefined ? textOf(workspace, file) : workspace.textAt({ file, anchor });
  return /['"]/.exec(sample)?.[0] ?? "'";
}

function isWanted(target: NameTarget, wanted: Importable): boolean {
  if (target.kind === 'declared') return 'file' in wanted && target.file === wanted.file && target.name === wanted.name;
  return (
    target.kind === 'library' && 'package' in wanted && target.package === wanted.package && target.name === wanted.name
  );
}

function braced(workspace: Workspace, file: string, name: string): string {
  return /^import \{\w/m.test(textOf(workspace, file)) ? `{${name}}` : `{ ${name} }`;
}

/** A relative import goes last, any other after the last of its kind. */
function addImport(
  workspace: Workspace,
  file: string,
  imports: readonly ImportFacts[],
  clause: string,
  specifier: string,
): TextEdit {
  const text = textOf(workspace, file);
  const peer = imports.findLast(({ from }) => specifier.startsWith('.') || !from.startsWith('.')) ?? imports.at(-1);
  const place = peer && { file, anchor: peer.at };
  const hasSemicolons = place
    ? workspace.textAt(place).endsWith(';')
    : /;\s*$/m.test(text) || !/[\w)'"]\s*$/m.test(text);
  const statement = `import ${clause} from ${quoted(specifier, quoteOf(workspace, file))}${hasSemicolons ? ';' : ''}`;
  const lineEnd = lineEndOf(text);
  if (!place) return insertAt(file, /^\uFEFF?(#!.*\r?\n)?/.exec(text)?.[0].length ?? 0, statement + lineEnd + lineEnd);
  const { end } = workspace.spanOf(place);
  return insertAt(file, endsLine(text, end) ? lineEndAt(text, end) : end, lineEnd + statement);
}

function exportDeclaration(workspace: Workspace, file: string, name: string): TextEdit[] {
  const keyword = `\\b(?:abstract\\s+class|class|interface|enum|const|let|function)\\s+${name.replaceAll('$', '\\$')}\\b`;
  const match = new RegExp(`(?<=^[ \\t]*|\\)[ \\t]+)${keyword}`, 'm').exec(textOf(workspace, file));
  return match ? [insertAt(file, match.index, 'export ')] : [];
}
