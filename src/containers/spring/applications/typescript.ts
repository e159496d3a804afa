import { sameItems } from '../../../model/alike';
import { getOrCreate, groupBy } from '../../../model/collections';
import type { Settings } from '../../../model/settings';
import type { Declaration } from '../../../model/types';
import { typeScriptLinker } from '../../../workspace/linking/typescript';
import type { WorkspacePackage } from '../../../workspace/linking/typescript/projects';
import { rememberedBy } from '../../../workspace/memory/lifetimes';
import { modulesOf } from '../../../workspace/modules';
import type { Workspace } from '../../../workspace/workspace';
import { mayBeSpring } from '../annotations/decorators';
import { namePlace, typeScriptCatalog } from '../classes/catalog';
import { dialectFor, perClass } from '../dialect';
import { isComponent } from '../registry/components';
import type { Application } from './application';

type Home = WorkspacePackage | undefined;

const hasSpringDecorator = perClass(({ workspace, decorators }, declaration) =>
  declaration.facts.annotations.some((written) =>
    mayBeSpring(typeScriptLinker(workspace).resolveAnnotation(written, { declaration }), decorators),
  ),
);

/** The other packages that a file imports from. */
const homesImportedBy = rememberedBy((workspace, file: string): Home[] => {
  const { projects, modules } = typeScriptLinker(workspace);
  const homes = (workspace.facts(file, 'typescript')?.imports ?? []).flatMap(({ from }) => {
    const target = modules.resolve(from, file);
    return target.kind === 'file' ? [projects.packagesAround(target.file)[0]] : [];
  });
  return [...new Set(homes)].filter((home) => home !== projects.packagesAround(file)[0]);
}, sameItems);

/** One container for each package with components, together with the packages that it imports from. */
export function typeScriptApplications(workspace: Workspace, settings: Settings): Application[] {
  const dialect = dialectFor(workspace, settings);
  const components = typeScriptCatalog(workspace).filter(
    (declaration) => hasSpringDecorator(dialect, declaration) && isComponent(dialect, declaration),
  );
  if (components.length === 0) return [];
  const { projects } = typeScriptLinker(workspace);
  const byHome = groupBy(components, ({ file }): Home => projects.packagesAround(file)[0]);
  const reach = reachOfPackages(workspace, byHome);
  const isUsedByAnother = (home: Home, index: number): boolean =>
    [...byHome.keys()].some(
      (other, at) => other !== home && reach(other).has(home) && (!reach(home).has(other) || at < index),
    );

  return [...byHome].flatMap(([home, own], index): Application[] => {
    if (isUsedByAnother(home, index)) return [];
    const classes = [...reach(home)].flatMap((used) => byHome.get(used) ?? []);
    const root = own.find((declaration) => dialect.annotations.of(declaration).has('@SpringBootApplication'));
    return [
      {
        name: root?.facts.name ?? home?.facts.name ?? 'Components',
        place: root && namePlace(root),
        language: 'typescript',
        classpath: modulesOf(workspace).classpathOf(own[0]?.file ?? ''),
        isBoot: false,
        load: (loader) => loader.addEverything(classes),
      },
    ];
  });
}

/** The packages that one reaches through its declared dependencies and the imports of its components, itself first. */
function reachOfPackages(
  workspace: Workspace,
  byHome: ReadonlyMap<Home, readonly Declaration[]>,
): (home: Home) => Set<Home> {
  const { projects } = typeScriptLinker(workspace);
  const usedBy = (home: Home): Home[] => [
    ...(home?.facts.runtimeDependencies.flatMap((name) => projects.packageNamed(name) ?? []) ?? []),
    ...(byHome.get(home) ?? []).flatMap(({ file }) => homesImportedBy(workspace, file)),
  ];
  const reached = new Map<Home, Set<Home>>();
  return (home) =>
    getOrCreate(reached, home, () => {
      const homes = new Set([home]);
      if (byHome.size > 1) for (const current of homes) for (const used of usedBy(current)) homes.add(used);
      return homes;
    });
}
