import type { SourceFormat } from './format';
import type { ResolveModule } from './typescript/moduleResolution';
import { mentionsWiring } from './typescript/signals';

let resolveModule: ResolveModule | undefined;

const TYPESCRIPT: SourceFormat = {
  kind: 'typescript',
  platforms: ['script'],
  matches: (path) => /\.([cm]?ts|tsx)$/.test(path),
  signalsInjection: mentionsWiring,
  mayDeclareWiring: (text, _path, decorators) => mentionsWiring(text, decorators),
  async load() {
    ({ resolveModule } = await import('./typescript/moduleResolution'));
    return (await import('./typescript/readTypeScript')).readTypeScript;
  },
};

const TSCONFIG: SourceFormat = {
  kind: 'tsconfig',
  platforms: ['script'],
  matches: (path) =>
    /(^|\/)(([^/]*[.-])?tsconfig[^/]*|(tsconfig|typescript-config)s?\/(?!package)[^/]+)\.json$/.test(path),
  mayDeclareWiring: () => true,
  load: async () => (await import('./typescript/readProjectFiles')).readTsconfig,
};

const PACKAGE: SourceFormat = {
  kind: 'package',
  platforms: ['script'],
  matches: (path) => /(^|\/)package\.json$/.test(path),
  mayDeclareWiring: () => true,
  load: async () => (await import('./typescript/readProjectFiles')).readPackage,
};

export const SCRIPT_FORMATS: readonly SourceFormat[] = [TYPESCRIPT, TSCONFIG, PACKAGE];

/** The compiler's module resolution. It arrives with the TypeScript reader, so it is there wherever facts are. */
export function moduleResolution(): ResolveModule | undefined {
  return resolveModule;
}
