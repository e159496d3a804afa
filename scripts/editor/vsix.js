import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { ROOT } from './folders.js';

const LARGEST_BYTES = 5_000_000;

/** Builds and packs the extension, and gives the file's path. */
export async function packageExtension() {
  const { name, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const packagePath = join(ROOT, `${name}-${version}.vsix`);
  execFileSync(process.execPath, [join(ROOT, 'scripts/build.js')], { stdio: 'inherit' });
  // Dependencies are bundled, and the README's links stay relative since the docs ship beside it.
  await createVSIX({
    cwd: ROOT,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  const { size } = statSync(packagePath);
  if (size > LARGEST_BYTES) throw new Error(`${packagePath} has ${size} bytes; the limit is ${LARGEST_BYTES}.`);
  return packagePath;
}
