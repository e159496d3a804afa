import { lazy } from '../../../model/collections';
import type { AnnotationFacts } from '../../../model/declarations';
import type { Anchor, Span, TextEdit } from '../../../model/place';
import type { ImportFacts } from '../../../model/scriptFacts';
import type { Settings } from '../../../model/settings';
import { SPRING_DECORATORS } from '../../../model/springVocabulary';
import { typeScriptLinker } from '../../../workspace/linking/typescript';
import type { Names, NameTarget } from '../../../workspace/linking/typescript/names';
import type { Workspace } from '../../../workspace/workspace';
import { type Site, sitesIn } from '../../edits/site';
import { quoted, remove } from '../../edits/text';
import { importName, quoteOf } from '../../edits/typescriptImports';
import type { Vocabulary, Word } from './vocabulary';
import { lastPart } from '../../../workspace/linking/java/names';

/** A Spring-style decorator that is already written. New ones come from where it does, and are written like it. */
interface Sample {
  readonly file: string;
  readonly decorator: AnnotationFacts;
}

/** What a decorator calls its first parameter, and a factory of decorators does not. */
const DECORATED = /^_*(target|ctor|constructor|cls|clazz|klass|proto|prototype)$/i;

/** `neighbour` is a decorated class of the same container, for a file that has no decorator to go by. */
export class DecoratorVocabulary implements Vocabulary {
  private readonly names: Names;
  private readonly imports = new Map<string, readonly TextEdit[]>();
  private readonly samples = lazy(() => {
    const own = this.samplesIn(this.site);
    return own.length > 0 || !this.neighbour ? own : this.samplesIn(this.neighbour);
  });

  constructor(
    private readonly workspace: Workspace,
    private readonly site: Site,
    private readonly ownNames: Settings['decorators'],
    private readonly neighbour?: Site,
  ) {
    this.names = typeScriptLinker(workspace).names;
  }

  /** A library is not taken on trust for a type, since few have Spring's. */
  typeName(word: Word): string | undefined {
    if (this.isInScope(word)) return word;
    const target = this.besideSamples(word).find(({ kind }) => kind === 'declared') ?? this.importedElsewhere(word);
    return target && this.imported(target, 'type ');
  }

  annotation(word: Word, args?: string): string | undefined {
    if (this.site.method && this.site.variable && !this.decoratesParameters()) return undefined;
    const spellings = [...Object.keys(this.ownNames).filter((own) => this.ownNames[own] === word), word];
    for (const spelling of spellings) {
      const target = this.sourceOf(spelling, spelling === word);
      const name = target && (this.isInScope(spelling) ? spelling : this.imported(target, ''));
      if (name) return `@${name}${args || this.isFactory(spelling, target) ? `(${args ?? ''})` : ''}`;
    }
    return undefined;
  }

