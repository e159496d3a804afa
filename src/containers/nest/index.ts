import { posix } from 'node:path';
import { getOrCreate, groupBy, lazy, memoize } from '../../model/collections';
import type { WorkspacePackage } from '../../workspace/linking/typescript/projects';
import type { Evaluator } from '../../workspace/values/evaluator';
import type { Workspace } from '../../workspace/workspace';
import type { ContainerKind } from '../containerKind';
import { type ModuleForm, moduleForms, offersByToken } from './catalogue';
import { containerOf, type NestContainer } from './container';
import { runOwnDecorators } from './reading/decorators';
import { Reading } from './reading/reading';
import { findRoots, nestFiles, type Root } from './roots';
import { nestVersionAt } from './version';
import type { Application } from './wiring/application';
import { scanModules } from './wiring/scan';

export const nest: ContainerKind = { name: 'NestJS', resolve };

type Scanned = Omit<Application, 'offers'>;

function resolve(workspace: Workspace): NestContainer[] {
  const files = nestFiles(workspace);
  if (files.length === 0) return [];
  const { evaluator, roots } = findRoots(workspace, files);
  runOwnDecorators(evaluator, files);
  const readingAt = readingsOf(evaluator);
  const scanned = roots.map((root) => scanApplication(root, readingAt(root.place.file)));

  // These calls come last, since a static method may change what a later call of it gives.
  const forms = moduleForms(evaluator, files);
  const reached = (): Set<unknown> =>
    new Set(scanned.flatMap(({ modules }) => modules.map(({ definition }) => definition.cls)));
  for (const root of conventionalRoots(forms, reached()))
    scanned.push(scanApplication(root, readingAt(root.place.file)));
  const libraries = scanLibraries(forms, reached(), readingAt, evaluator);

  const offersOf = memoize((reading: Reading) => lazy(() => offersByToken(reading, forms)));
  return withDistinctNames([...scanned, ...libraries]).map((one) =>
    containerOf({ ...one, offers: offersOf(one.reading) }),
  );
}

function readingsOf(evaluator: Evaluator): (file: string) => Reading {
  const readings = new Map<string, Reading>();
  return (file) => {
    const version = nestVersionAt(evaluator.workspace, file);
    return getOrCreate(readings, JSON.stringify(version), () => new Reading(evaluator.workspace, evaluator, version));
  };
}

function scanApplication({ module, place, entry }: Root, reading: Reading): Scanned {
  const { name, place: declared } = reading.moduleOf(module);
  return {
    ...scanModules(reading, [module]),
    id: `nest:${declared.file}#${name}`,
    name,
    place,
    entry,
    reading,
    isLibrary: false,
  };
}

/** An `AppModule` that nothing is seen to start or import is started by other code, such as a serverless adapter. */
function conventionalRoots(forms: readonly ModuleForm[], reached: ReadonlySet<unknown>): Root[] {
  const dynamic = new Set(forms.filter(({ method }) => method).map(({ cls }) => cls));
  return forms
    .filter(({ cls }) => cls.declaration.facts.name === 'AppModule' && !reached.has(cls) && !dynamic.has(cls))
    .map(({ cls }) => ({ module: cls, place: cls.place, entry: cls.place.file }));
}

/** The modules that no application reaches make one container for each package. */
function scanLibraries(
  forms: readonly ModuleForm[],
  reached: ReadonlySet<unknown>,
  readingAt: (file: string) => Reading,
  { linker }: Evaluator,
): Scanned[] {
  const homeOf = ({ cls }: ModuleForm): WorkspacePackage | undefined =>
    linker.projects.packagesAround(cls.place.file)[0];
  const unreached = forms.filter(({ cls }) => !reached.has(cls));
  return Array.from(groupBy(unreached, homeOf), ([home, own]) => {
    const reading = readingAt(home?.file ?? '');
    const mine = new Set<unknown>(own.map(({ cls }) => cls));
    const modules = scanModules(
      reading,
      libraryRoots(reading, own).map(({ module }) => module),
    );
    const name = home?.facts.name ?? 'Nest modules';
    const isBorrowed = (cls: unknown): boolean => !mine.has(cls);
    return {
      ...modules,
      id: `nest:${home?.file ?? 'modules'}`,
      name: `${name} (no application)`,
      reading,
      isLibrary: true,
      isBorrowed,
    };
  });
}

/** Each class once, in its first dynamic form if it has one. One that another imports comes in that way. */
function libraryRoots(reading: Reading, forms: readonly ModuleForm[]): ModuleForm[] {
  const chosen = [...groupBy(forms, ({ cls }) => cls).values()].flatMap(([bare, dynamic]) => dynamic ?? bare ?? []);
  const imported = new Set(
    chosen.flatMap(({ module }) =>
      reading.moduleOf(module).imports.flatMap((entry) => (entry.forward ? [] : [reading.moduleOf(entry.module).cls])),
    ),
  );
  return chosen.filter(({ cls }) => !imported.has(cls));
}

/** A monorepo has many an `AppModule`, and one module may be started in several forms. */
function withDistinctNames(applications: readonly Scanned[]): Scanned[] {
  const byName = groupBy(applications, ({ name }) => name);
  const byId = groupBy(applications, ({ id }) => id);
  return applications.map((application) => {
    const { id, name, place } = application;
    const position = byId.get(id)?.indexOf(application) ?? 0;
    const folder = posix.dirname(place?.file ?? '').replace(/\/src$/, '');
    const isShared = (byName.get(name)?.length ?? 0) > 1 && folder !== '.';
    return {
      ...application,
      id: position > 0 ? `${id}~${position + 1}` : id,
      name: isShared ? `${name} (${folder})` : name,
    };
  });
}
