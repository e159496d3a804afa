import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { nestProject } from '../../scripts/bench/projects';
import { workingFixes } from '../../src/analysis/fixes';
import { analyse, type Snapshot } from '../../src/analysis/snapshot';
import { graphToJson } from '../../src/features/exports/json';
import { DEFAULT_SETTINGS } from '../../src/model/settings';
import { Workspace } from '../../src/workspace/workspace';
import { generateProgram } from '../oracle/nest/generate';
import { Random } from '../oracle/nest/random';
import { loadFixtures, parseFixture } from '../support/fixture';
import { RUNS } from './corpus';
import { BINDING_EDITS, editWiring, NEST_EDITS } from './scriptEdits';
import { VERSIONS } from './scriptEffects';

type Files = Map<string, string>;

const STEPS = 8;

const cold = async (files: Files) => analyse(await Workspace.of(files), DEFAULT_SETTINGS);

const edited = async ({ workspace, settings }: Snapshot, change: Files) =>
  analyse(await workspace.with(change), settings);

async function firstFixes(snapshot: Snapshot) {
  const finding = snapshot.findings.find(({ proposeFixes }) => proposeFixes);
  return finding && workingFixes(snapshot, finding);
}

/** Edits on and on, at times from an older snapshot, and tries fixes on snapshots that others have overtaken. */
async function expectEqualToCold(
  seed: number,
  start: (random: Random) => Files,
  edit: (files: Files, random: Random) => Files,
) {
  const random = new Random(seed);
  const files = start(random);
  const history = [{ files, snapshot: await cold(files) }];
  for (let step = 0; step < STEPS; step++) {
    const earlier = random.chance(0.2) ? random.pick(history) : history[step];
    const change = edit(earlier.files, random);
    const next = { files: new Map([...earlier.files, ...change]), snapshot: await edited(earlier.snapshot, change) };
    history.push(next);
    expect(next.snapshot.failures, `seed ${seed}`).toEqual([]);
    expect(graphToJson(next.snapshot), `seed ${seed}`).toBe(graphToJson(await cold(next.files)));
    if (random.chance(0.7)) continue;
    const older = random.pick(history);
    const fresh = await cold(older.files);
    expect(await firstFixes(older.snapshot), `seed ${seed}`).toEqual(await firstFixes(fresh));
    expect(graphToJson(older.snapshot), `seed ${seed}`).toBe(graphToJson(fresh));
  }
}

function forEachSeed(share: number, ...rest: [(random: Random) => Files, (files: Files, random: Random) => Files]) {
  return async () => {
    for (let run = 0; run < RUNS.numRuns * share; run++) await expectEqualToCold(RUNS.seed * 100_000 + run, ...rest);
  };
}

/** A project of one file keeps nothing across an edit. */
const hasSeveralFiles = (files: Files) => [...files.keys()].filter((path) => path.endsWith('.ts')).length > 1;

function anyFixture(kind: string) {
  const projects = loadFixtures(kind)
    .map(({ files }) => files)
    .filter(hasSeveralFiles);
  return (random: Random) => random.pick(projects);
}

function anyNestProgram(random: Random): Files {
  const { files } = parseFixture(generateProgram(random.between(1, 1e9), random.pick(['10.4.0', '11.2.14', '12.7.0'])));
  return hasSeveralFiles(files) ? files : anyNestProgram(random);
}

function anyVersions(paths: string[], random: Random) {
  return new Map(paths.map((path) => [path, random.pick(VERSIONS[path])]));
}

describe('after wiring edits, the result equals a cold one', () => {
  const editNest = (files: Files, random: Random) => editWiring(files, NEST_EDITS, random);
  const editBindings = (files: Files, random: Random) => editWiring(files, BINDING_EDITS, random);

  test('in random Nest applications', forEachSeed(0.4, anyNestProgram, editNest));
  test('in the Nest fixtures', forEachSeed(0.4, anyFixture('nest'), editNest));
  test('in the Inversify fixtures', forEachSeed(0.4, anyFixture('inversify'), editBindings));
  test('in the tsyringe fixtures', forEachSeed(0.4, anyFixture('tsyringe'), editBindings));
  test(
    'where code changes what other files have made',
    forEachSeed(
      0.6,
      (random) => anyVersions(Object.keys(VERSIONS), random),
      (files, random) => anyVersions([random.pick([...files.keys()])], random),
    ),
  );
});

describe.each([['Nest', nestProject]])('a generated %s project', (_, generate) => {
  const project = generate(1000);
  const editOf = (round: number) => new Map([project.edited(round * 37, 'wiring', round)]);

  test('keeps most of its graph across an edit', async () => {
    const before = await cold(project.files);
    const after = await edited(before, editOf(7));
    const [old, fresh] = [before, after].map(({ graph }) => graph.containers[0].injections);
    const known = new Set(old);
    expect(fresh.filter((injection) => known.has(injection)).length).toBeGreaterThan(fresh.length / 2);
  });

  test('lets go of earlier revisions', async () => {
    setFlagsFromString('--expose-gc');
    let snapshot = await cold(project.files);
    const earlier = [];
    for (let round = 0; round < 6; round++) {
      snapshot = await edited(snapshot, editOf(round));
      const { workspace, graph } = snapshot;
      if (round < 3) earlier.push(new WeakRef(workspace), new WeakRef(graph.containers[0]));
    }
    await setImmediate();
    runInNewContext('gc')();
    expect(earlier.filter((reference) => reference.deref())).toEqual([]);
    expect(snapshot.findings).toEqual([]);
  });
});
