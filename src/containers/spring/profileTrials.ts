import { definedProfiles, type Surroundings } from './container';
import type { Point } from './points/point';
import { perContextBy } from './registry/memos';
import { fails } from './resolution/outcome';
import { contextLoader, type LoadedContext, wiredBean } from './wiring';

/** Tries a failing point under each profile that the project defines; a container is loaded only when one is asked about. */
export function profileTrials(loaded: LoadedContext): Omit<Surroundings, 'parent'> {
  const profiles = definedProfiles(loaded);
  const worksUnder = (profile: string, point: Point): boolean => {
    const context = underProfile(loaded, profile);
    if (point.owner.stereotype === 'test') return !fails(context.resolver.resolve(point));
    const same = context.registry
      .named(point.owner.name)
      .flatMap((bean) => wiredBean(context, bean).outcomes.filter((outcome) => outcome.point.name === point.name));
    return same.length > 0 && !same.some(fails);
  };
  return {
    profiles,
    profilesThatMend: (point) =>
      loaded.environment.profileChosen ? [] : profiles.filter((profile) => worksUnder(profile, point)),
  };
}

const underProfile = perContextBy(({ dialect, settings, application }: LoadedContext, profile: string) =>
  contextLoader(dialect.workspace, { ...settings, profiles: [profile] })(application),
);
