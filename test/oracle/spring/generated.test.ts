import { beforeAll, expect, test } from 'vitest';
import { type Fixture, parseFixture } from '../../support/fixture';
import { differences } from './generator/compare';
import { sourceOf } from './generator/source';
import { wiringOf } from './generator/wiring';
import { runOnSpring } from './realSpring';
import type { Report } from './report';

const firstSeed = Number(process.env.SEED ?? 1);
const programs = Array.from({ length: Number(process.env.PROGRAMS ?? 100) }, (_, index) => {
  const source = sourceOf(wiringOf(firstSeed + index));
  return { source, fixture: parseFixture(source, `seed ${firstSeed + index}`) };
});

let reports: Map<Fixture, Report>;
beforeAll(async () => {
  reports = await runOnSpring(programs.map(({ fixture }) => fixture));
});

for (const { source, fixture } of programs) {
  test(`Beanlens and Spring agree on ${fixture.title}`, async () => {
    const found = await differences(fixture, reports.get(fixture) as Report);
    expect(found, `${found.join('\n')}\n\n${source}`).toHaveLength(0);
  });
}
