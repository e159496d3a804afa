import { getOrCreate } from '../../model/collections';
import type { Container } from '../../model/graph';
import type { Settings } from '../../model/settings';
import type { Workspace } from '../../workspace/workspace';
import type { ContainerKind } from '../containerKind';
import { findApplications } from './applications';
import type { Application } from './applications/application';
import { listUnscannedComponents } from './applications/unscanned';
import { definedProfiles, type SpringContainer, toContainer } from './container';
import { entryPointsOf } from './entryPoints';
import type { Point } from './points/point';
import { proxiesOf } from './proxies';
import { fails } from './resolution/outcome';
import { resolveTests } from './testing';
import { mockitoContainers } from './testing/mockito';
import { loadContext, type LoadedContext, resolveBean, wire } from './wiring';

export const spring: ContainerKind = { name: 'Spring', resolve: resolveSpring };

function resolveSpring(workspace: Workspace, settings: Settings): Container[] {
  const newId = idMaker();
  const load = contextLoader(workspace, settings, newId);
  const wirings = findApplications(workspace, settings, load).map((application) => wire(load(application)));
  listUnscannedComponents(wirings);
  const shown = wirings.filter(
    ({ application, registry }) => application.place || registry.definitions.length + registry.inactive.length > 0,
  );
  const applications = shown.map((wiring) =>
    toContainer(wiring, {
      parent: wiring.application.parent && load(wiring.application.parent).id,
      inactive: wiring.registry.inactive,
      entryPoints: entryPointsOf(wiring),
      proxies: proxiesOf(wiring),
      profilesThatMend: profileTrials(workspace, settings, wiring),
    }),
  );
  const tested = shown.filter(({ application }) => application.language === 'java' && !application.isTest);
  const tests = resolveTests(workspace, settings, tested, newId).map(
    ({ context: { wiring, base, inactive }, parent }) =>
      toContainer(wiring, { parent, inactive, profilesThatMend: profileTrials(workspace, settings, base) }),
  );
  return [...applications, ...tests, ...mockitoContainers(workspace, settings, newId)];
}

/** Containers that share a name are numbered in their ids. */
function idMaker(): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    const number = (uses.get(name) ?? 0) + 1;
    uses.set(name, number);
    return `spring:${name}${number > 1 ? `#${number}` : ''}`;
  };
}

/** Loads each application once. */
function contextLoader(
  workspace: Workspace,
  settings: Settings,
  newId = idMaker(),
): (application: Application) => LoadedContext {
  const contexts = new Map<Application, LoadedContext>();
  const load = (application: Application): LoadedContext =>
    getOrCreate(contexts, application, () =>
      loadContext(
        workspace,
        settings,
        application,
        newId(application.name),
        application.parent && load(application.parent),
      ),
    );
  return load;
}

/** Tries a failing point under each profile that the project defines; a container is loaded only when one is asked about. */
function profileTrials(
  workspace: Workspace,
  settings: Settings,
  loaded: LoadedContext,
): SpringContainer['profilesThatMend'] {
  const contexts = new Map<string, LoadedContext>();
  const worksUnder = (profile: string, point: Point): boolean => {
    const context = getOrCreate(contexts, profile, () =>
      contextLoader(workspace, { ...settings, profiles: [profile] })(loaded.application),
    );
    if (point.owner.stereotype === 'test') return !fails(context.resolver.resolve(point));
    const same = context.registry
      .named(point.owner.name)
      .flatMap((bean) => resolveBean(context, bean).outcomes.filter((outcome) => outcome.point.name === point.name));
    return same.length > 0 && !same.some(fails);
  };
  return (point) =>
    loaded.environment.profileChosen ? [] : definedProfiles(loaded).filter((profile) => worksUnder(profile, point));
}
