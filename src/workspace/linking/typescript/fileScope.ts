import { posix } from 'node:path';
import type { Binding, Expression, Statement } from '../../../model/code';
import { getOrCreate } from '../../../model/collections';
import type { ExportFacts, ImportedName, TypeAliasFacts, TypeScriptFacts } from '../../../model/scriptFacts';
import type { Declaration } from '../../../model/types';

/** What one file declares, imports and exports. Declarations go by their dotted path, `Namespace.Name`. */
export interface FileScope {
  readonly facts: TypeScriptFacts;
  /** In the order of `facts.classes`. */
  readonly classes: readonly Declaration[];
  readonly types: ReadonlyMap<string, Declaration>;
  readonly aliases: ReadonlyMap<string, TypeAliasFacts>;
  /** Each with its initializer, if it has a plain one. */
  readonly variables: ReadonlyMap<string, Expression | undefined>;
  readonly namespaces: ReadonlySet<string>;
  readonly imports: ReadonlyMap<string, ImportedName & { readonly from: string }>;
  readonly exports: ReadonlyMap<string, ExportFacts>;
  readonly starExports: readonly ExportFacts[];
}

const scopes = new WeakMap<TypeScriptFacts, FileScope>();

/** Kept for as long as the file's facts are. */
export function fileScopeOf(file: string, facts: TypeScriptFacts): FileScope {
  return getOrCreate(scopes, facts, () => buildScope(file, facts));
}

export function qualified(scope: string, name: string): string {
  return scope ? `${scope}.${name}` : name;
}

export function namesBoundBy(binding: Binding): string[] {
  return binding.name ? [binding.name] : (binding.pattern ?? []).flatMap((part) => namesBoundBy(part.binding));
}

function buildScope(file: string, facts: TypeScriptFacts): FileScope {
  const types = new Map<string, Declaration>();
  const classes: Declaration[] = [];
  // A class takes the name ahead of an interface that merges with it.
  const classesFirst = [...facts.classes.entries()].sort(
    ([, a], [, b]) => Number(b.kind === 'class') - Number(a.kind === 'class'),
  );
  for (const [index, own] of classesFirst) {
    const path = qualified(own.scope, own.name);
    const key = `${file}#${path}${types.has(path) ? `~${index}` : ''}`;
    const packageName = file.includes('/') ? posix.dirname(file) : '';
    const declaration: Declaration = {
      key,
      binaryName: own.name,
      packageName,
      language: 'typescript',
      file,
      facts: own,
    };
    classes[index] = declaration;
    if (!types.has(path)) types.set(path, declaration);
  }
  return {
    facts,
    classes,
    types,
    aliases: new Map(facts.aliases.map((alias) => [qualified(alias.scope, alias.name), alias])),
    ...valuesIn(facts.statements),
    imports: new Map(facts.imports.flatMap(({ from, names }) => names.map((name) => [name.local, { from, ...name }]))),
    exports: new Map(facts.exports.filter(({ name }) => name !== '*').map((entry) => [entry.name, entry])),
    starExports: facts.exports.filter(({ name }) => name === '*'),
  };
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
