import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { inversifyProject, tsyringeProject } from '../../scripts/bench/bindingProjects';
import { CHANGES } from '../../scripts/bench/generated';
import { decoratorProject, javaProject, nestProject } from '../../scripts/bench/projects';
import { isSpring } from '../../src/containers/spring/container';
import { cold, edited } from './history';

describe.each([
  ['Java', javaProject, 'injections', CHANGES],
  ['decorator', decoratorProject, 'injections', CHANGES],
  ['Nest', nestProject, 'injections', CHANGES.filter((change) => change !== 'file')],
  ['Inversify', inversifyProject, 'beans', ['point']],
  ['tsyringe', tsyringeProject, 'beans', ['point']],
] as const)('a generated %s project', (_, generate, part, changes) => {
  const project = generate(1000);
  const editOf = (round: number, change = CHANGES[round % CHANGES.length]) =>
    new Map([project.edited(round * 37, change, round)]);

  test.each(changes)(`keeps most of its ${part} across an edit of the kind %s`, async (change) => {
    const before = await cold(project.files);
    const after = await edited(before, editOf(7, change));
    const [old, fresh] = [before, after].map(({ graph }) => graph.containers[0][part]);
    const known = new Set(old);
    expect(fresh.filter((one) => known.has(one)).length).toBeGreaterThan(fresh.length / 2);
  });

  test('lets go of earlier revisions', async () => {
    setFlagsFromString('--expose-gc');
    let snapshot = await cold(project.files);
    const earlier = [];
    for (let round = 0; round <= 2 * CHANGES.length; round++) {
      snapshot = await edited(snapshot, editOf(round));
      const { workspace, graph } = snapshot;
      const [container] = graph.containers;
      const parts = [workspace, container, ...(isSpring(container) ? [container.wiring.registry] : [])];
      if (round < CHANGES.length) earlier.push(...parts.map((each) => new WeakRef(each)));
    }
    await setImmediate();
    runInNewContext('gc')();
    expect(earlier.filter((reference) => reference.deref())).toEqual([]);
    expect(snapshot.findings).toEqual([]);
  });
});
