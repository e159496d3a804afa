import { test } from 'vitest';
import { checkFixture } from '../../support/checkFixture';
import { loadFixtures } from '../../support/fixture';

test.for(loadFixtures('nest'))('$title', async (fixture) => {
  await checkFixture(fixture);
});
