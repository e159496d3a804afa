import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PageAssets } from '../../features/exports/html';

/** Reads the graph page's bundle from the build's output folder. */
export function readPageAssets(folder: string): PageAssets {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8');
  return { script: read('webview.js'), style: read('webview.css') };
}
