import { editedTexts, workingFixes } from '../../../src/analysis/fixes';
import { distinctFindings } from '../../../src/analysis/snapshot';
import { analyseFixture } from '../../support/analyse';
import { type Fixture, loadFixtures } from '../../support/fixture';
import { confirmOnSpring } from './confirm';

// `FIXTURES=.` tries the fixes of every Spring fixture.
const chosen = new RegExp(process.env.FIXTURES ?? '^checks/', 'i');

/** The fixture after each fix, expecting only what Beanlens still finds. A fix that leaves work to do is left out. */
async function fixedVersions(fixture: Fixture) {
  const snapshot = await analyseFixture(fixture);
  const versions = new Map<string, Fixture>();
  for (const finding of distinctFindings(snapshot)) {
    for (const { title, edits } of await workingFixes(snapshot, finding)) {
      if (title.includes('to adapt')) continue;
      const files = new Map([...fixture.files, ...editedTexts(snapshot.workspace, edits)]);
      const options = new Map([...fixture.options].filter(([key]) => key !== 'startup' && key !== 'shutdown'));
      const fixed = { title: `${fixture.title}: ${title}`, files, options, expectations: [] };
      const after = await analyseFixture(fixed);
      const expectations = distinctFindings(after).map(({ severity, code, place }) => ({
        mark: '!',
        text: `${severity} ${code}`,
        file: place.file,
        line: after.workspace.locate(place).range.start.line + 1,
      }));
      versions.set(JSON.stringify([...files]), { ...fixed, expectations });
    }
  }
  return [...versions.values()];
}

const originals = loadFixtures('spring').filter(
  ({ title, files, options }) =>
    chosen.test(title) && [...files.keys()].some((path) => path.endsWith('.java')) && !options.has('oracle'),
);
const fixtures = (await Promise.all(originals.map(fixedVersions))).flat();

confirmOnSpring(fixtures);
