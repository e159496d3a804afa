import { getOrCreate } from '../../../model/collections';
import type { Place, TextEdit } from '../../../model/place';
import { typeScriptLinker } from '../../../workspace/linking/typescript';
import type { Value } from '../../../workspace/values/value';
import type { Workspace } from '../../../workspace/workspace';
import type { Fix } from '../../check';
import { quoted } from '../../edits/text';
import { type Importable, importName, quoteOf } from '../../edits/typescriptImports';

/** The fix that `make` builds, or none if it makes no edit or gives up. */
export function fixOf(workspace: Workspace, title: string, make: (patch: Patch) => void): Fix[] {
  const patch = new Patch(workspace);
  make(patch);
  return patch.edits.length === 0 || patch.isAbandoned ? [] : [{ title, edits: patch.edits }];
}

/** The edits of one fix, with the imports that they need. */
export class Patch {
  readonly edits: TextEdit[] = [];
  isAbandoned = false;
  private readonly imported = new Map<string, string>();

  constructor(readonly workspace: Workspace) {}

  add(...edits: readonly TextEdit[]): void {
    this.edits.push(...edits);
  }

  /** For code that is not written in a form that can be edited. */
  abandon(): string {
    this.isAbandoned = true;
    return '';
  }

  /** The name by which a file can use it. */
  import(file: string, wanted: Importable): string {
    return getOrCreate(this.imported, JSON.stringify([file, wanted]), () => {
      const { name, edits } = importName(this.workspace, file, wanted);
      this.add(...edits);
      return name;
    });
  }

  /** Code for a value in a file. It follows `writtenAt`, an expression for it, so that a constant keeps its name. */
  spell(file: string, value: Value, writtenAt?: Place): string {
    if (value.kind === 'class')
      return this.import(file, { name: value.declaration.facts.name, file: value.place.file });
    if (value.kind === 'library') return this.import(file, { name: value.name, package: value.package });
    const copied = writtenAt && this.copy(file, writtenAt);
    if (copied) return copied;
    const isText = value.kind === 'literal' && typeof value.value === 'string';
    return isText ? quoted(value.value, quoteOf(this.workspace, file)) : this.abandon();
  }

  /** Only a dotted name that the top level of its file knows can be carried elsewhere. */
  private copy(file: string, from: Place): string | undefined {
    const [, head, rest] = /^([\w$]+)([\w$.]*)$/.exec(this.workspace.textAt(from)) ?? [];
    const target =
      head === undefined ? undefined : typeScriptLinker(this.workspace).names.resolve(head, from.file, 'value');
    if (target?.kind === 'declared') return this.import(file, { name: target.name, file: target.file }) + rest;
    return target?.kind === 'library'
      ? this.import(file, { name: target.name, package: target.package }) + rest
      : undefined;
  }
}
