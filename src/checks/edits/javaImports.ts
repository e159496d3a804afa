import { compareText } from '../../model/collections';
import type { JavaFacts, JavaImport } from '../../model/jvmFacts';
import type { TextEdit } from '../../model/place';
import type { Workspace } from '../../workspace/workspace';
import { codeBefore, codeOnly, occurrences } from './code';
import { withNested } from './site';
import { endsLine, indentAt, insertAt, insertLineBefore, lineEndAt, lineEndOf, remove, textOf } from './text';
import { lastPart } from '../../workspace/linking/java/names';

/** Library classes whose simple names collide with those that fixes write. */
const NAMESAKES = [
  'java.awt.List',
  'javax.inject.Qualifier',
  'jakarta.inject.Qualifier',
  'javax.inject.Scope',
  'jakarta.inject.Scope',
  'java.awt.Component',
];

/** Tells how to write a class's name in one Java file, and gathers the imports that this takes. */
export class JavaImports {
  private readonly added = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly file: string,
    private readonly facts: JavaFacts,
  ) {}

  /** The simple name, unless that means or may mean another class here. */
  nameFor(qualifiedName: string): string {
    const simpleName = lastPart(qualifiedName);
    const packageName = qualifiedName.slice(0, -simpleName.length - 1);
    if (withNested(this.facts.classes).some(({ name }) => name === simpleName)) return qualifiedName;
    const single = this.facts.imports.find(({ name, wildcard }) => !wildcard && lastPart(name) === simpleName);
    if (single) return single.name === qualifiedName ? simpleName : qualifiedName;
    if (packageName === this.facts.packageName) return simpleName;

    const wildcards = this.facts.imports.flatMap(({ name, wildcard }) => (wildcard ? [name] : []));
    const rivals = [this.facts.packageName, ...wildcards].filter((other) => other !== packageName);
    const isContested = rivals.some((other) => this.exists(other, simpleName));
    if (wildcards.includes(packageName) && !isContested) return simpleName;
    if (this.isInUse(simpleName)) return qualifiedName;
    this.added.add(qualifiedName);
    return simpleName;
  }

  edits(isUnused: (simpleName: string) => boolean): TextEdit[] {
    const names = [...this.added].sort(compareText);
    const plain = this.facts.imports.filter(({ isStatic }) => !isStatic);
    const unused = plain.filter(({ name, wildcard }) => !wildcard && isUnused(lastPart(name)));
    const neighbours = plain.filter((entry) => !unused.includes(entry));
    const removals = unused.map(({ at }) =>
      remove(this.workspace, this.file, this.workspace.spanOf({ file: this.file, anchor: at })),
    );
    if (names.length === 0) return removals;
    const additions =
      neighbours.length > 0 ? names.map((name) => this.among(neighbours, name)) : [this.firstImports(names)];
    return [...additions, ...removals];
  }

  private exists(packageName: string, simpleName: string): boolean {
    if (NAMESAKES.includes(`${packageName}.${simpleName}`)) return true;
    return this.workspace.files('java').some(({ path }) => {
      const facts = path.endsWith(`${simpleName}.java`) ? this.workspace.facts(path, 'java') : undefined;
      return facts?.packageName === packageName && facts.classes.some(({ name }) => name === simpleName);
    });
  }

  private isInUse(simpleName: string): boolean {
    const code = codeOnly(textOf(this.workspace, this.file));
    return occurrences(code, simpleName).some(({ start }) => !codeBefore(code, start).endsWith('.'));
  }

  /** Projects group imports in many orders, so a new one is sorted in among those that share most of its name. */
  private among(imports: readonly JavaImport[], name: string): TextEdit {
    const kinship = (other: JavaImport): number => sharedSegments(other.name, name);
    const closest = Math.max(...imports.map(kinship));
    const group = imports.filter((other) => kinship(other) === closest);
    const spans = group.map(({ at }) => this.workspace.spanOf({ file: this.file, anchor: at }));
    const next = spans[group.findIndex((other) => compareText(other.name, name) > 0)];
    if (next) return insertLineBefore(this.workspace, this.file, next.start, `import ${name};`);
    return this.afterStatement(spans.at(-1)?.end ?? 0, [`import ${name};`]);
  }

  private firstImports(names: readonly string[]): TextEdit {
    const lines = names.map((name) => `import ${name};`);
    const { packageAt } = this.facts;
    if (packageAt === undefined) {
      return insertAt(this.file, 0, [...lines, '', ''].join(lineEndOf(textOf(this.workspace, this.file))));
    }
    return this.afterStatement(this.workspace.spanOf({ file: this.file, anchor: packageAt }).end, ['', ...lines]);
  }

  private afterStatement(end: number, lines: readonly string[]): TextEdit {
    const text = textOf(this.workspace, this.file);
    const offset = text.indexOf(';', end - 1) + 1;
    const added = lines.map((line) => lineEndOf(text) + (line && indentAt(text, offset) + line)).join('');
    return insertAt(this.file, endsLine(text, offset) ? lineEndAt(text, offset) : offset, added);
  }
}

function sharedSegments(a: string, b: string): number {
  const others = b.split('.');
  const segments = a.split('.');
  const differing = segments.findIndex((segment, index) => segment !== others[index]);
  return differing < 0 ? segments.length : differing;
}
