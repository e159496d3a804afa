import type { Member, ModuleNode, Wire } from './application';
import type { Resolver } from './resolver';
import { isShown, type Wires } from './wires';

/** Gives a member's wires as an earlier revision had them, if they are sure to come out the same. */
export type CarriedWires = (member: Member) => readonly Wire[] | undefined;

/**
 * A module keeps its node, and so its members, for as long as its definition lasts. A search from it can then end
 * differently only at a module that is new or gone, or at one that such a module passes on.
 */
export function carriedWires(earlier: { resolver: Resolver; wires: Wires }, resolver: Resolver): CarriedWires {
  const before = earlier.resolver;
  const moved = new Set([...tokensOnlyIn(before, resolver), ...tokensOnlyIn(resolver, before)]);
  const holds = ({ point, outcome }: Wire): boolean =>
    outcome.followsFromSearch === true &&
    !(point.want.kind === 'tokens' && point.want.tokens.some(({ key }) => moved.has(key))) &&
    // What an alias stands for is another search.
    outcome.hits.every(({ member }) => member.provider.recipe !== 'alias') &&
    !resolver.loading.unloadedAt(point);
  return (member) => {
    const wires = earlier.wires.get(member);
    return wires?.every(holds) && isShown(before.application, member.module) ? wires : undefined;
  };
}

/** The keys of the tokens that one revision may find in a place, or by a route, that the other does not have. */
function tokensOnlyIn({ application, visibility }: Resolver, { application: other }: Resolver): string[] {
  const shared = new Set(other.modules);
  const differing = new Set<ModuleNode>(application.modules.filter((module) => !shared.has(module)));
  const own = new Set(application.modules);
  const theirGlobals = other.globals.filter((module) => own.has(module));
  application.globals
    .filter((module) => shared.has(module))
    .forEach((module, rank) => module === theirGlobals[rank] || differing.add(module));
  for (const module of differing) for (const step of visibility.passedOnBy(module)) differing.add(step.module);
  return [...differing].flatMap(({ exports }) => [...exports.keys()]);
}
