import { expect, test } from 'vitest';
import { readGradle } from '../../src/sources/build/gradle';

test.each(['api(', "api('a:", "api('a:b:1') {", "api('a:b:1') { exclude(", 'api(['])(
  'the half-typed line %j costs no other dependency',
  (typed) => {
    const { sections } = readGradle(`subprojects {
  dependencies {
    ${typed}

    api(
      'shop:first:1'
    )
  }
}
dependencies {
  api 'shop:second:1'
}`);
    const own = ({ dependencies }) =>
      dependencies.filter(({ group }) => group === 'shop').map(({ artifact }) => artifact);
    expect(sections.map((section) => [section.target, own(section)])).toEqual([
      ['self', ['second']],
      ['subprojects', ['first']],
    ]);
  },
);
