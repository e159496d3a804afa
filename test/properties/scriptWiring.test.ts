import { describe, test } from 'vitest';
import { inversifyProject, tsyringeProject } from '../../scripts/bench/bindingProjects';
import { generateProgram } from '../oracle/nest/generate';
import type { Random } from '../oracle/nest/random';
import { loadFixtures, parseFixture } from '../support/fixture';
import { INVERSIFY_VERSIONS, TSYRINGE_VERSIONS } from './bindingEffects';
import { type Files, forEachSeed } from './history';
import { NEST_VERSIONS } from './nestEffects';
import { BINDING_EDITS, editWiring, NEST_EDITS } from './scriptEdits';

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

function forAnyVersions(versions: Record<string, string[]>) {
  const pick = (paths: string[], random: Random) => new Map(paths.map((path) => [path, random.pick(versions[path])]));
  return forEachSeed(
    0.5,
    (random) => pick(Object.keys(versions), random),
    (files, random) => pick([random.pick([...files.keys()])], random),
  );
}

describe('after wiring edits, the result equals a cold one', () => {
  const editNest = (files: Files, random: Random) => editWiring(files, NEST_EDITS, random);
  const editBindings = (files: Files, random: Random) => editWiring(files, BINDING_EDITS, random);

  test('in random Nest applications', forEachSeed(0.25, anyNestProgram, editNest));
  test('in the Nest fixtures', forEachSeed(0.4, anyFixture('nest'), editNest));
  test('in the Inversify fixtures', forEachSeed(0.4, anyFixture('inversify'), editBindings));
  test('in the tsyringe fixtures', forEachSeed(0.4, anyFixture('tsyringe'), editBindings));
  test(
    'in a generated Inversify project',
    forEachSeed(0.1, () => inversifyProject(20).files, editBindings),
  );
  test(
    'in a generated tsyringe project',
    forEachSeed(0.1, () => tsyringeProject(20).files, editBindings),
  );

  describe('where code changes what other files have made', () => {
    test('in Nest', forAnyVersions(NEST_VERSIONS));
    test('in Inversify', forAnyVersions(INVERSIFY_VERSIONS));
    test('in tsyringe', forAnyVersions(TSYRINGE_VERSIONS));
  });
});
