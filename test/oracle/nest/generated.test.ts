import { expect, test } from 'vitest';
import { analyseFixture } from '../../support/analyse';
import { parseFixture } from '../../support/fixture';
import { compileProjects } from '../node/compile';
import { bootNest } from './boot';
import { disagreements } from './compare';
import { generateProgram } from './generate';

const PROGRAMS = Number(process.env.PROGRAMS ?? 100);
const FIRST_SEED = Number(process.env.SEED ?? 1);
const BATCH = 100;

test.for([
  { version: '11.2.14', packageSet: '.' },
  { version: '12.7.0', packageSet: 'nest-12' },
])(`${PROGRAMS} random module graphs agree with Nest $version`, async ({ version, packageSet }) => {
  const differences: string[] = [];
  const tally = { started: 0, failed: 0, points: 0 };
  for (let done = 0; done < PROGRAMS; done += BATCH) {
    const seeds = Array.from({ length: Math.min(BATCH, PROGRAMS - done) }, (_, index) => FIRST_SEED + done + index);
    const texts = seeds.map((seed) => generateProgram(seed, version));
    const fixtures = texts.map((text) => parseFixture(text));
    const projects = compileProjects(
      fixtures.map(({ files }) => files),
      { packageSet },
    );
    for (const [index, seed] of seeds.entries()) {
      const [real, snapshot] = [await bootNest(projects[index]), await analyseFixture(fixtures[index])];
      const { injections } = snapshot.graph.containers[0];
      const undecided = injections.filter(({ resolution }) => /unknown|conditional/.test(resolution.status));
      const problems = [...disagreements(snapshot, real), ...undecided.map(({ id }) => `${id} is undecided`)];
      if (problems.length > 0)
        differences.push([`seed ${seed}`, ...problems, PROGRAMS === 1 ? texts[index] : ''].join('\n'));
      tally[real.failure ? 'failed' : 'started']++;
      tally.points += real.beans ? injections.length : 0;
    }
  }
  console.log(`Nest ${version}: ${tally.started} started, ${tally.failed} failed, ${tally.points} points compared.`);
  expect(differences.join('\n')).toBe('');
});
