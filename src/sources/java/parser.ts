import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire as requireFrom } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Language, Parser } from 'web-tree-sitter';

export async function createJavaParser(): Promise<Parser> {
  const runtime = wasmPath('web-tree-sitter');
  await Parser.init({ locateFile: () => runtime });
  return new Parser().setLanguage(await Language.load(await readFile(wasmPath('tree-sitter-java'))));
}

/** The build puts each file beside the bundle; run from source, it is in its package. */
function wasmPath(name: string): string {
  const bundled = fileURLToPath(new URL(`${name}.wasm`, import.meta.url));
  return existsSync(bundled) ? bundled : requireFrom(import.meta.url).resolve(`${name}/${name}.wasm`);
}
