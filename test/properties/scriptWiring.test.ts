import { describe, test } from 'vitest';
import { generateProgram } from '../oracle/nest/generate';
import type { Random } from '../oracle/nest/random';
import { loadFixtures, parseFixture } from '../support/fixture';
import { type Files, forEachSeed } from './history';
import { BINDING_EDITS, editWiring, NEST_EDITS } from './scriptEdits';
import { VERSIONS } from './scriptEffects';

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
