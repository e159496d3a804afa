import type { Expression } from '../../../model/code';
import { getOrCreate, memoize } from '../../../model/collections';
import type { TypeRef, VariableFacts } from '../../../model/declarations';
import type { ImportFacts, TypeScriptFacts } from '../../../model/scriptFacts';
import { derived, type Workspace } from '../../workspace';
import { typeScriptLinker } from '.';

const importsByFile = derived(() => new Map<string, readonly string[]>());

/**
 * The workspace files that a file loads, in order. The compiler drops an import whose names serve only as types.
 * A class that facts do not mention at all is taken to be used by one of the bodies that they leave out.
 */
export function runtimeImports(workspace: Workspace, file: string): readonly string[] {
  return getOrCreate(importsByFile(workspace), file, () => {
    const facts = workspace.facts(file, 'typescript');
    if (!facts) return [];
    const { modules } = typeScriptLinker(workspace);
    const loads = [
      ...facts.imports.filter((entry) => isLoaded(entry, file, facts, workspace)),
      ...facts.exports.filter(({ typeOnly }) => !typeOnly),
    ];
    const targets = loads.flatMap(({ from }) => (from === undefined ? [] : [modules.resolve(from, file)]));
    return [...new Set(targets.flatMap((target) => (target.kind === 'file' ? [target.file] : [])))];
  });
}

/** The files that the entries load, in the order in which their code runs: each after its imports. */
export function loadOrder(workspace: Workspace, entries: readonly string[]): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const stack: { file?: string; rest: Iterator<string, undefined> }[] = [{ rest: entries.values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { value: next } = top.rest.next();
    if (next === undefined) {
      stack.pop();
      if (top.file) order.push(top.file);
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ file: next, rest: runtimeImports(workspace, next).values() });
    }
  }
  return order;
}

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
  const { values, recorded, types } = usesIn(facts);
  return names.some(({ local, imported, typeOnly: isType }) => {
    if (isType || values.has(local)) return !isType;
    const isRecorded = recorded.has(local) && (options.emitDecoratorMetadata ?? options.incomplete);
    if (types.has(local) && !isRecorded) return false;
    const target = linker.names.resolveImport(imported, from, file, 'value');
    const scope = target.kind === 'declared' ? linker.names.scopeOf(target.file) : undefined;
    if (target.kind !== 'declared' || !scope) return true;
    return isRecorded ? scope.types.get(target.name)?.facts.kind === 'class' : scope.variables.has(target.name);
  });
}

/** The names that a file uses as values, as types, and as types that decorator metadata records. */
const usesIn = memoize((facts: TypeScriptFacts): Record<'values' | 'types' | 'recorded', Set<string>> => {
  const values = new Set(facts.exports.flatMap(({ local, from, typeOnly }) => (from || typeOnly ? [] : [local])));
  const types = new Set<string>();
  const pending: object[] = [facts.statements, facts.classes, facts.aliases];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = next as Expression | TypeRef;
    if (node.kind === 'name') values.add(node.name);
    else if (node.kind === 'named') types.add(headOf(node.name));
    else if ('args' in next && 'name' in next) values.add(headOf(String(next.name)));
    for (const part of Object.values(next)) if (typeof part === 'object' && part) pending.push(part);
  }
  const recorded = recordedVariables(facts).flatMap(({ type }) => (type?.kind === 'named' ? [headOf(type.name)] : []));
  return { values, types, recorded: new Set(recorded) };
});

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
