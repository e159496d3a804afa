import { alike } from '../../../model/alike';
import { getOrCreate, memoize } from '../../../model/collections';
import { Query } from '../../memory/memos';
import { untracked } from '../../memory/tracking';
import type { SourceFile } from '../../sourceFile';
import type { Workspace } from '../../workspace';
import { Declarations } from '../declarations';
import {
  declarationsOf,
  type FileCode,
  fileCodeOf,
  type FileScope,
  fileScopeOf,
  isSameCode,
  qualified,
} from './fileScope';
import { importResolverOf } from './modules';

/** TypeScript keeps types and values apart: `Foo` may be both an interface and a symbol. */
export type Meaning = 'type' | 'value';

/** What a name comes down to, once imports and re-exports are followed. Names are dotted. */
export type NameTarget = {
  /** Some import or export on the way is marked `type`, so the name has no value at run time. */
  readonly typeOnly?: boolean;
} & (
  | { readonly kind: 'declared'; readonly file: string; readonly name: string }
  /** A whole workspace file, as in `import * as x`. */
  | { readonly kind: 'module'; readonly file: string }
  /** The name is empty for the whole package. */
  | { readonly kind: 'library'; readonly package: string; readonly name: string }
  | { readonly kind: 'global'; readonly name: string }
  /** Imported from a file that should lie in the workspace but is not found, or does not export it. */
  | { readonly kind: 'unresolved'; readonly specifier: string; readonly name: string }
);

/** Longer chains of re-exports are not followed. */
const MOST_REEXPORTS = 200;

const isBarrel = memoize(({ text }: SourceFile) => /export\s*(type\s*)?\*/.test(text));

const exportsOf = ({ knownFacts }: SourceFile): unknown =>
  knownFacts?.kind === 'typescript' && knownFacts.exports.map(({ name, from }) => [name, from]);

/** A name as one file writes or exports it. */
interface Question {
  readonly name: string;
  readonly file: string;
  readonly meaning: Meaning;
  readonly namespace: string;
}

/** By meaning, then by file, and then by name. */
type Answers = Record<Meaning, Map<string, Query<string, NameTarget, Question>>>;

/** Follows names through imports, barrels and namespaces. */
export class Names {
  readonly declarations: Declarations;
  private readonly codes = new Query((file: string) => {
    const facts = this.workspace.facts(file, 'typescript');
    return facts && fileCodeOf(facts, this.declarations.in(file));
  }, isSameCode);
  private readonly scopes = new Query((file: string) => {
    const [facts, code] = [this.workspace.facts(file, 'typescript'), this.codeOf(file)];
    return facts && code && fileScopeOf(facts, code);
  });
  private readonly written: Answers = { type: new Map(), value: new Map() };
  private readonly exported: Answers = { type: new Map(), value: new Map() };
  private depth = 0;

  constructor(private readonly workspace: Workspace) {
    this.declarations = new Declarations(workspace, 'typescript', declarationsOf);
  }

  codeOf(file: string): FileCode | undefined {
    return this.codes.get(file);
  }

  scopeOf(file: string): FileScope | undefined {
    return this.scopes.get(file);
  }

  /** `namespace` is the dotted scope in which the name is written. */
  resolve(name: string, file: string, meaning: Meaning, namespace = ''): NameTarget {
    const answers = getOrCreate(this.written[meaning], file, () => new Query(this.findWritten, alike));
    return answers.get(namespace ? `${namespace} ${name}` : name, { name, file, meaning, namespace });
  }

  /** What `import { name } from specifier` gives in a file. */
  resolveImport(name: string, specifier: string, importer: string, meaning: Meaning): NameTarget {
    const module = importResolverOf(this.workspace).resolve(specifier, importer);
    if (module.kind === 'library') return { kind: 'library', package: module.package, name: name === '*' ? '' : name };
    if (module.kind === 'file' && name === '*') return { kind: 'module', file: module.file };
    const target = module.kind === 'file' ? this.exportOf(module.file, name, meaning) : undefined;
    return target && target.kind !== 'unresolved' ? target : { kind: 'unresolved', specifier, name };
  }

  exportOf(file: string, name: string, meaning: Meaning): NameTarget {
    const answers = getOrCreate(this.exported[meaning], file, () => new Query(this.findExported, alike, unexported));
    return answers.get(name, { name, file, meaning, namespace: '' });
  }

