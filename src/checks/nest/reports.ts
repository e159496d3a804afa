import { labelOf } from '../../containers/nest/beans';
import type { NestWiring } from '../../containers/nest/container';
import { isShown, type ModuleNode, type Wire } from '../../containers/nest/wiring/application';
import type { Report } from '../check';

export type NestCheck = (wiring: NestWiring) => Report[];

/** Among them are all that get nothing. */
export function contingentWires({ modules }: NestWiring): Wire[] {
  return [...modules.values()].flatMap(({ contingent }) => contingent);
}

/** The wires that fail for one of these reasons. */
export function failingWires(wiring: NestWiring, ...rules: string[]): Wire[] {
  return contingentWires(wiring).filter(
    ({ outcome }) => outcome.status === 'missing' && rules.includes(outcome.reason.rule),
  );
}

/** The modules whose lists this container answers for. */
export function ownModules({ application }: NestWiring): ModuleNode[] {
  return application.modules.filter((module) => module.definition.cls && isShown(application, module));
}

export function atPoint({ ids }: NestWiring, wire: Wire): Pick<Report, 'place' | 'beans' | 'points'> {
  return { place: wire.point.place, beans: [ids.ofBean(wire.member)], points: [ids.ofPoint(wire)] };
}

/** An entry of a module's list is no point, but its finding needs an id of the same kind to be told from others. */
export function entryId({ application }: NestWiring, module: ModuleNode, entry: string): Pick<Report, 'points'> {
  return { points: [`${application.id}/${module.id}:${entry}`] };
}

export function consumerOf({ member: { provider } }: Wire): string {
  const label = labelOf(provider);
  return { factory: `The factory of ${label}`, alias: `The alias ${label}` }[provider.recipe as string] ?? label;
}
