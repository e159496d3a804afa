import { sameItems } from '../../../model/alike';
import { memoize } from '../../../model/collections';
import type { VariableFacts } from '../../../model/declarations';
import type { ExportFacts, ImportFacts, TypeScriptFacts } from '../../../model/scriptFacts';
import { postOrder } from '../../../model/postOrder';
import { rememberedBy } from '../../memory/lifetimes';
import type { Workspace } from '../../workspace';
import { typeScriptLinker } from '.';
import type { NameTarget } from './names';

/** The workspace files that a file loads, in order. The compiler drops an import whose names serve only as types. */
const runtimeImports = rememberedBy((workspace, file: string): readonly string[] => {
  const facts = workspace.facts(file, 'typescript');
  if (!facts) return [];
  const { modules } = typeScriptLinker(workspace);
  const loads = [
    ...facts.imports.filter((entry) => isLoaded(entry, file, facts, workspace)),
    ...facts.exports.filter((entry) => isPassedOn(entry, file, workspace)),
  ];
  const targets = loads.flatMap(({ from }) => (from === undefined ? [] : [modules.resolve(from, file)]));
  return [...new Set(targets.flatMap((target) => (target.kind === 'file' ? [target.file] : [])))];
}, sameItems);

/** The files that the entries load, in running order: each after its imports. `seen` holds those loaded so far. */
export function loadOrder(workspace: Workspace, entries: readonly string[], seen = new Set<string>()): string[] {
  return postOrder(entries, (file) => runtimeImports(workspace, file), seen);
}

/** That of a program's one entry. Most edits leave it as it is. */
export const loadOrderFrom = rememberedBy((workspace, entry: string) => loadOrder(workspace, [entry]), sameItems);

function isLoaded(
  { typeOnly, names, from }: ImportFacts,
  file: string,
  facts: TypeScriptFacts,
  workspace: Workspace,
): boolean {
  const linker = typeScriptLinker(workspace);
  if (typeOnly || linker.modules.resolve(from, file).kind !== 'file') return false;
  const options = linker.projects.optionsFor(file);
  if (names.length === 0 || options.verbatimModuleSyntax) return true;
  const recorded = (options.emitDecoratorMetadata ?? options.incomplete) ? recordedNames(facts) : undefined;
  return names.some(({ local, imported, typeOnly: isType, usedAsValue }) => {
    if (isType || !(usedAsValue || recorded?.has(local))) return false;
    const target = linker.names.resolveImport(imported, from, file, 'value');
    return usedAsValue
      ? hasValue(target, workspace)
      : target.kind !== 'declared' || kindOf(target, workspace) === 'class';
  });
}

/** `export { Port } from` loads nothing where `Port` is only a type. */
function isPassedOn({ typeOnly, local, from }: ExportFacts, file: string, workspace: Workspace): boolean {
  if (typeOnly || from === undefined) return false;
  return (
    local === '*' || hasValue(typeScriptLinker(workspace).names.resolveImport(local, from, file, 'value'), workspace)
  );
}

function hasValue(target: NameTarget, workspace: Workspace): boolean {
  if (target.kind !== 'declared') return true;
  const scope = typeScriptLinker(workspace).names.codeOf(target.file);
  return !scope || scope.variables.has(target.name) || scope.namespaces.has(target.name);
}

function kindOf({ file, name }: { file: string; name: string }, workspace: Workspace): string | undefined {
  return typeScriptLinker(workspace).names.codeOf(file)?.types.get(name)?.facts.kind;
}

/** The types that decorator metadata records. */
const recordedNames = memoize(
  (facts: TypeScriptFacts) =>
    new Set(recordedVariables(facts).flatMap(({ type }) => (type?.kind === 'named' ? [headOf(type.name)] : []))),
);

function recordedVariables({ classes }: TypeScriptFacts): VariableFacts[] {
  const isDecorated = (declared: Pick<VariableFacts, 'annotations'>): boolean => declared.annotations.length > 0;
  return classes.flatMap((own) => [
    ...own.fields.filter(isDecorated),
    ...own.constructors.flatMap(({ parameters }) =>
      isDecorated(own) || parameters.some(isDecorated) ? parameters : [],
    ),
    ...own.methods.flatMap((method) =>
      isDecorated(method) || method.parameters.some(isDecorated) ? method.parameters : [],
    ),
  ]);
}

function headOf(dotted: string): string {
  return dotted.split('.', 1)[0] ?? dotted;
}
