import { getOrCreate } from '../../model/collections';
import type { Settings } from '../../model/settings';
import type { Workspace } from '../../workspace/workspace';
import type { ContainerKind } from '../containerKind';
import { findApplications } from './applications';
import type { Application } from './applications/application';
import { listUnscannedComponents } from './applications/unscanned';
import { definedProfiles, type SpringContainer, toContainer } from './container';
import type { Point } from './points/point';
import { fails } from './resolution/outcome';
import { loadContext, type LoadedContext, resolveBean, wire, type Wiring } from './wiring';

export const spring: ContainerKind = { name: 'Spring', resolve: resolveSpring };

function resolveSpring(workspace: Workspace, settings: Settings): SpringContainer[] {
  const load = contextLoader(workspace, settings);
  const wirings = findApplications(workspace, settings, load).map((application) => wire(load(application)));
  listUnscannedComponents(wirings);
  return wirings.flatMap((wiring) => {
    const { application } = wiring;
    const isEmpty = wiring.registry.definitions.length + wiring.registry.inactive.length === 0;
    const parent = application.parent && load(application.parent).id;
    return isEmpty && !application.place
      ? []
      : [toContainer(wiring, parent, profileTrials(workspace, settings, wiring))];
  });
}

/** Loads each application once. Those that share a name are numbered in their ids. */
function contextLoader(workspace: Workspace, settings: Settings): (application: Application) => LoadedContext {
  const contexts = new Map<Application, LoadedContext>();
  const ids = new Map<string, number>();
  const load = (application: Application): LoadedContext =>
    getOrCreate(contexts, application, () => {
      const number = (ids.get(application.name) ?? 0) + 1;
      ids.set(application.name, number);
      const id = `spring:${application.name}${number > 1 ? `#${number}` : ''}`;
      return loadContext(workspace, settings, application, id, application.parent && load(application.parent));
    });
  return load;
}

/** Tries a failing point under each profile that the project defines; a container is loaded only when one is asked about. */
function profileTrials(workspace: Workspace, settings: Settings, wiring: Wiring): SpringContainer['profilesThatMend'] {
  const contexts = new Map<string, LoadedContext>();
  const worksUnder = (profile: string, { owner, name }: Point): boolean => {
    const context = getOrCreate(contexts, profile, () =>
      contextLoader(workspace, { ...settings, profiles: [profile] })(wiring.application),
    );
    const same = context.registry
      .named(owner.name)
      .flatMap((bean) => resolveBean(context, bean).outcomes.filter(({ point }) => point.name === name));
    return same.length > 0 && !same.some(fails);
  };
  return (point) =>
    wiring.environment.profileChosen ? [] : definedProfiles(wiring).filter((profile) => worksUnder(profile, point));
}
