import { beforeAll, expect, test } from 'vitest';
import type { Fixture } from '../../support/fixture';
import { disagreements } from './judge';
import { runOnSpring } from './realSpring';
import type { Report } from './report';

/** Runs the fixtures on real Spring together, and makes a test of each. */
export function confirmOnSpring(fixtures: Fixture[]) {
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
}
