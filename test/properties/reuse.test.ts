import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { inversifyProject, tsyringeProject } from '../../scripts/bench/bindingProjects';
import { decoratorProject, javaProject, nestProject } from '../../scripts/bench/projects';
import { cold, edited } from './history';

describe.each([
  ['Java', javaProject, 'injections'],
  ['decorator', decoratorProject, 'injections'],
  ['Nest', nestProject, 'injections'],
  ['Inversify', inversifyProject, 'beans'],
  ['tsyringe', tsyringeProject, 'beans'],
] as const)('a generated %s project', (_, generate, part) => {
  const project = generate(1000);
  const editOf = (round: number) => new Map([project.edited(round * 37, 'point', round)]);

  test(`keeps most of its ${part} across an edit`, async () => {
    const before = await cold(project.files);
    const after = await edited(before, editOf(7));
    const [old, fresh] = [before, after].map(({ graph }) => graph.containers[0][part]);
    const known = new Set(old);
    expect(fresh.filter((one) => known.has(one)).length).toBeGreaterThan(fresh.length / 2);
  });

  test('lets go of earlier revisions', async () => {
    setFlagsFromString('--expose-gc');
    let snapshot = await cold(project.files);
    const earlier = [];
    for (let round = 0; round < 6; round++) {
      snapshot = await edited(snapshot, editOf(round));
      const { workspace, graph } = snapshot;
      if (round < 3) earlier.push(new WeakRef(workspace), new WeakRef(graph.containers[0]));
    }
    await setImmediate();
    runInNewContext('gc')();
    expect(earlier.filter((reference) => reference.deref())).toEqual([]);
    expect(snapshot.findings).toEqual([]);
  });
});
