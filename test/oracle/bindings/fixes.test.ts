import { expect, test } from 'vitest';
import { FIX_CASES } from '../../support/bindingFixCases';
import { applyFix } from '../../support/checkFix';
import { parseFixture } from '../../support/fixture';
import { compileObserved, observe } from './observe';

test('the real container fails before each fix, and runs after it', async () => {
  const programs = [];
  for (const { title, fixture, code, fixes } of FIX_CASES) {
    const { files } = parseFixture(fixture);
    programs.push({ title, files, fails: true });
    for (const fix of Object.keys(fixes)) {
      const edited = Object.entries(await applyFix(fixture, code, fix));
      programs.push({ title: `${title}: ${fix}`, files: new Map([...files, ...edited]), fails: false });
    }
  }
  for (const [index, project] of compileObserved(programs.map(({ files }) => files)).entries()) {
    const { thrown } = await observe(project);
    expect(thrown !== undefined, `${programs[index].title}: ${thrown?.message}`).toBe(programs[index].fails);
  }
});
