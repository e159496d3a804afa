import { describe, test } from 'vitest';
import { inversifyFixtures } from '../support/bindingFixtures';
import { checkFixture } from '../support/checkFixture';
import { loadFixtures } from '../support/fixture';

describe.each([
  ['Inversify', inversifyFixtures()],
  ['tsyringe', loadFixtures('tsyringe')],
])('%s', (_, fixtures) => {
  for (const fixture of fixtures) test(fixture.title, () => checkFixture(fixture));
});
