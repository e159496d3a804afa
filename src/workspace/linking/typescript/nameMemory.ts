import type { TypeScriptFacts } from '../../../model/scriptFacts';
import type { Workspace } from '../../workspace';
import { fileScopeOf } from './fileScope';
import type { Modules } from './modules';
import type { Meaning, NameTarget } from './names';

/** Answers by file, and then by name. */
type Answers = Readonly<Record<Meaning, Map<string, Map<string, NameTarget>>>>;

/** What names have been found to mean. It holds for as long as no file changes what it declares, imports or exports. */
export class NameMemory {
  readonly exported: Answers = { type: new Map(), value: new Map() };
  readonly written: Answers = { type: new Map(), value: new Map() };
  readonly runtimeImports = new WeakMap<TypeScriptFacts, readonly string[]>();
}

let latest:
  { readonly workspace: WeakRef<Workspace>; readonly modules: Modules; readonly memory: NameMemory } | undefined;

/** Most edits change no name, so the previous revision's answers are taken over where they can be. */
export function nameMemoryOf(workspace: Workspace, modules: Modules): NameMemory {
  const previous = latest?.modules === modules ? latest.workspace.deref() : undefined;
  const isUnchanged =
    previous &&
    workspace
      .files('typescript')
      .every(
        (file) => previous.file(file.path) === file || namesOf(previous, file.path) === namesOf(workspace, file.path),
      );
  latest = { workspace: new WeakRef(workspace), modules, memory: (isUnchanged && latest?.memory) || new NameMemory() };
  return latest.memory;
}

function namesOf(workspace: Workspace, file: string): string {
  const facts = workspace.facts(file, 'typescript');
  if (!facts) return '';
  const { types, aliases, variables, namespaces, imports } = fileScopeOf(file, facts);
  return JSON.stringify([
    Array.from(types, ([name, { facts: own }]) => [name, own.kind, own.modifiers]),
    [aliases, variables, namespaces].map((declared) => [...declared.keys()]),
    Array.from(imports.values(), ({ local, imported, from, typeOnly }) => [local, imported, from, typeOnly]),
    facts.exports.map(({ name, local, from, typeOnly }) => [name, local, from, typeOnly]),
  ]);
}
