import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../../src/analysis/project';
import { tempFolder, writeFiles } from '../support/tempFolder';

function textsOf({ snapshot }: Project) {
  return Object.fromEntries(Array.from(snapshot.workspace.allFiles(), ({ path, text }) => [path, text]));
}

test('reports progress, and refuses what is no folder', async () => {
  const root = tempFolder({ 'a.ts': '', 'b.ts': '' });
  const reports: unknown[] = [];
  await Project.open(root, { onProgress: (progress) => reports.push(progress) });
  expect(reports).toEqual([
    { phase: 'reading', done: 0, total: 2 },
    { phase: 'analysing', done: 2, total: 2 },
  ]);
  await expect(Project.open(join(root, 'nowhere'))).rejects.toThrow(/nowhere: it does not exist\.$/);
  await expect(Project.open(join(root, 'a.ts'))).rejects.toThrow(/a\.ts: it is not a folder\.$/);
});

test('unsaved text stands until its own file is reloaded', async () => {
  const project = await Project.open(tempFolder({ 'src/a.ts': 'saved' }));
  await project.update(new Map(Object.entries({ 'src/a.ts': 'typed', 'src/b.ts': 'new', 'node_modules/c.ts': '' })));
  await project.reload(['src', '']);
  expect(textsOf(project)).toEqual({ 'src/a.ts': 'typed', 'src/b.ts': 'new' });
  await project.reload(['src/a.ts', 'src/b.ts']);
  expect(textsOf(project)).toEqual({ 'src/a.ts': 'saved' });
});

test('changes take effect in the order of the calls', async () => {
  const project = await Project.open(tempFolder({ 'a.ts': 'saved' }));
  const typed = (text) => project.update(new Map([['a.ts', text]]));
  await Promise.all([typed('first'), project.reload(['a.ts']), typed('last')]);
  expect(textsOf(project)).toEqual({ 'a.ts': 'last' });
});

test('follows a folder that is renamed, then deleted', async () => {
  const root = tempFolder({ 'old/deep/a.ts': 'a', 'older.ts': 'b' });
  const project = await Project.open(root);
  renameSync(join(root, 'old'), join(root, 'new'));
  await project.reload(['old', 'new']);
  expect(textsOf(project)).toEqual({ 'new/deep/a.ts': 'a', 'older.ts': 'b' });
  rmSync(join(root, 'new'), { recursive: true });
  await project.reload(['new']);
  expect(textsOf(project)).toEqual({ 'older.ts': 'b' });
});

test('follows a change to an ignore file', async () => {
  const root = tempFolder({ 'src/.gitignore': 'a.ts', 'src/a.ts': 'a', 'src/b.ts': 'b' });
  const project = await Project.open(root);
  writeFiles(root, { 'src/.gitignore': 'b.ts' });
  await project.reload(['src/.gitignore']);
  expect(textsOf(project)).toEqual({ 'src/a.ts': 'a' });
});

test('follows the config file and the overrides', async () => {
  const root = tempFolder({ 'a.ts': 'a', 'b.ts': 'b' });
  const project = await Project.open(root, { overrides: { profiles: ['prod'] } });
  writeFiles(root, { 'beanlens.json': '{"exclude": ["a.ts"], "profiles": ["dev"], "oops": 1}' });
  await project.reload(['beanlens.json']);
  expect(textsOf(project)).toEqual({ 'b.ts': 'b' });
  expect(project.configProblems).toHaveLength(1);
  expect(project.snapshot.settings.profiles).toEqual(['prod']);
  expect((await project.configure({})).settings.profiles).toEqual(['dev']);

  rmSync(join(root, 'beanlens.json'));
  await project.reload(['beanlens.json']);
  expect(textsOf(project)).toEqual({ 'a.ts': 'a', 'b.ts': 'b' });
  expect(project.configProblems).toEqual([]);
});

test('a change to nothing that is read keeps the snapshot', async () => {
  const project = await Project.open(tempFolder({ 'a.ts': '', 'notes.md': '' }));
  const before = project.snapshot;
  expect(await project.reload(['notes.md', 'beanlens.json'])).toBe(before);
});

test('a new decorator name makes its files matter', async () => {
  const project = await Project.open(tempFolder({ 'a.ts': '@Part() class A {}' }));
  const { graph } = await project.configure({ decorators: { Part: 'Component' } });
  expect(graph.containers.flatMap(({ beans }) => beans.map(({ name }) => name))).toEqual(['a']);
});

test('a file past the size limit is named, and the rest is analysed', async () => {
  const project = await Project.open(tempFolder({ 'a.ts': '@Service() class A {}', 'big.ts': ' '.repeat(6 << 20) }));
  expect(project.snapshot.findings.map(({ message }) => message)).toEqual([
    'big.ts was skipped: it is larger than the limit of 5 MB.',
  ]);
  expect(project.snapshot.graph.containers[0].beans).toHaveLength(1);
});
