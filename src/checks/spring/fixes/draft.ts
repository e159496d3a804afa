import type { Expression } from '../../../model/code';
import { lazy } from '../../../model/collections';
import type { AnnotationFacts, Declared } from '../../../model/declarations';
import type { Anchor, Place, Span, TextEdit } from '../../../model/place';
import type { Settings } from '../../../model/settings';
import { count, listed } from '../../../model/words';
import type { Workspace } from '../../../workspace/workspace';
import type { Fix } from '../../check';
import { capitalize, codeOnly, encloses, occurrences } from '../../edits/code';
import { type Site, siteAt } from '../../edits/site';
import { endsLine, indentAt, lineEndAt, lineEndOf, remove, startsLine, textOf } from '../../edits/text';
import { DecoratorVocabulary } from './decoratorVocabulary';
import { javaVocabulary, type Vocabulary, type Word } from './vocabulary';

export interface FixContext {
  readonly workspace: Workspace;
  readonly settings: Settings;
  /** A bean of the same container, whose decorators show where a bare TypeScript class can get its own. */
  readonly neighbour?: Place;
}

/** Composes one fix around the Java or TypeScript declaration at a place. `compose` gives its title, or undefined to withdraw it. */
export function fixAt(context: FixContext, place: Place, compose: (draft: Draft) => string | undefined): Fix[] {
  const site = siteAt(context.workspace, place);
  const draft = site && new Draft(context, site);
  const title = draft && compose(draft);
  return draft && title !== undefined ? draft.finish(title) : [];
}

/** The edits of one fix, as they are gathered. */
export class Draft {
  readonly workspace: Workspace;
  readonly text: string;
  readonly code = lazy(() => codeOnly(this.text));
  readonly words: Vocabulary;
  /** Places that no longer fit and that the fix does not adapt; its title owns up to them. */
  usesLeft = 0;
  private readonly edits: TextEdit[] = [];
  private readonly sideEffects = new Set<string>();
  private readonly removed: Span[] = [];
  private lacksWord = false;

  constructor(
    { workspace, settings, neighbour }: FixContext,
    readonly site: Site,
  ) {
    const java = workspace.facts(site.file, 'java');
    this.workspace = workspace;
    this.text = textOf(workspace, site.file);
    this.words = java
      ? javaVocabulary(workspace, site.file, java)
      : new DecoratorVocabulary(workspace, site, settings.decorators, neighbour && siteAt(workspace, neighbour));
  }

  get isJava(): boolean {
    return this.site.language === 'java';
  }

  spanOf(anchor: Anchor): Span {
    return this.workspace.spanOf({ file: this.site.file, anchor });
  }

  textAt(anchor: Anchor): string {
    return this.workspace.textAt({ file: this.site.file, anchor });
  }

  typeName(word: Word): string {
    return this.required(this.words.typeName(word));
  }

  annotation(word: Word, args?: string): string {
    return this.required(this.words.annotation(word, args));
  }

  find(declared: Declared, ...meanings: string[]): AnnotationFacts | undefined {
    return declared.annotations.find((annotation) => meanings.includes(this.words.meaningOf(annotation)));
  }

  replace({ start, end }: Span, text: string): void {
    this.edits.push({ file: this.site.file, start, end, text });
  }

  insert(offset: number, text: string): void {
    this.replace({ start: offset, end: offset }, text);
  }

  /** Imports that nothing else uses go with it. */
  remove(...spans: Span[]): void {
    for (const span of spans) {
      const previous = this.removed.at(-1);
      const adjoins = previous && previous.end <= span.start && this.text.slice(previous.end, span.start).trim() === '';
      if (adjoins) this.removed[this.removed.length - 1] = { start: previous.start, end: span.end };
      else this.removed.push(span);
    }
  }

