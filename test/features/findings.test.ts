import { expect, test, vi } from 'vitest';
import { findingKey, fixesFor } from '../../src/features/findings';
import { analyseFixture } from '../support/analyse';
import { orders } from './cursor';

const AMBIGUOUS = orders('@Autowired Notifier notifier;');

test('each fix is tried once for a snapshot, and a cancelled search resumes where it stopped', async () => {
  const snapshot = await analyseFixture(AMBIGUOUS);
  const [finding] = snapshot.findings;
  const trials = vi.spyOn(snapshot.workspace, 'with');

  expect(await fixesFor(snapshot, finding, () => trials.mock.calls.length === 2)).toEqual([]);
  expect(trials).toHaveBeenCalledTimes(2);
  const fixes = await fixesFor(snapshot, finding, () => false);
  expect(fixes.length).toBeGreaterThan(2);
  expect(await fixesFor(snapshot, finding, () => false)).toEqual(fixes);
  expect(trials).toHaveBeenCalledTimes(finding.proposeFixes?.(snapshot.workspace).length ?? 0);
});

test("a finding's key survives an edit that only moves code", async () => {
  const [before, after] = await Promise.all(
    [AMBIGUOUS, AMBIGUOUS.replace('@Service', '\n\n@Service')].map(analyseFixture),
  );
  expect(after.findings.map(findingKey)).toEqual([findingKey(before.findings[0])]);
});
