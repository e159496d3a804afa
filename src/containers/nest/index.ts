import { posix } from 'node:path';
import { groupBy, lazy, memoize } from '../../model/collections';
import type { WorkspacePackage } from '../../workspace/linking/typescript/projects';
import { lasting } from '../../workspace/memory/lifetimes';
import type { Value } from '../../workspace/values/value';
import type { Workspace } from '../../workspace/workspace';
import type { ContainerKind } from '../containerKind';
import { type ModuleForm, offersByToken } from './catalogue';
import { containerOf, type NestContainer } from './container';
import { Interpreter } from './interpreter';
import type { Reading } from './reading/reading';
import { findRoots, nestFiles, type Root } from './roots';
import type { Application, ModuleGraph } from './wiring/application';
import { scanModules } from './wiring/scan';

export const nest: ContainerKind = { name: 'NestJS', resolve };

type Scanned = Omit<Application, 'offers'>;

/** Finds the modules below these roots. */
type Scan = (reading: Reading, roots: readonly Value[]) => ModuleGraph;

const memory = lasting((live) => ({ interpreter: new Interpreter(live), latest: [] as readonly NestContainer[] }));

function resolve(workspace: Workspace): readonly NestContainer[] {
  const files = nestFiles(workspace);
  if (files.length === 0) return [];
  const kept = memory(workspace);
  const earlier = new Map(kept.latest.map(({ id, wiring }) => [id, wiring]));
  const nodes = groupBy(
    kept.latest.flatMap(({ wiring }) => wiring.application.modules),
    ({ definition }) => definition,
  );
  const scan: Scan = (reading, roots) => scanModules(reading, roots, nodes);
  kept.latest = kept.interpreter.run(() =>
    applicationsIn(files, kept.interpreter, scan).map((one) => containerOf(one, earlier.get(one.id))),
  );
  return kept.latest;
}

function applicationsIn(files: readonly string[], interpreter: Interpreter, scan: Scan): Application[] {
  const roots = findRoots(interpreter);
  for (const file of files) interpreter.runOwnDecorators(file);
  const scanned = roots.map((root) => scanApplication(root, interpreter, scan));

  // These calls come last, since a static method may change what a later call of it gives.
  const forms = interpreter.moduleForms(files);
  for (const root of conventionalRoots(forms, classesIn(scanned)))
    scanned.push(scanApplication(root, interpreter, scan));
  return withOffers(
    withDistinctNames([...scanned, ...scanLibraries(forms, classesIn(scanned), interpreter, scan)]),
    forms,
  );
}

function classesIn(applications: readonly Scanned[]): Set<unknown> {
  return new Set(applications.flatMap(({ modules }) => modules.map(({ definition }) => definition.cls)));
}

function withOffers(applications: readonly Scanned[], forms: readonly ModuleForm[]): Application[] {
  const offersOf = memoize((reading: Reading) => lazy(() => offersByToken(reading, forms)));
  return applications.map((one) => ({ ...one, offers: offersOf(one.reading) }));
}

function scanApplication({ module, place, entry }: Root, interpreter: Interpreter, scan: Scan): Scanned {
  const reading = interpreter.readingAt(place.file);
  const { name, place: declared } = reading.moduleOf(module);
  return {
    ...scan(reading, [module]),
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
  interpreter: Interpreter,
  scan: Scan,
): Scanned[] {
  const homeOf = ({ cls }: ModuleForm): WorkspacePackage | undefined =>
    interpreter.evaluator.linker.projects.packagesAround(cls.place.file)[0];
  const unreached = forms.filter(({ cls }) => !reached.has(cls));
  return Array.from(groupBy(unreached, homeOf), ([home, own]) => {
    const reading = interpreter.readingAt(home?.file ?? '');
    const mine = new Set<unknown>(own.map(({ cls }) => cls));
    const modules = scan(
      reading,
      libraryRoots(reading, own).map(({ module }) => module),
    );
    const name = home?.facts.name ?? 'Nest modules';
    return {
      ...modules,
      id: `nest:${home?.file ?? 'modules'}`,
      name: `${name} (no application)`,
      reading,
      isLibrary: true,
      ownClasses: mine,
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
