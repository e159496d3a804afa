import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { sameItems } from '../../../model/alike';
import type { Binding, Expression, Statement } from '../../../model/code';
import { extended } from '../../../model/collections';
import type { ClassFacts } from '../../../model/declarations';
import type {
  ExportFacts,
  ImportedName,
  ScriptClassFacts,
  TypeAliasFacts,
  TypeScriptFacts,
} from '../../../model/scriptFacts';
import type { Declaration } from '../../../model/types';

/** What one file runs and declares. An edit to imports, decorators or members leaves it as it is. */
export interface FileCode {
  readonly statements: readonly Statement[];
  readonly damaged: boolean;
  /** In the order of `facts.classes`. */
  readonly classes: readonly Declaration[];
  /** By dotted path, `Namespace.Name`, as are the rest. */
  readonly types: ReadonlyMap<string, Declaration>;
  readonly aliases: ReadonlyMap<string, TypeAliasFacts>;
  /** Each with its initializer, if it has a plain one. */
  readonly variables: ReadonlyMap<string, Expression | undefined>;
  readonly namespaces: ReadonlySet<string>;
}

/** The same, with what the file imports and exports. */
export interface FileScope extends FileCode {
  readonly facts: TypeScriptFacts;
  readonly imports: ReadonlyMap<string, ImportedName & { readonly from: string }>;
  readonly exports: ReadonlyMap<string, ExportFacts>;
  readonly starExports: readonly ExportFacts[];
}

export function qualified(scope: string, name: string): string {
  return scope ? `${scope}.${name}` : name;
}

export function namesBoundBy(binding: Binding): string[] {
  return binding.name ? [binding.name] : (binding.pattern ?? []).flatMap((part) => namesBoundBy(part.binding));
}

/** A class takes its name ahead of an interface that merges with it. */
export function declarationsOf(file: string, classes: readonly ClassFacts[]): Declaration[] {
  const packageName = file.includes('/') ? posix.dirname(file) : '';
  const declarations: Declaration[] = [];
  const taken = new Set<string>();
  const classesFirst = [...classes.entries()].sort(
    ([, a], [, b]) => Number(b.kind === 'class') - Number(a.kind === 'class'),
  );
  for (const [index, facts] of classesFirst) {
    const path = pathOf(facts);
    const key = `${file}#${path}${taken.has(path) ? `~${index}` : ''}`;
    declarations[index] = { key, binaryName: facts.name, packageName, language: 'typescript', file, facts };
    taken.add(path);
  }
  return declarations;
}

export function fileCodeOf(
  { statements, damaged, aliases }: TypeScriptFacts,
  classes: readonly Declaration[],
): FileCode {
  const types = new Map<string, Declaration>();
  for (const declaration of classes) {
    const path = pathOf(declaration.facts);
    if (declaration.key === `${declaration.file}#${path}`) types.set(path, declaration);
  }
  const byPath = new Map(aliases.map((alias) => [qualified(alias.scope, alias.name), alias]));
  return { statements, damaged, classes, types, aliases: byPath, ...valuesIn(statements) };
}

export function isSameCode(a: FileCode | undefined, b: FileCode | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    sameItems(a.classes, b.classes) &&
    isDeepStrictEqual([a.damaged, a.statements, a.aliases], [b.damaged, b.statements, b.aliases])
  );
}

export function fileScopeOf(facts: TypeScriptFacts, code: FileCode): FileScope {
  return extended(code, {
    facts,
    imports: new Map(facts.imports.flatMap(({ from, names }) => names.map((name) => [name.local, { from, ...name }]))),
    exports: new Map(facts.exports.filter(({ name }) => name !== '*').map((entry) => [entry.name, entry])),
    starExports: facts.exports.filter(({ name }) => name === '*'),
  });
}

function pathOf(facts: ClassFacts): string {
  return qualified((facts as ScriptClassFacts).scope, facts.name);
}

function valuesIn(topLevel: readonly Statement[]): Pick<FileScope, 'variables' | 'namespaces'> {
  const variables = new Map<string, Expression | undefined>();
  const namespaces = new Set<string>();
  function collect(statements: readonly Statement[], scope: string): void {
    for (const statement of statements) {
      if (statement.kind === 'namespace') {
        namespaces.add(qualified(scope, statement.name));
        collect(statement.body, qualified(scope, statement.name));
      } else if (statement.kind === 'variable') {
        const { binding, value } = statement;
        for (const name of namesBoundBy(binding))
          variables.set(qualified(scope, name), binding.name ? value : undefined);
      }
    }
  }
  collect(topLevel, '');
  return { variables, namespaces };
}