  /** The file must already know it. */
  className(key: string): string {
    return key.replace(/.*#/, '');
  }

  /** Standard decorators cannot stand on a parameter. */
  decoratesParameters(): boolean {
    const { experimentalDecorators, incomplete } = typeScriptLinker(this.workspace).projects.optionsFor(this.site.file);
    const isDone = sitesIn(this.site).some(({ method, variable }) => method && variable?.annotations.length);
    return isDone || (experimentalDecorators ?? incomplete ?? false);
  }

  meaningOf(decorator: AnnotationFacts, file = this.site.file): string {
    const target = this.names.resolve(decorator.name, file, 'value');
    const name = lastPart('name' in target && target.name !== 'default' ? target.name : decorator.name);
    return (Object.hasOwn(this.ownNames, name) && this.ownNames[name]) || name;
  }

  string(value: string): string {
    return quoted(value, quoteOf(this.workspace, this.site.file));
  }

  importEdits(isUnused: (name: string) => boolean): TextEdit[] {
    const added = [...this.imports.values()].flat();
    const { file } = this.site;
    const imports = added.length > 0 ? [] : (this.workspace.facts(file, 'typescript')?.imports ?? []);
    return [...added, ...imports.flatMap((entry) => this.withoutUnused(entry, isUnused))];
  }

  private withoutUnused({ names, at, bracesAt }: ImportFacts, isUnused: (name: string) => boolean): TextEdit[] {
    const { file } = this.site;
    const spanOf = (anchor: Anchor): Span => this.workspace.spanOf({ file, anchor });
    const index = names.findIndex(({ local }) => isUnused(local));
    const [previous, unused, next] = [names[index - 1], names[index], names[index + 1]];
    if (!unused) return [];
    if (names.length === 1) return [remove(this.workspace, file, spanOf(at))];
    if (bracesAt === undefined || names.some(({ imported }) => imported === 'default')) return [];
    const { start, end } = spanOf(unused.at);
    if (next) return [{ file, start, end: spanOf(next.at).start, text: '' }];
    return [{ file, start: previous ? spanOf(previous.at).end : start, end, text: '' }];
  }

  private samplesIn(site: Site): Sample[] {
    return sitesIn(site)
      .flatMap(({ declared }) => declared.annotations.map((decorator) => ({ file: site.file, decorator })))
      .filter(({ file, decorator }) => SPRING_DECORATORS.includes(this.meaningOf(decorator, file)));
  }

  private isInScope(name: string): boolean {
    return this.names.resolve(name, this.site.file, 'value').kind !== 'global';
  }

  /** What a library exports cannot be seen, so one that has a sample is trusted to have Spring's other names. */
  private sourceOf(name: string, trustLibraries: boolean): NameTarget | undefined {
    if (this.isInScope(name)) return this.names.resolve(name, this.site.file, 'value');
    const beside = this.besideSamples(name);
    return (
      beside.find(({ kind }) => kind === 'declared') ??
      beside.find(({ kind }) => trustLibraries && (kind === 'library' || kind === 'global')) ??
      this.importedElsewhere(name) ??
      this.exportedElsewhere(name)
    );
  }

  /** What the name would mean if it came from where each sample does. */
  private besideSamples(name: string): NameTarget[] {
    return this.samples().flatMap(({ file, decorator }): NameTarget[] => {
      const entry = this.names.scopeOf(file)?.imports.get(decorator.name.split('.')[0] ?? '');
      if (entry) return [this.names.resolveImport(name, entry.from, file, 'value')];
      const target = this.names.resolve(name, file, 'value');
      const isAmbient = this.names.resolve(decorator.name, file, 'value').kind === 'global';
      return target.kind !== 'global' || isAmbient ? [target] : [];
    });
  }

  private importedElsewhere(name: string): NameTarget | undefined {
    const [home] = this.besideSamples(name).filter((target) => target.kind === 'library');
    return this.search(name, (file) => {
      const target = this.names.resolve(name, file, 'value');
      const isKin = target.kind === 'library' && target.package === home?.package;
      return this.names.scopeOf(file)?.imports.has(name) && (isKin || target.kind === 'declared') ? target : undefined;
    });
  }

  /** For projects that keep each decorator in a file of its own. */
  private exportedElsewhere(name: string): NameTarget | undefined {
    return this.search(name, (file) =>
      this.names.scopeOf(file)?.variables.has(name) && this.names.exportOf(file, name, 'value').kind === 'declared'
        ? { kind: 'declared', file, name }
        : undefined,
    );
  }

  private search<T>(text: string, find: (file: string) => T | undefined): T | undefined {
    for (const file of this.workspace.files('typescript')) {
      const found = file.text.includes(text) ? find(file.path) : undefined;
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private imported(target: NameTarget, keyword: '' | 'type '): string | undefined {
    if (target.kind === 'global') return target.name;
    if (target.kind !== 'declared' && target.kind !== 'library') return undefined;
    const { name, edits } = importName(this.workspace, this.site.file, target);
    const marked = edits.map((edit) => ({ ...edit, text: edit.text.replace(name, keyword + name) }));
    this.imports.set(name, marked);
    return name;
  }

  /** `@Primary()` or `@Primary`: as it is used, else as it is declared, else as the samples are. */
  private isFactory(name: string, target: NameTarget): boolean {
    const value = target.kind === 'declared' ? this.names.scopeOf(target.file)?.variables.get(target.name) : undefined;
    const use = new RegExp(`(?<=^|[\\s(])@${name}\\b(?=(\\()|\\s+(?:@|export|class|private|readonly|\\w+[!?:(]))`);
    const written = this.search(`@${name}`, (file) => use.exec(this.workspace.file(file)?.text ?? '') ?? undefined);
    if (written) return written[1] !== undefined;
    if (value?.kind === 'function')
      return value.parameters.length < 2 && !DECORATED.test(value.parameters[0]?.name ?? '');
    return this.samples().every(({ file, decorator }) =>
      this.workspace.textAt({ file, anchor: decorator.at }).endsWith(')'),
    );
  }
}
