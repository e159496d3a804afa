import { homedir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

/** Outside the checkout, so that clones and CI runs share one copy of the editor. */
export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'beanlens');
