import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { analyse } from '../../src/analysis/snapshot';
import { Workspace } from '../../src/workspace/workspace';
import { settingsOf } from '../support/analyse';
import { type Fixture, loadFixtures } from '../support/fixture';

/** The fixtures of each container. */
export const CORPUS = readdirSync(join(import.meta.dirname, '../fixtures'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => [name, loadFixtures(name)] as const)
  .filter(([, fixtures]) => fixtures.length > 0);

/** The seed is fixed so that a failure repeats; `PROPERTY_SEED` and `PROPERTY_RUNS` search further. */
export const RUNS = {
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.PROPERTY_RUNS ?? 100),
};

/** A failure shows the fixture's title in place of its whole text. */
export function anyOf(fixtures: Fixture[]) {
  return fc.constantFrom(...fixtures.map((fixture) => ({ ...fixture, [fc.toStringMethod]: () => fixture.title })));
}

export async function coldSnapshot(fixture: Fixture, files = fixture.files) {
  const settings = settingsOf(fixture);
  return analyse(await Workspace.of(files, Object.keys(settings.decorators)), settings);
}
