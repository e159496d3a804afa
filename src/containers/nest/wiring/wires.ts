import { cached } from '../../../model/collections';
import { isShown, type Member, type ModuleNode, type Wire } from './application';
import { CarryOver, type ModuleWires, summarised, type Wired } from './carryOver';
import type { Resolver } from './resolver';

/** The members that the graph shows, in registration order, each with its wires. */
export type Wires = ReadonlyMap<Member, readonly Wire[]>;

/** Wires the modules that the container shows. */
export function wireUp(resolver: Resolver, earlier: Wired | undefined): Wired['modules'] {
  const { application } = resolver;
  const carried = earlier && new CarryOver(earlier, resolver);
  const wiresOf = wirer(resolver, carried);
  const isHidden = (member: Member): boolean => !isWorthShowing(member) || !isShown(application, member.module);
  const wire = ({ members }: ModuleNode): ModuleWires =>
    summarised(new Map(members.map((member) => [member, wiresOf(member)])), isHidden);
  const own = application.modules.filter((module) => isShown(application, module));
  return new Map(own.map((module) => [module, carried?.ofModule(module) ?? wire(module)]));
}

export function shownWires({ resolver, modules }: Wired): Wires {
  const revealed = new Set([...modules.values()].flatMap((module) => module.revealed));
  const shown = new Map<Member, readonly Wire[]>();
  for (const module of resolver.application.modules) {
    const byMember = modules.get(module)?.byMember;
    for (const member of module.members) {
      if ((byMember && isWorthShowing(member)) || revealed.has(member)) shown.set(member, byMember?.get(member) ?? []);
    }
  }
  return shown;
}

/** Even if nothing asks for it. */
function isWorthShowing({ provider: { recipe, role, points, hooks = [], cls } }: Member): boolean {
  return role === 'module' ? cls !== undefined && points.length + hooks.length > 0 : recipe !== 'library';
}

function wirer(resolver: Resolver, carried: CarryOver | undefined): (member: Member) => readonly Wire[] {
  const wiresOfAlias = cached((alias: Member) => resolveAll(alias, (target) => target));
  const behind = aliasFollower((alias) => {
    const outcome = isShown(resolver.application, alias.module) ? wiresOfAlias(alias)[0]?.outcome : undefined;
    return outcome?.status === 'resolved' ? outcome.hits[0]?.member : undefined;
  });
  function resolveAll(member: Member, follow: (target: Member) => Member): readonly Wire[] {
    return (
      carried?.ofMember(member) ??
      member.provider.points.map((point) => {
        const outcome = resolver.resolve(member, point);
        const ends = outcome.hits.map((hit) => follow(hit.member));
        return { member, point, outcome, targets: ends.length > 1 ? [...new Set(ends)] : ends };
      })
    );
  }
  return (member) => (member.provider.recipe === 'alias' ? wiresOfAlias(member) : resolveAll(member, behind));
}

/** What an alias stands for in the end. An alias whose chain breaks off or loops stands for itself. */
function aliasFollower(targetOf: (alias: Member) => Member | undefined): (member: Member) => Member {
  const ends = new Map<Member, Member | undefined>();
  return (start) => {
    if (start.provider.recipe !== 'alias') return start;
    const chain = new Set<Member>();
    let current: Member | undefined = start;
    while (current?.provider.recipe === 'alias' && !ends.has(current) && !chain.has(current)) {
      chain.add(current);
      current = targetOf(current);
    }
    const end = current?.provider.recipe === 'alias' ? ends.get(current) : current;
    for (const alias of chain) ends.set(alias, end);
    return end ?? start;
  };
}
