import { ts } from 'ts-morph';
import type { Anchor, Span } from '../../model/place';
import type { ScriptClassFacts, TypeAliasFacts } from '../../model/scriptFacts';
import type { Recorder } from '../format';

/** The state of reading one file. */
export class Reading {
  readonly classes: ScriptClassFacts[] = [];
  readonly aliases: TypeAliasFacts[] = [];
  /** How many expressions enclose the one being read. */
  depth = 0;
  /** Some expression was nested too deeply to be read. */
  isCutOff = false;
  /** Offsets of the syntax errors that may have cost something, in order. */
  errors: number[];
  /** Enclosing namespaces by name. A function is named only once a type is declared in it. */
  private readonly scopes: { name?: string }[] = [];
  private namedFunctions = 0;
  /** The anchors of statements are odd, and all others even. */
  private series = { latest: -1 };
  private readonly asideSeries = { latest: 0 };

  constructor(
    readonly source: ts.SourceFile,
    /** As written; the tree's own may have broken parts blanked out. */
    private readonly text: string,
    readonly recorder: Recorder,
    errors: readonly Span[],
  ) {
    this.errors = errors.map((error) => error.start);
  }

  get scope(): string {
    return this.scopes.map((scope) => (scope.name ??= `(${++this.namedFunctions})`)).join('.');
  }

  /** Reads within a namespace or, without a name, a function. */
  within<T>(name: string | undefined, read: () => T): T {
    this.scopes.push({ name });
    const result = read();
    this.scopes.pop();
    return result;
  }

  /**
   * Reads imports, decorators or members. Their anchors are a series of their own, so that an edit to them leaves the
   * file's statements equal, and with those whatever was evaluated of them.
   */
  aside<T>(read: () => T): T {
    const outer = this.series;
    this.series = this.asideSeries;
    const result = read();
    this.series = outer;
    return result;
  }

  startOf(node: ts.Node): number {
    return node.getStart(this.source);
  }

  anchor(node: ts.Node): Anchor {
    return this.anchorBetween(this.startOf(node), node.end);
  }

  anchorBetween(start: number, end: number): Anchor {
    return this.recorder.anchorAs((this.series.latest += 2), start, end);
  }

  textOf(node: ts.Node): string {
    return this.text.slice(this.startOf(node), node.end);
  }

  hasErrorBetween(start: number, end: number): boolean {
    return this.errors.some((offset) => offset >= start && offset <= end);
  }

  /** An error inside a body that is left out costs nothing. */
  forgiveErrorsIn(body: ts.Node): void {
    if (this.errors.length === 0 || this.source.text[body.end - 1] !== '}') return;
    this.errors = this.errors.filter((offset) => offset <= body.pos || offset >= body.end);
  }
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (node.modifiers?.some((modifier) => modifier.kind === kind) ?? false);
}

/** The text of a name that is not computed. */
export function plainName(name: ts.Node | undefined): string | undefined {
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name))
    ? name.text
    : undefined;
}

/** Without `this`, which only gives a type. */
export function parametersOf(node: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => plainName(name) !== 'this');
}
