import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Discovery } from '../../src/workspace/disk/discovery';
import { tempFolder } from '../support/tempFolder';

function empty(...paths: string[]) {
  return Object.fromEntries(paths.map((path) => [path, '']));
}

function sourcesIn(root: string, exclude: string[] = []) {
  const files = new Discovery(root, exclude).filesAt('');
  return files.filter((path) => path.endsWith('.ts')).sort();
}

test('keeps only the kinds of file that are read', () => {
  const root = tempFolder(empty('a.ts', 'notes.md', 'logo.png', 'with space/#1/b.ts'));
  expect(new Discovery(root, []).filesAt('')).toEqual(['a.ts', 'with space/#1/b.ts']);
});

test('skips dependencies, hidden folders and build output', () => {
  const skipped = ['node_modules/x/a.ts', '.git/a.ts', 'dist/a.ts', 'api/target/a.ts', 'app/build/a.ts'];
  const root = tempFolder(empty('package.json', 'api/pom.xml', 'app/src/a.ts', 'bin/a.ts', ...skipped));
  expect(sourcesIn(root)).toEqual(['app/src/a.ts', 'bin/a.ts']);
});

test('keeps a package or module that is named like build output', () => {
  const kept = ['build/src/a.ts', 'src/main/acme/build/a.ts', 'src/main/acme/out/a.ts', 'src/main/acme/target/a.ts'];
  const root = tempFolder({ ...empty('pom.xml', 'build/pom.xml', ...kept), '.gitignore': 'target/\nout\n' });
  expect(sourcesIn(root)).toEqual(kept);
});

test('honours nested ignore files, the deepest first', () => {
  const root = tempFolder({
    '.gitignore': '*.gen.ts\r\n/old\r\nvendor/\r\n',
    'app/.gitignore': '\uFEFF!kept.gen.ts\n/local.ts\n!vendor/\n',
    ...empty('a.gen.ts', 'old/a.ts', 'vendor/a.ts', 'local.ts'),
    ...empty('app/b.gen.ts', 'app/kept.gen.ts', 'app/local.ts', 'app/old/a.ts', 'app/vendor/a.ts'),
  });
  expect(sourcesIn(root)).toEqual(['app/kept.gen.ts', 'app/old/a.ts', 'app/vendor/a.ts', 'local.ts']);
});

test.each(['legacy', 'legacy/', './legacy/**', '**/old.ts', 'leg*'])('excludes by the glob %s', (glob) => {
  expect(sourcesIn(tempFolder(empty('a.ts', 'legacy/deep/old.ts')), [glob])).toEqual(['a.ts']);
});

test('follows a link only to new ground', () => {
  const outside = tempFolder(empty('b.ts'));
  const root = tempFolder(empty('src/a.ts'));
  symlinkSync(root, join(root, 'src/loop'), 'junction');
  symlinkSync(join(root, 'src'), join(root, 'alias'), 'junction');
  symlinkSync(outside, join(root, 'shared'), 'junction');
  symlinkSync(outside, join(outside, 'again'), 'junction');
  symlinkSync(join(root, 'knot'), join(root, 'knot'), 'junction');
  expect(sourcesIn(root)).toEqual(['shared/b.ts', 'src/a.ts']);
});