  /** The names that a file exports, those of its `export *` files included. */
  exportedNames(file: string): string[] {
    const names = new Set<string>();
    const files = new Set([file]);
    for (const current of files) {
      const scope = this.scopeOf(current);
      for (const name of scope?.exports.keys() ?? []) if (name !== 'default' || current === file) names.add(name);
      for (const { from = '' } of scope?.starExports ?? []) {
        const module = importResolverOf(this.workspace).resolve(from, current);
        if (module.kind === 'file') files.add(module.file);
      }
    }
    return [...names];
  }

  private readonly findWritten = (_: string, { name, file, meaning, namespace }: Question): NameTarget => {
    const [first = '', ...members] = name.split('.');
    const head = this.resolvePlain(first, file, meaning, namespace);
    return members.reduce((owner, member) => this.memberOf(owner, member, meaning), head);
  };

  private readonly findExported = (name: string, question: Question): NameTarget => {
    if (this.depth > MOST_REEXPORTS) return unexported(name, question);
    this.depth++;
    const target = this.searchExports(question.file, name, question.meaning);
    this.depth--;
    return target ?? unexported(name, question);
  };

  private resolvePlain(name: string, file: string, meaning: Meaning, namespace: string): NameTarget {
    const scope = this.scopeOf(file);
    if (!scope) return { kind: 'global', name };
    for (let outer = namespace; ; outer = outer.slice(0, Math.max(outer.lastIndexOf('.'), 0))) {
      if (declares(scope, qualified(outer, name), meaning))
        return { kind: 'declared', file, name: qualified(outer, name) };
      if (!outer) break;
    }
    const entry = scope.imports.get(name);
    if (entry) return marked(this.resolveImport(entry.imported, entry.from, file, meaning), entry.typeOnly);
    const isDeclared = declares(scope, name, meaning === 'type' ? 'value' : 'type');
    return isDeclared ? { kind: 'declared', file, name } : { kind: 'global', name };
  }

  private memberOf(owner: NameTarget, member: string, meaning: Meaning): NameTarget {
    if (owner.kind === 'module') return marked(this.exportOf(owner.file, member, meaning), owner.typeOnly);
    const isWhole = owner.kind === 'library' && owner.name === 'default';
    return { ...owner, name: qualified(isWhole ? '' : owner.name, member) };
  }

  /** Walks the `export *` files breadth first. A library among them gets the name only if no file has it. */
  private searchExports(start: string, name: string, meaning: Meaning): NameTarget | undefined {
    const typeOnlyByFile = new Map([[start, false]]);
    const libraries: NameTarget[] = [];
    for (const [file, typeOnly] of typeOnlyByFile) {
      const scope = file === start || this.mayExport(file, name) ? this.scopeOf(file) : undefined;
      const entry = scope?.exports.get(name);
      if (entry) {
        const target = entry.from
          ? this.resolveImport(entry.local, entry.from, file, meaning)
          : this.resolvePlain(entry.local, file, meaning, '');
        return marked(target, typeOnly || entry.typeOnly);
      }
      for (const star of name === 'default' ? [] : (scope?.starExports ?? [])) {
        const module = importResolverOf(this.workspace).resolve(star.from ?? '', file);
        if (module.kind === 'library') libraries.push({ ...module, name });
        if (module.kind === 'file' && !typeOnlyByFile.has(module.file)) {
          typeOnlyByFile.set(module.file, typeOnly || star.typeOnly);
        }
      }
    }
    return libraries[0];
  }

  /** Spares parsing every file behind a barrel. */
  private mayExport(file: string, name: string): boolean {
    this.workspace.dependOnAspect(file, exportsOf);
    const source = untracked(() => this.workspace.file(file));
    return source !== undefined && (isBarrel(source) || source.text.includes(name));
  }
}

function declares(scope: FileScope, path: string, meaning: Meaning): boolean {
  return (
    scope.types.get(path)?.facts.kind === 'class' ||
    (scope.namespaces.has(path) && !scope.imports.has(path)) ||
    (meaning === 'value' ? scope.variables.has(path) : scope.types.has(path) || scope.aliases.has(path))
  );
}

function marked(target: NameTarget, typeOnly: boolean | undefined): NameTarget {
  return typeOnly ? { ...target, typeOnly } : target;
}

/** What a re-export comes to that leads back to itself, or on for too long. */
function unexported(name: string, { file }: Question): NameTarget {
  return { kind: 'unresolved', specifier: file, name };
}
