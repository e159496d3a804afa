import { beforeAll, expect, test } from 'vitest';
import { type Fixture, loadFixtures } from '../../support/fixture';
import { disagreements } from './judge';
import { runOnSpring } from './realSpring';
import type { Report } from './report';

const chosen = new RegExp(process.env.FIXTURES ?? '', 'i');
const fixtures = loadFixtures('spring').filter(
  ({ title, files, options }) =>
    chosen.test(title) &&
    [...files.keys()].some((path) => /\.(java|xml)$/.test(path)) &&
    !/^skip \S/.test(options.get('oracle')?.[0] ?? ''),
);

let reports: Map<Fixture, Report>;
beforeAll(async () => {
  reports = await runOnSpring(fixtures);
});

for (const fixture of fixtures) {
  test(fixture.title, () => {
    const found = disagreements(fixture, reports.get(fixture) as Report);
    expect(found, found.join('\n')).toHaveLength(0);
  });
}
