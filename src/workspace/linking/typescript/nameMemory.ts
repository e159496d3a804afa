import type { SourceFile } from '../../sourceFile';
import type { Workspace } from '../../workspace';
import { fileScopeOf, type FileScope } from './fileScope';
import type { Modules } from './modules';
import type { Meaning, NameTarget } from './names';

/** Answers by file, and then by name. */
type Answers = Readonly<Record<Meaning, Map<string, Map<string, NameTarget>>>>;

/** What names have been found to mean. It holds for as long as no file changes what it offers to others. */
export class NameMemory {
  readonly scopes: Map<string, FileScope>;
  readonly exported: Answers;
  readonly written: Answers;
  readonly runtimeImports: Map<string, readonly string[]>;

  /** An earlier revision may still be asked, so it must share no answer of a file that has changed. */
  constructor(earlier?: NameMemory, changed: readonly string[] = []) {
    const without = <V>(byFile: ReadonlyMap<string, V> | undefined): Map<string, V> => {
      const kept = new Map(byFile);
      for (const file of changed) kept.delete(file);
      return kept;
    };
    this.scopes = without(earlier?.scopes);
    this.exported = earlier?.exported ?? { type: new Map(), value: new Map() };
    this.written = { type: without(earlier?.written.type), value: without(earlier?.written.value) };
    this.runtimeImports = without(earlier?.runtimeImports);
  }
}

/** It holds the files and not their workspace, which would keep a whole revision alive. */
let latest:
  { readonly files: readonly SourceFile[]; readonly modules: Modules; readonly memory: NameMemory } | undefined;

/** Most edits change no export, so the previous revision's answers are taken over for all other files. */
export function nameMemoryOf(workspace: Workspace, modules: Modules): NameMemory {
  const files = workspace.files('typescript');
  // The same modules mean the same paths, in the same order.
  const previous = latest?.modules === modules ? latest : undefined;
  const changed = previous ? files.filter((file, index) => file !== previous.files[index]).map(({ path }) => path) : [];
  const offersTheSame = changed.every((file) => {
    const before = previous?.memory.scopes.get(file);
    const now = before && readScope(workspace, file);
    return now && offerOf(before) === offerOf(now);
  });
  const memory = new NameMemory(offersTheSame ? previous?.memory : undefined, changed);
  latest = { files, modules, memory };
  return memory;
}

export function readScope(workspace: Workspace, file: string): FileScope | undefined {
  const facts = workspace.facts(file, 'typescript');
  return facts && fileScopeOf(file, facts);
}

/** All in a file that a name in another file can depend on. */
function offerOf(scope: FileScope): string {
  return JSON.stringify([
    Array.from(scope.types, ([name, { facts: own }]) => [name, own.kind, own.modifiers]),
    [scope.aliases, scope.variables, scope.namespaces].map((declared) => [...declared.keys()]),
    scope.facts.exports.map(({ name, local, from, typeOnly }) => [name, local, from, typeOnly, importOf(local, scope)]),
  ]);
}

function importOf(local: string, { imports }: FileScope): unknown {
  const entry = imports.get(local);
  return entry && [entry.imported, entry.from, entry.typeOnly];
}
