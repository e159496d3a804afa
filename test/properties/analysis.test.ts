import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { editedTexts, workingFixes } from '../../src/analysis/fixes';
import { analyse, distinctFindings, type Snapshot } from '../../src/analysis/snapshot';
import { graphToJson } from '../../src/features/exports/json';
import { anyOf, coldSnapshot, CORPUS, RUNS } from './corpus';
import { anyEdit, applyEdit } from './edits';

function syntaxErrorsIn({ findings }: Snapshot) {
  return findings.filter(({ code }) => code === 'syntax-error' || code === 'unreadable-file').length;
}

describe.each(CORPUS)('%s', (_, fixtures) => {
  const edits = fc.array(anyEdit, { minLength: 1, maxLength: 6 });

  test('after any edits, the incremental result equals a cold one', () =>
    fc.assert(
      fc.asyncProperty(anyOf(fixtures), edits, async (fixture, steps) => {
        const files = new Map(fixture.files);
        let snapshot = await coldSnapshot(fixture);
        for (const step of steps) {
          snapshot = analyse(await snapshot.workspace.with(applyEdit(files, fixture.files, step)), snapshot.settings);
        }
        expect(graphToJson(snapshot)).toBe(graphToJson(await coldSnapshot(fixture, files)));
      }),
      RUNS,
    ));

  test('the order of the files changes nothing', () => {
    const shuffled = anyOf(fixtures).chain((fixture) =>
      fc.tuple(fc.constant(fixture), fc.shuffledSubarray([...fixture.files.keys()], { minLength: fixture.files.size })),
    );
    return fc.assert(
      fc.asyncProperty(shuffled, async ([fixture, paths]) => {
        const files = new Map(paths.map((path) => [path, fixture.files.get(path)]));
        expect(graphToJson(await coldSnapshot(fixture, files))).toBe(graphToJson(await coldSnapshot(fixture)));
      }),
      RUNS,
    );
  });

  test('truncated or shuffled sources break no reader, resolver, check or fix', () =>
    fc.assert(
      fc.asyncProperty(anyOf(fixtures), edits, async (fixture, steps) => {
        const files = new Map(fixture.files);
        for (const step of steps) applyEdit(files, fixture.files, step);
        const { workspace, findings, failures } = await coldSnapshot(fixture, files);
        expect(failures).toEqual([]);
        // A reader that throws is reported as an unreadable file.
        expect(findings.filter(({ code }) => code === 'unreadable-file')).toEqual([]);
        for (const finding of findings) finding.proposeFixes?.(workspace);
      }),
      RUNS,
    ));

  test('every offered fix leaves code that parses and removes its diagnostic', async () => {
    for (const fixture of fixtures.filter(({ expectations }) => expectations.some(({ mark }) => mark === '!'))) {
      const before = await coldSnapshot(fixture);
      for (const finding of distinctFindings(before)) {
        const twins = ({ findings }: Snapshot) => findings.filter(({ message }) => message === finding.message).length;
        for (const { title, edits } of await workingFixes(before, finding)) {
          const after = await coldSnapshot(
            fixture,
            new Map([...fixture.files, ...editedTexts(before.workspace, edits)]),
          );
          expect(syntaxErrorsIn(after), `${fixture.title}: ${title}`).toBeLessThanOrEqual(syntaxErrorsIn(before));
          expect(twins(after), `${fixture.title}: ${title}`).toBeLessThan(twins(before));
        }
      }
    }
  });
});
