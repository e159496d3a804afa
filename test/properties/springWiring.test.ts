import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { Workspace } from '../../src/workspace/workspace';
import { settingsOf } from '../support/analyse';
import { loadFixtures } from '../support/fixture';
import { type Files, forEachSeed } from './history';
import { editSpring } from './springEdits';

/** Most fixtures are one file, and an edit to that would leave nothing to keep. */
async function withFileForEachClass(files: Files): Promise<Files> {
  const workspace = await Workspace.of(files);
  const split = [...files].flatMap(([file, text]) => {
    const spans = workspace.facts(file, 'java')?.classes.map(({ at }) => workspace.spanOf({ file, anchor: at })) ?? [];
    if (spans.length < 2) return [[file, text] as const];
    return spans.map(
      ({ start, end }, index) =>
        [file.replace('.java', `${index}.java`), text.slice(0, spans[0].start) + text.slice(start, end)] as const,
    );
  });
  return new Map(split);
}

const FOLDERS = readdirSync(join(import.meta.dirname, '../fixtures/spring'));

describe('after wiring edits, the result equals a cold one', () => {
  test.each(FOLDERS)('in the fixtures of spring/%s', async (folder) => {
    const projects = [];
    for (const fixture of loadFixtures(`spring/${folder}`)) {
      projects.push({ files: await withFileForEachClass(fixture.files), settings: settingsOf(fixture) });
    }
    await forEachSeed(0.2, (random) => random.pick(projects), editSpring)();
  });
});
