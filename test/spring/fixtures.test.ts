import { test } from 'vitest';
import { checkFixture } from '../support/checkFixture';
import { loadFixtures } from '../support/fixture';

for (const fixture of loadFixtures('spring')) {
  test(fixture.title, async () => {
    await checkFixture(fixture);
  });
}
