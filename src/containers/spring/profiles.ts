import { sameItems } from '../../model/alike';
import type { SpringContainer } from './container';
import { contextLoader, type LoadedContext } from './loading';
import type { Point } from './points/point';
import { perContext, perContextBy } from './registry/memos';
import { fails } from './resolution/outcome';
import { wiredBean } from './wiring';

/** Those that a container's configuration files name. */
export const configuredProfiles = perContext(({ environment }) => environment.definedProfiles(), sameItems);

/** Those, and the ones that its conditions name. */
export const definedProfiles = perContext(
  (context) =>
    [...new Set([...configuredProfiles(context), ...context.registry.profileNames])]
      .filter((name) => name !== 'default')
      .sort(),
  sameItems,
);

/** Tries a failing point under each profile that the project defines; a container is loaded only when one is asked about. */
export function profileTrials(loaded: LoadedContext): SpringContainer['profilesThatMend'] {
  const worksUnder = (profile: string, point: Point): boolean => {
    const context = underProfile(loaded, profile);
    if (point.owner.stereotype === 'test') return !fails(context.resolver.resolve(point));
    const same = context.registry
      .named(point.owner.name)
      .flatMap((bean) => wiredBean(context, bean).outcomes.filter((outcome) => outcome.point.name === point.name));
    return same.length > 0 && !same.some(fails);
  };
  return (point) =>
    loaded.environment.profileChosen ? [] : definedProfiles(loaded).filter((profile) => worksUnder(profile, point));
}

const underProfile = perContextBy(({ dialect, settings, application }: LoadedContext, profile: string) =>
  contextLoader(dialect.workspace, { ...settings, profiles: [profile] })(application),
);
