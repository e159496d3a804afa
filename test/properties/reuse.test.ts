import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { decoratorProject, javaProject, nestProject } from '../../scripts/bench/projects';
import { cold, edited } from './history';

describe.each([
  ['Java', javaProject],
  ['decorator', decoratorProject],
  ['Nest', nestProject],
])('a generated %s project', (_, generate) => {
  const project = generate(1000);
  const editOf = (round: number) => new Map([project.edited(round * 37, 'point', round)]);

  test('keeps most of its graph across an edit', async () => {
    const before = await cold(project.files);
    const after = await edited(before, editOf(7));
    const [old, fresh] = [before, after].map(({ graph }) => graph.containers[0].injections);
    const known = new Set(old);
    expect(fresh.filter((injection) => known.has(injection)).length).toBeGreaterThan(fresh.length / 2);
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
