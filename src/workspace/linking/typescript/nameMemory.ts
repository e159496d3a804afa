import type { Workspace } from '../../workspace';
import { fileScopeOf, type FileScope } from './fileScope';
import type { Modules } from './modules';
import type { Meaning, NameTarget } from './names';

/** Answers by file, and then by name. */
type Answers = Readonly<Record<Meaning, Map<string, Map<string, NameTarget>>>>;

/** What names have been found to mean. It holds for as long as no file changes what it offers to others. */
export class NameMemory {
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
    this.exported = earlier?.exported ?? { type: new Map(), value: new Map() };
    this.written = { type: without(earlier?.written.type), value: without(earlier?.written.value) };
    this.runtimeImports = without(earlier?.runtimeImports);
  }
}

let latest:
  { readonly workspace: WeakRef<Workspace>; readonly modules: Modules; readonly memory: NameMemory } | undefined;

/** Most edits change no export, so the previous revision's answers are taken over for all other files. */
export function nameMemoryOf(workspace: Workspace, modules: Modules): NameMemory {
  const previous = latest?.modules === modules ? latest.workspace.deref() : undefined;
  const changed = workspace
    .files('typescript')
    .filter((file) => previous && previous.file(file.path) !== file)
    .map(({ path }) => path);
  const offersTheSame = previous && changed.every((file) => offerOf(previous, file) === offerOf(workspace, file));
  const memory = new NameMemory(offersTheSame ? latest?.memory : undefined, changed);
  latest = { workspace: new WeakRef(workspace), modules, memory };
  return memory;
}

/** All in a file that a name in another file can depend on. */
function offerOf(workspace: Workspace, file: string): string {
  const facts = workspace.facts(file, 'typescript');
  if (!facts) return '';
  const scope = fileScopeOf(file, facts);
  return JSON.stringify([
    Array.from(scope.types, ([name, { facts: own }]) => [name, own.kind, own.modifiers]),
    [scope.aliases, scope.variables, scope.namespaces].map((declared) => [...declared.keys()]),
    facts.exports.map(({ name, local, from, typeOnly }) => [name, local, from, typeOnly, importOf(local, scope)]),
  ]);
}

function importOf(local: string, { imports }: FileScope): unknown {
  const entry = imports.get(local);
  return entry && [entry.imported, entry.from, entry.typeOnly];
}
