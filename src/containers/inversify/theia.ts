import { uniqueBy } from '../../model/collections';
import { postOrder } from '../../model/postOrder';
import { FILE_START, type Place } from '../../model/place';
import { typeScriptLinker, type TypeScriptLinker } from '../../workspace/linking/typescript';
import type { ModuleTarget } from '../../workspace/linking/typescript/modules';
import type { WorkspacePackage } from '../../workspace/linking/typescript/projects';
import type { Workspace } from '../../workspace/workspace';

/** One process of a Theia application. Its start-up code is generated from `theiaExtensions`, so it is told here. */
export interface TheiaApplication {
  readonly name: string;
  readonly place: Place;
  /** Files whose exported modules are loaded, in order. */
  readonly modules: readonly { readonly target: ModuleTarget; readonly place: Place }[];
  /** Theia's core is a library here, and binds its own tokens. */
  readonly lacksCore: boolean;
  /** The symbols that the generated code binds, by description. */
  readonly generated: readonly string[];
}

interface Process {
  readonly name: string;
  /** Each step is a file of the core, or the keys of `theiaExtensions` of which an entry's first counts. */
  readonly steps: readonly (string | readonly string[])[];
  readonly generated?: readonly string[];
}

const FRONTEND_CORE = ['lib/browser/frontend-application-module', 'lib/browser/logger-frontend-module'];
const BACKEND_CORE = [
  'lib/node/backend-application-module',
  'lib/node/messaging/messaging-backend-module',
  'lib/node/logger-backend-module',
];
const BROWSER_MESSAGING = 'lib/browser/messaging/messaging-frontend-module';

const BROWSER: readonly Process[] = [
  { name: 'frontend', steps: [BROWSER_MESSAGING, ['frontendPreload'], ...FRONTEND_CORE, ['frontend']] },
  { name: 'backend', steps: [...BACKEND_CORE, ['backend']], generated: ['BackendApplicationServer'] },
];

const ELECTRON: readonly Process[] = [
  {
    name: 'frontend',
    steps: [
      'lib/electron-browser/messaging/electron-messaging-frontend-module',
      ['frontendPreload'],
      ...FRONTEND_CORE,
      ['frontendElectron', 'frontend'],
    ],
  },
  {
    name: 'backend',
    steps: [...BACKEND_CORE, ['backendElectron', 'backend']],
    generated: ['BackendApplicationServer'],
  },
  {
    name: 'main',
    steps: ['lib/electron-main/electron-main-application-module', ['electronMain']],
    generated: ['ElectronMainApplicationGlobals'],
  },
];

const BROWSER_ONLY: readonly Process[] = [
  {
    name: 'frontend',
    steps: [
      BROWSER_MESSAGING,
      'lib/browser-only/messaging/messaging-frontend-only-module',
      ['frontendOnlyPreload', 'frontendPreload'],
      'lib/browser/frontend-application-module',
      'lib/browser-only/frontend-only-application-module',
      'lib/browser/logger-frontend-module',
      'lib/browser-only/logger-frontend-only-module',
      ['frontendOnly', 'frontend'],
    ],
  },
];

const TARGETS = new Map([
  ['browser', BROWSER],
  ['electron', ELECTRON],
  ['browser-only', BROWSER_ONLY],
]);

export function isTheiaFile(workspace: Workspace, file: string): boolean {
  return Boolean(typeScriptLinker(workspace).projects.packagesAround(file)[0]?.facts.theiaExtensions.length);
}

/** The applications that packages declare or, in a workspace of extensions alone, a browser application of them all. */
export function theiaApplications(workspace: Workspace): TheiaApplication[] {
  const linker = typeScriptLinker(workspace);
  const { packages } = linker.projects;
  const extensions = packages.filter(({ facts }) => facts.theiaExtensions.length > 0);
  const [first] = extensions;
  if (!first) return [];
  const declared = packages.filter(
    ({ facts }) => facts.theiaTarget !== undefined && facts.runtimeDependencies.includes('@theia/core'),
  );
  const applications =
    declared.length > 0 ? declared.map((home) => ({ home, roots: [home] })) : [{ home: first, roots: extensions }];
  return applications.flatMap(({ home, roots }) => {
    const members = dependenciesFirst(roots, linker);
    const title = declared.length > 0 ? (home.facts.name ?? home.folder) : 'Theia';
    return (TARGETS.get(home.facts.theiaTarget ?? '') ?? BROWSER).map((process) => ({
      name: `${title} ${process.name}`,
      place: { file: home.file, anchor: FILE_START },
      modules: modulesOf(process, members, linker),
      lacksCore: !linker.projects.packageNamed('@theia/core'),
      generated: process.generated ?? [],
    }));
  });
}

function modulesOf(
  { steps }: Process,
  members: readonly WorkspacePackage[],
  linker: TypeScriptLinker,
): TheiaApplication['modules'] {
  const core = linker.projects.packageNamed('@theia/core');
  const listed = steps.flatMap((step) => {
    if (typeof step === 'string') return core ? [{ home: core, path: step }] : [];
    return members.flatMap((home) =>
      home.facts.theiaExtensions
        .flatMap((entry) => step.flatMap((key) => entry[key] ?? []).slice(0, 1))
        .map((path) => ({ home, path })),
    );
  });
  return uniqueBy(listed, ({ home, path }) => `${home.folder}/${path}`).map(({ home, path }) => ({
    target: linker.modules.sourceIn(home, path),
    place: { file: home.file, anchor: FILE_START },
  }));
}

function dependenciesFirst(roots: readonly WorkspacePackage[], { projects }: TypeScriptLinker): WorkspacePackage[] {
  return postOrder(roots, ({ facts }) =>
    facts.runtimeDependencies.flatMap((name) => projects.packageNamed(name) ?? []),
  );
}
