import { beforeAll, describe, expect, test } from 'vitest';
import { groupBy } from '../../../src/model/collections';
import { checkFixture } from '../../support/checkFixture';
import { type Fixture, loadFixtures } from '../../support/fixture';
import { type CompiledProject, compileProjects } from '../node/compile';
import { bootNest } from './boot';
import { disagreements } from './compare';

const LIBRARIES = 'nest-libraries';

/** The locked packages that a fixture runs against: those of the major version that it names, or the libraries. */
function packageSetOf({ files }: Fixture) {
  const major = /"@nestjs\/core": "\D*(10|12)\./.exec(files.get('package.json') ?? '')?.[1];
  if (major) return `nest-${major}`;
  return [...files.values()].some((text) => /'@nestjs\/(?!common|core|testing)/.test(text)) ? LIBRARIES : '.';
}

const confirmable = loadFixtures('nest').filter(({ options }) => !options.has('oracle'));

describe.each([...groupBy(confirmable, packageSetOf)])('real Nest, packages %s', (packageSet, fixtures) => {
  let projects: CompiledProject[];
  beforeAll(() => {
    projects = compileProjects(
      fixtures.map(({ files }) => files),
      { packageSet },
    );
  });

  // The analysis meets the expectations, and Nest agrees with all of the analysis: so Nest meets them too.
  test.for(fixtures)('$title', async (fixture) => {
    const real = await bootNest(projects[fixtures.indexOf(fixture)], packageSet === LIBRARIES);
    expect(disagreements(await checkFixture(fixture), real)).toEqual([]);
  });
});