  /** Removes whole members, each with a blank line that follows it. */
  removeMembers(spans: readonly Span[]): void {
    for (const { start, end } of spans) {
      const blankLine = /^[ \t]*\r?\n[ \t]*(?=\r?\n)/.exec(this.text.slice(end, end + 200));
      this.remove({ start, end: end + (blankLine?.[0].length ?? 0) });
    }
  }

  /** An edit to another file, which the title then mentions. */
  editElsewhere(edit: TextEdit, sideEffect: string): void {
    this.edits.push(edit);
    this.sideEffects.add(sideEffect);
  }

  /** After the last annotation and in its manner. A first one gets a line of its own, except on a parameter. */
  annotate(annotation: string): void {
    const { declared, method, variable } = this.site;
    const last = declared.annotations.at(-1);
    const { start, end } = this.spanOf(last?.at ?? declared.at);
    const newLine = lineEndOf(this.text) + indentAt(this.text, start);
    if (last && endsLine(this.text, end)) this.insert(lineEndAt(this.text, end), newLine + annotation);
    else if (last) this.insert(end, ` ${annotation}`);
    else {
      const isParameter = variable && (method || this.site.owner.kind === 'record');
      this.insert(start, annotation + (!isParameter && startsLine(this.text, start) ? newLine : ' '));
    }
  }

  /** Sets one attribute of a Java annotation, or the lone value of a decorator. */
  setAttribute(annotation: AnnotationFacts, names: readonly [string, ...string[]], value: string): void {
    const [name] = names;
    const existing = annotation.args.find((arg) => (arg.name ? names.includes(arg.name) : arg.value.kind !== 'object'));
    if (existing) return this.replace(this.spanOf(existing.value.at), value);

    const [first] = annotation.args;
    const { start, end } = this.spanOf(annotation.at);
    const open = start + this.textAt(annotation.at).indexOf('(');
    if (!first) {
      const args = `(${name === 'value' || !this.isJava ? '' : `${name} = `}${value})`;
      return this.replace({ start: open < start ? end : open, end }, args);
    }
    if (first.value.kind === 'object') return this.setOption(first.value, value);
    // A lone value may go without its name, but not once it has company.
    const firstStart = this.spanOf(first.value.at).start;
    if (!this.text.slice(open, firstStart).includes('=')) this.insert(open + 1, 'value = ');
    this.insert(open + this.text.slice(open, end - 1).trimEnd().length, `, ${name} = ${value}`);
  }

  finish(title: string): Fix[] {
    if (this.lacksWord) return [];
    const left = this.usesLeft > 0 ? `, leaving ${count(this.usesLeft, 'use')} to adapt` : '';
    const removals = this.removed.map((span) => remove(this.workspace, this.site.file, span));
    const edits = [...this.words.importEdits((name) => this.isUnusedAfterwards(name)), ...this.edits, ...removals];
    const deeds = listed([title, ...this.sideEffects].filter(Boolean));
    return [{ title: capitalize(deeds) + left, edits }];
  }

  /** Its one remaining mention is then its import. */
  private isUnusedAfterwards(name: string): boolean {
    const mentions = occurrences(this.code(), name);
    const gone = [...this.removed, ...this.edits.filter(({ file }) => file === this.site.file)];
    const kept = mentions.filter((mention) => !gone.some((span) => encloses(span, mention)));
    return (
      kept.length === 1 && mentions.length > 1 && !this.edits.some(({ text }) => occurrences(text, name).length > 0)
    );
  }

  private setOption(options: Extract<Expression, { kind: 'object' }>, value: string): void {
    const name = options.properties.find(({ key }) => key?.kind === 'literal' && key.value === 'name');
    if (name) this.replace(this.spanOf(name.value.at), value);
    else this.insert(this.spanOf(options.at).start + 1, ` name: ${value}${options.properties.length > 0 ? ',' : ' '}`);
  }

  private required(word: string | undefined): string {
    this.lacksWord ||= word === undefined;
    return word ?? '';
  }
}
