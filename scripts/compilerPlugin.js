import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';

const COMPILER = createRequire(import.meta.resolve('ts-morph')).resolve('@ts-morph/common/dist/typescript.js');

/** Each step from the compiler's one closure to an ES module whose unused parts a bundler can see. */
const REWRITES = [
  [/^var ts = \{\}; \(\(module\) => \{$/m, ''],
  // The language server comes last. With it goes the end of the closure.
  [/^\/\/ src\/server\/[^]*/m, ''],
  [/^module\.exports = .*/m, ''],
  [/^var typescript_exports = \{\};\s+__export\(typescript_exports, \{([^}]*)\}\);/m, exportsOf],
  [/^ {4}__defProp\(target, name, \{ get: all\[name\].*/m, '$&\n  return target;'],
  [/^var (\w+) = \{\};\s+__export\(\1, /gm, 'var $1 = /* @__PURE__ */ __export({}, '],
  // These fill tables that only the language service reads.
  [/^register(CodeFix|Refactor)\(/gm, 'false && $&'],
];

/**
 * The readers need only the parser and module resolution of the compiler that ts-morph carries. Bundled as it is, the
 * checker, the language service and the library files come too, and loading them is a quarter of a cold check.
 */
export const compilerPlugin = {
  name: 'compiler',
  setup(build) {
    // A namespace is taken apart only where it is imported directly.
    build.onLoad({ filter: /src[\\/]sources[\\/]typescript[\\/]\w+\.ts$/ }, async ({ path }) => {
      const text = await readFile(path, 'utf8');
      const contents = text.replace(
        "import { ts } from 'ts-morph'",
        () => `import * as ts from ${JSON.stringify(COMPILER)}`,
      );
      return { contents, loader: 'ts' };
    });
    build.onLoad({ filter: /@ts-morph[\\/]common[\\/]dist[\\/]typescript\.js$/ }, async ({ path }) => ({
      contents: REWRITES.reduce(rewritten, await readFile(path, 'utf8')),
    }));
  },
};

function exportsOf(_match, getters, _offset, text) {
  const declared = new Set(Array.from(text.matchAll(/^(?:var|function\*?) (\w+)/gm), ([, name]) => name));
  const kept = [...getters.matchAll(/(\w+): \(\) => (\w+)/g)].filter(([, , local]) => declared.has(local));
  return `export { ${kept.map(([, name, local]) => `${local} as ${name}`).join(', ')} };`;
}

function rewritten(text, [pattern, replacement]) {
  if (text.search(pattern) < 0) throw new Error(`The compiler in ts-morph no longer has text that matches ${pattern}.`);
  return text.replace(pattern, replacement);
}
