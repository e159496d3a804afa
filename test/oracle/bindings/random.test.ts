import { expect, test } from 'vitest';
import { analyse } from '../../../src/analysis/snapshot';
import type { BeanGraph, Injection } from '../../../src/model/graph';
import { indexOf } from '../../../src/model/graphIndex';
import { DEFAULT_SETTINGS } from '../../../src/model/settings';
import { Workspace } from '../../../src/workspace/workspace';
import { INVERSIFY_VERSIONS } from '../../support/bindingFixtures';
import { randomPrograms } from './generate';
import { compileObserved, observe } from './observe';

const PROGRAMS = Number(process.env.PROGRAMS ?? 50);
const SEED = Number(process.env.SEED ?? 1);

/** The tree of objects that Beanlens says a point receives. */
function predicted(graph: BeanGraph, { resolution: { status, targets } }: Injection) {
  const index = indexOf(graph);
  const trees = targets.map((id) => {
    const points = index.injectionsOf(id);
    if (index.bean(id).stereotype === 'alias') return predicted(graph, points[0]);
    return { [index.bean(id).label]: points.map((point) => predicted(graph, point)) };
  });
  return status === 'collection' ? trees : (trees[0] ?? status);
}

function built(value) {
  if (value === undefined) return 'absent';
  if (Array.isArray(value)) return value.map(built);
  const points = Object.keys(value).filter((key) => /^p\d$/.test(key));
  return { [value.constructor.name]: points.sort().map((key) => built(value[key])) };
}

test.each([...INVERSIFY_VERSIONS, 'tsyringe'])('random programs agree with %s', async (kind) => {
  const programs = randomPrograms(kind, PROGRAMS, SEED);
  const disagreements = [];
  let running = 0;
  for (const [index, project] of compileObserved(programs).entries()) {
    const { thrown, lookups } = await observe(project, kind === 'tsyringe' ? undefined : kind);
    const { graph, findings } = analyse(await Workspace.of(programs[index]), DEFAULT_SETTINGS);
    const lookup = graph.containers.flatMap(({ injections }) => injections).find((point) => point.kind === 'lookup');
    const ours = JSON.stringify(
      findings.some(({ severity }) => severity === 'error') ? 'fails' : predicted(graph, lookup),
    );
    const real = JSON.stringify(thrown ? 'fails' : built(lookups[0].value));
    if (ours !== real)
      disagreements.push(
        [programs[index].get('main.ts'), ours, real, thrown?.message, ...findings.map(({ message }) => message)].join(
          '\n',
        ),
      );
    if (!thrown) running++;
  }
  expect(disagreements.length, disagreements.slice(0, 2).join('\n\n')).toBe(0);
  // A sample in which nearly all fail, or none, would show little.
  expect(running / PROGRAMS).toBeGreaterThan(0.3);
  expect(running / PROGRAMS).toBeLessThan(0.95);
});
