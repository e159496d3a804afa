import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../../../src/analysis/project';
import { compileProjects } from '../node/compile';
import { packageLoader, startProject } from '../node/run';
import { bootNest } from './boot';
import { disagreements } from './compare';

const { snapshot } = await Project.open(join(import.meta.dirname, '../../../examples/nest-shop'));
const [shop] = compileProjects([new Map(Array.from(snapshot.workspace.allFiles(), ({ path, text }) => [path, text]))]);

test('the example shop is wired as Beanlens says', async () => {
  expect(snapshot.findings).toEqual([]);
  expect(disagreements(snapshot, await bootNest(shop))).toEqual([]);
});

test('the example shop takes an order', async () => {
  const { AppModule } = startProject(shop)('src/app.module.ts');
  const app = await packageLoader(shop.packages)('@nestjs/core').NestFactory.create(AppModule, { logger: false });
  try {
    await app.listen(0, '127.0.0.1');
    const headers = { 'content-type': 'application/json', 'x-customer': 'ada' };
    const response = await fetch(`${await app.getUrl()}/orders`, { method: 'POST', headers, body: '{"sku":"tea"}' });
    expect(await response.json()).toEqual({
      id: 1,
      customer: 'ada',
      product: 'Green tea',
      receipt: '4.50 EUR by card',
    });
  } finally {
    await app.close();
  }
});
