import { describe, expect, test } from 'vitest';
import { FIX_CASES } from '../support/bindingFixCases';
import { analyseFixture } from '../support/analyse';
import { applyFix, fixTitles } from '../support/checkFix';

describe.each(FIX_CASES)('$title', ({ fixture, code, message, fixes }) => {
  test('says what is wrong', async () => {
    expect((await analyseFixture(fixture)).findings.map((finding) => finding.message)).toEqual([message]);
  });

  test('offers its fixes', async () => {
    expect(await fixTitles(fixture, code)).toEqual(Object.keys(fixes));
    for (const [title, excerpt] of Object.entries(fixes)) {
      expect(Object.values(await applyFix(fixture, code, title)).join('\n'), title).toContain(excerpt);
    }
  });
});
