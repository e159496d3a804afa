import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const CACHE = join(import.meta.dirname, '../../../.cache/oracle-node');

/**
 * Installs the packages locked in this folder, or in the named one below it, unless that is done already.
 * Gives the folder that holds their `node_modules`.
 */
export function installPackages(set = '.') {
  const manifests = join(import.meta.dirname, set);
  const lock = readFileSync(join(manifests, 'package-lock.json'));
  const folder = join(CACHE, createHash('sha256').update(lock).digest('hex').slice(0, 12));
  if (existsSync(folder)) return folder;

  // Test files run side by side, so each installs apart and the first to finish is kept.
  mkdirSync(CACHE, { recursive: true });
  const staging = mkdtempSync(join(CACHE, 'staging-'));
  try {
    for (const name of ['package.json', 'package-lock.json']) copyFileSync(join(manifests, name), join(staging, name));
    execSync('npm ci --ignore-scripts --no-audit --no-fund --prefer-offline', { cwd: staging, stdio: 'pipe' });
    renameSync(staging, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}
