import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer may import only from those before it. */
const layers = ['model', 'sources', 'workspace', 'containers', 'checks', 'analysis', 'features', 'server'];
const frontEnds = ['extension', 'cli'];

const confinedPackages = [
  { regex: '^(ts-morph|web-tree-sitter|htmlparser2|dot-properties|yaml|jsonc-parser)$', to: ['sources'] },
  { regex: '^vscode(-languageclient.*)?$', to: ['extension'] },
  { regex: '^vscode-languageserver(/.*)?$', to: ['server'] },
  { regex: '^node:(fs|child_process|worker_threads)', to: ['sources', 'workspace', 'server', ...frontEnds] },
];

function importRules(layer) {
  const later = layers.includes(layer) ? layers.slice(layers.indexOf(layer) + 1) : [];
  const forbidden = [...later, ...frontEnds].filter((other) => other !== layer);
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: 'See the layers in docs/architecture.md.' },
    ...confinedPackages
      .filter(({ to }) => !to.includes(layer))
      .map(({ regex, to }) => ({ regex, message: `Only for ${to.join(', ')}.` })),
  ];
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default typescript.config(
  { ignores: ['dist', '.cache', '.vscode-test', 'examples/*/dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.node } },
    rules: { eqeqeq: 'error', '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }] },
  },
  { files: ['webview/**', 'test/browser/**', 'test/editor/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**', 'webview/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  [...layers, ...frontEnds].map(importRules),
);
