import { describe, expect, test } from 'vitest';
import { inversifyProject, tsyringeProject } from '../../scripts/bench/bindingProjects';
import { generateProgram } from '../oracle/nest/generate';
import type { Random } from '../oracle/nest/random';
import { loadFixtures, parseFixture } from '../support/fixture';
import { INVERSIFY_VERSIONS, TSYRINGE_VERSIONS } from './bindingEffects';
import { cold, edited, type Files, forEachSeed } from './history';
import { NEST_VERSIONS } from './nestEffects';
import { BINDING_EDITS, editWiring, NEST_EDITS } from './scriptEdits';

/** A project of one file keeps nothing across an edit. */
const hasSeveralFiles = (files: Files) => [...files.keys()].filter((path) => path.endsWith('.ts')).length > 1;

function anyFixture(kind: string) {
  const projects = loadFixtures(kind)
    .map(({ files }) => files)
    .filter(hasSeveralFiles);
  return (random: Random) => random.pick(projects);
}

function anyNestProgram(random: Random): Files {
  const { files } = parseFixture(generateProgram(random.between(1, 1e9), random.pick(['10.4.0', '11.2.14', '12.7.0'])));
  return hasSeveralFiles(files) ? files : anyNestProgram(random);
}

function forAnyVersions(versions: Record<string, string[]>) {
  const pick = (paths: string[], random: Random) => new Map(paths.map((path) => [path, random.pick(versions[path])]));
  return forEachSeed(
    0.5,
    (random) => pick(Object.keys(versions), random),
    (files, random) => pick([random.pick([...files.keys()])], random),
  );
}

describe('after wiring edits, the result equals a cold one', () => {
  const editNest = (files: Files, random: Random) => editWiring(files, NEST_EDITS, random);
  const editBindings = (files: Files, random: Random) => editWiring(files, BINDING_EDITS, random);

  test('in random Nest applications', forEachSeed(0.25, anyNestProgram, editNest));
  test('in the Nest fixtures', forEachSeed(0.4, anyFixture('nest'), editNest));
  test('in the Inversify fixtures', forEachSeed(0.4, anyFixture('inversify'), editBindings));
  test('in the tsyringe fixtures', forEachSeed(0.4, anyFixture('tsyringe'), editBindings));
  test(
    'in a generated Inversify project',
    forEachSeed(0.1, () => inversifyProject(20).files, editBindings),
  );
  test(
    'in a generated tsyringe project',
    forEachSeed(0.1, () => tsyringeProject(20).files, editBindings),
  );

  describe('where code changes what other files have made', () => {
    test('in Nest', forAnyVersions(NEST_VERSIONS));
    test('in Inversify', forAnyVersions(INVERSIFY_VERSIONS));
    test('in tsyringe', forAnyVersions(TSYRINGE_VERSIONS));
  });
});

describe.each([
  [
    'Nest',
    `import { Inject, Injectable, Module } from '@nestjs/common';
    @Injectable() class Shop { constructor(@Inject(v0) given) {} }
    @Module({ providers: [Shop] }) export class AppModule {}`,
  ],
  [
    'tsyringe',
    `import { container, inject, injectable } from 'tsyringe';
    @injectable() class Shop { constructor(@inject(v0) given) {} }
    container.resolve(Shop);`,
  ],
])('in %s, a token behind 1,000 files', (_, main) => {
  test.each([
    ['of constants', (own: string, next: string) => `export const ${own} = ${next};`],
    ['of statements', (own: string, next: string) => `export const ${own} = ${next}; String(${own});`],
    [
      'of decorated classes',
      (own: string, next: string) => `@Mark(${next}) class Own {} export const ${own} = [Own, ${next}][1];`,
    ],
  ])('%s overflows no stack, before or after an edit', async (_, declare) => {
    const link = (at: number) => `import type { v${at + 1} } from './v${at + 1}';\n${declare(`v${at}`, `v${at + 1}`)}`;
    const files = new Map(Array.from({ length: 1000 }, (_, at) => [`v${at}.ts`, link(at)]));
    const before = await cold(files.set('main.ts', `import type { v0 } from './v0';\n${main}`));
    const after = await edited(before, new Map([['v50.ts', `${link(50)} export const more = 1;`]]));
    for (const { failures, graph } of [before, after]) {
      expect(failures).toEqual([]);
      expect(graph.containers[0].injections[0].resolution.status).toBe('unknown');
    }
  });
});
