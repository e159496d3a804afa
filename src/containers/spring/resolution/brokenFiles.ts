import { lazy } from '../../../model/collections';
import { type Anchor, FILE_START, type Note, type Span } from '../../../model/place';
import type { Declaration } from '../../../model/types';
import { erasedClass } from '../../../workspace/linking/hierarchy';
import { linkerFor } from '../../../workspace/linking/linkers';
import { remembered } from '../../../workspace/memory/lifetimes';
import { folderOf } from '../../../workspace/modules/paths';
import type { SourceFile } from '../../../workspace/sourceFile';
import type { Workspace } from '../../../workspace/workspace';
import { perContext } from '../registry/memos';
import { fittingClasses } from './nearMisses';
import { type Choice, keptBy } from './outcome';
import type { Search } from './search';

/** Where a syntax error lies. A class's header holds its annotations and supertypes. */
type Part = 'imports' | 'header' | 'member';

const IMPORT_LINE = /^\s*(?:import|package)\b/;
const BRINGS_OTHER_BEANS = /@(?:SpringBootApplication|\w*Scans?|Import\w*|Enable\w+|ContextConfiguration)\b/;

/** While a file has a syntax error, the bean may stand in the part that was lost. `classes` would fit the point. */
export function suppliersInBrokenFiles(search: Search, classes: readonly Declaration[]): Note[] {
  const { context, point, request } = search;
  const words = [...classes.map(({ facts }) => facts.name), ...(point.beanName ? [point.beanName] : [])];
  const files = new Set([...brokenFiles(context.dialect.workspace), ...(request.required ? brokenBases(context) : [])]);
  return [...files]
    .filter((file) => words.some((word) => declares(file, word)) || headerMayFit(search, file, classes))
    .map(noteOn);
}

/** The part that was lost may hold a `@Primary`, or a condition on one of the rivals. */
export function tieBreakersInBrokenFiles(search: Search, tie: Choice): Note[] {
  const { context, request } = search;
  const { workspace } = context.dialect;
  const classes = lazy(() => fittingClasses(context, request.element ?? request.type));
  const marksRival = (file: SourceFile): boolean =>
    keptBy(tie).some(
      ({ place, factory }) =>
        place.file === file.path && (factory || brokenParts(workspace, file).some((part) => part !== 'member')),
    );
  return brokenFiles(workspace)
    .filter((file) => marksRival(file) || headerMayFit(search, file, classes()))
    .map(noteOn);
}

const textIfBroken = (file: SourceFile): string | undefined => (file.knownProblems.length > 0 ? file.text : undefined);

const brokenFiles = remembered((workspace) =>
  (['java', 'typescript', 'xml'] as const)
    .flatMap((kind) => workspace.filesByAspect(kind, textIfBroken))
    .filter((file) => workspace.problemsIn(file).length > 0),
);

/** A class without annotations is not reported, yet may be a bean's class or pass its supertypes on to one. */
const brokenBases = perContext(({ dialect: { types, workspace }, registry }): SourceFile[] => {
  const files = new Set<string>();
  for (const { type } of registry.definitions) {
    const own = type && erasedClass(type);
    for (const { declaration } of own?.declaration ? types.ancestry(own).types : []) {
      if (declaration) files.add(declaration.file);
    }
  }
  return [...files].flatMap((path) => (workspace.aspectOf(path, textIfBroken) && workspace.file(path)) || []);
});

function declares({ text }: SourceFile, word: string): boolean {
  const name = patternFor(word);
  return new RegExp(
    `\\b(class|record|implements|extends|new|Bean)\\b[^{};]{0,2000}\\b${name}\\b|\\b(class|id|name)\\s*=\\s*"[^"]*\\b${name}\\b`,
    'u',
  ).test(text);
}

/** A broken header may have named any type that its file can see, or have scanned for any bean. */
function headerMayFit({ context, point }: Search, file: SourceFile, classes: readonly Declaration[]): boolean {
  const { application, dialect } = context;
  const { path, text, format } = file;
  if (format.kind !== application.language || (format.kind === 'java' && !application.classpath.includes(path)))
    return false;
  const parts = brokenParts(dialect.workspace, file);
  if (parts.some((part) => part !== 'member') && BRINGS_OTHER_BEANS.test(text)) return true;
  if (!parts.includes('header')) return false;
  if (path === point.place.file && declarationsIn(dialect.workspace, file).length === 1) return false;
  const sees = ({ facts, file: home, packageName }: Declaration): boolean =>
    new RegExp(`\\b${patternFor(facts.name)}\\b`, 'u').test(text) ||
    (format.kind === 'java' && (folderOf(home) === folderOf(path) || text.includes(`${packageName}.*`)));
  return classes.some(sees) || (point.beanName !== undefined && isNamedLike(path, point.beanName));
}

function brokenParts(workspace: Workspace, file: SourceFile): Part[] {
  const spanOf = (anchor: Anchor): Span => workspace.spanOf({ file: file.path, anchor });
  const classes = declarationsIn(workspace, file).map(
    ({ facts }) => [spanOf(facts.nameAt), spanOf(facts.bodyAt)] as const,
  );
  return file.knownProblems.map(({ at }) => {
    const { start } = spanOf(at);
    if (classes.some(([name]) => name.start === start)) return 'header';
    if (classes.some(([, body]) => body.start <= start && start < body.end && file.text[body.start] === '{'))
      return 'member';
    return IMPORT_LINE.test(file.text.slice(file.text.lastIndexOf('\n', start) + 1)) ? 'imports' : 'header';
  });
}

function declarationsIn(workspace: Workspace, { path, format: { kind } }: SourceFile): readonly Declaration[] {
  return kind === 'java' || kind === 'typescript' ? linkerFor(workspace, kind).declarationsIn(path) : [];
}

function isNamedLike(path: string, beanName: string): boolean {
  return `/${path}`.toLowerCase().includes(`/${beanName.toLowerCase()}.`);
}

function patternFor(word: string): string {
  return word.replace(/[^\p{L}\d_]/gu, '.');
}

function noteOn({ path }: SourceFile): Note {
  return { text: `${path} has a syntax error`, place: { file: path, anchor: FILE_START } };
}
