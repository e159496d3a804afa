import { posix } from 'node:path';
import { compareText, memoize, uniqueBy } from '../../model/collections';
import type { Place } from '../../model/place';
import type { TypeScriptFacts } from '../../model/scriptFacts';
import { loadOrder } from '../../workspace/linking/typescript/loadOrder';
import { isTestFile } from '../../workspace/linking/typescript/testFiles';
import { filesWhere, remembered } from '../../workspace/memory/lifetimes';
import { optionsOf } from '../../workspace/values/choices';
import type { Invocation, Value } from '../../workspace/values/value';
import type { Workspace } from '../../workspace/workspace';
import { textMatches } from '../textMatches';
import type { Interpreter } from './interpreter';
import { classOfModule } from './reading/values';

export interface Root {
  /** A module class of the workspace, or a dynamic module of one. */
  readonly module: Value;
  readonly place: Place;
  /** The file that Node is started with, where that is clear. It decides the order in which files load. */
  readonly entry?: string;
}

const STARTERS = /\b(Nest|Command)Factory\b/;
const START_CALL =
  /^(@nestjs\/core NestFactory\.create(ApplicationContext|Microservice)?|nest-commander CommandFactory\.\w+)$/;

const wiringFiles = filesWhere('typescript', ({ mayDeclareWiring }) => mayDeclareWiring);

const importingNest = filesWhere('typescript', textMatches(/@nestjs\//));

const mentioningStarter = filesWhere('typescript', textMatches(/@nestjs\/core|nest-commander/));

const wiringFilesOutsideTests = remembered((workspace) => wiringFiles(workspace).filter((path) => !isTestFile(path)));

/** The files that may declare Nest wiring. Tests are left out, since they replace and mock providers at will. */
export function nestFiles(workspace: Workspace): readonly string[] {
  const importsNest = (file: string): boolean => importsOf(workspace, file).some((from) => from.startsWith('@nestjs/'));
  return importingNest(workspace).some(importsNest) ? wiringFilesOutsideTests(workspace) : [];
}

export function isStart({ callee }: Invocation): boolean {
  return callee.kind === 'library' && START_CALL.test(`${callee.package} ${callee.name}`);
}

/** Runs the start-up code, and gives what it hands to `NestFactory`. */
export function findRoots({ evaluator, starts }: Interpreter): Root[] {
  const { workspace } = evaluator;
  const starters = mentioningStarter(workspace).filter((file) => {
    const facts = isTestFile(file) ? undefined : workspace.facts(file, 'typescript');
    return facts && importsStarter(facts);
  });
  for (const file of starters) evaluator.run(file);
  for (const file of starters) evaluator.runUncalled(file, STARTERS);

  const roots = starts
    .filter(({ place }) => !isTestFile(place.file))
    .sort((a, b) => rankOf(a.place.file) - rankOf(b.place.file) || compareText(a.place.file, b.place.file))
    .flatMap(({ args: [given], place }) =>
      (given ? optionsOf(given) : []).map(({ value }) => ({ module: value, place })),
    )
    .filter(({ module }) => classOfModule(module).kind === 'class');
  // Scripts often start the same module as the server does.
  const distinct = uniqueBy(roots, ({ module }) => module);
  return distinct.map((root) => ({ ...root, entry: entryOf(workspace, root.place.file) }));
}

function importsOf(workspace: Workspace, file: string): string[] {
  return workspace.facts(file, 'typescript')?.imports.map(({ from }) => from) ?? [];
}

const importsStarter = memoize(({ imports }: TypeScriptFacts) =>
  imports.some(
    ({ from, names }) =>
      /^(@nestjs\/core|nest-commander)/.test(from) &&
      names.some(({ imported }) => imported === '*' || STARTERS.test(imported)),
  ),
);

function rankOf(file: string): number {
  return /(^|\/)(main|bootstrap)\.ts$/.test(file) ? 0 : 1;
}

/** A file that exports nothing can only be the entry itself. */
function entryOf(workspace: Workspace, file: string): string | undefined {
  if (workspace.facts(file, 'typescript')?.exports.length === 0 || posix.basename(file) === 'main.ts') return file;
  const siblings = ['main.ts', 'index.ts'].map((name) => posix.join(posix.dirname(file), name));
  return siblings.find((sibling) => loadOrder(workspace, [sibling]).includes(file));
}
