import { expect } from 'vitest';
import { workingFixes } from '../../src/analysis/fixes';
import { analyse, type Snapshot } from '../../src/analysis/snapshot';
import { graphToJson } from '../../src/features/exports/json';
import { DEFAULT_SETTINGS, type Settings } from '../../src/model/settings';
import { Workspace } from '../../src/workspace/workspace';
import { Random } from '../oracle/nest/random';
import { RUNS } from './corpus';

export type Files = Map<string, string>;
type Start = (random: Random) => Files | { files: Files; settings: Settings };
type Change = (files: Files, random: Random) => Files;

const STEPS = 8;

export async function cold(files: Files, settings = DEFAULT_SETTINGS) {
  return analyse(await Workspace.of(files, Object.keys(settings.decorators)), settings);
}

export async function edited({ workspace, settings }: Snapshot, change: Files) {
  return analyse(await workspace.with(change), settings);
}

export function forEachSeed(share: number, start: Start, change: Change) {
  return async () => {
    for (let run = 0; run < RUNS.numRuns * share; run++) {
      await expectEqualToCold(RUNS.seed * 100_000 + run, start, change);
    }
  };
}

/** Edits on and on, at times from an older snapshot, and tries fixes on snapshots that others have overtaken. */
async function expectEqualToCold(seed: number, start: Start, edit: Change) {
  const random = new Random(seed);
  const project = start(random);
  const { files, settings } = project instanceof Map ? { files: project, settings: DEFAULT_SETTINGS } : project;
  const history = [{ files, snapshot: await cold(files, settings) }];
  for (let step = 0; step < STEPS; step++) {
    const earlier = random.chance(0.2) ? random.pick(history) : history[step];
    const change = random.chance(0.15) ? comingOrGoing(files, earlier.files, random) : edit(earlier.files, random);
    const next = { files: applied(earlier.files, change), snapshot: await edited(earlier.snapshot, change) };
    history.push(next);
    expect(next.snapshot.failures, `seed ${seed}`).toEqual([]);
    expect(graphToJson(next.snapshot), `seed ${seed}`).toBe(graphToJson(await cold(next.files, settings)));
    if (random.chance(0.7)) continue;
    const older = random.pick(history);
    const fresh = await cold(older.files, settings);
    expect(await firstFixes(older.snapshot), `seed ${seed}`).toEqual(await firstFixes(fresh));
    expect(graphToJson(older.snapshot), `seed ${seed}`).toBe(graphToJson(fresh));
  }
}

/** Brings back a file that is gone, or else deletes one. */
function comingOrGoing(originals: Files, files: Files, random: Random): Files {
  const gone = [...originals].filter(([path]) => !files.has(path));
  if (gone.length > 0) return new Map([random.pick(gone)]);
  return new Map(files.size > 2 ? [[random.pick([...files.keys()]), undefined]] : []);
}

function applied(files: Files, change: Files): Files {
  return new Map([...new Map([...files, ...change])].filter(([, text]) => text !== undefined));
}

async function firstFixes(snapshot: Snapshot) {
  const finding = snapshot.findings.find(({ proposeFixes }) => proposeFixes);
  return finding && workingFixes(snapshot, finding);
}
