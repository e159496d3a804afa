import { cached } from '../../../model/collections';
import type { Application, Member, ModuleNode, Wire } from './application';
import type { CarriedWires } from './carryOver';
import type { Resolver } from './resolver';

/** The members that the graph shows, in registration order, each with its wires. */
export type Wires = ReadonlyMap<Member, readonly Wire[]>;

export function wireUp(resolver: Resolver, carried: CarriedWires | undefined): Wires {
  const { application } = resolver;
  const wiresOf = wirer(resolver, carried);
  const wires = new Map<Member, readonly Wire[]>();
  const unmentioned = new Set<Member>();
  for (const module of application.modules) {
    const isOwn = isShown(application, module);
    for (const member of module.members) {
      wires.set(member, isOwn ? wiresOf(member) : []);
      if (!isOwn || !isWorthShowing(member)) unmentioned.add(member);
    }
  }
  for (const own of wires.values()) {
    for (const { outcome } of own) {
      for (const { member } of outcome.hits) unmentioned.delete(member);
      for (const { member } of outcome.shadowed) unmentioned.delete(member);
    }
  }
  for (const member of unmentioned) wires.delete(member);
  return wires;
}

/** Whether this container shows the module's wiring, and no other. */
export function isShown({ ownClasses }: Application, { definition: { cls } }: ModuleNode): boolean {
  return !cls || !ownClasses || ownClasses.has(cls);
}

/** Even if nothing asks for it. */
function isWorthShowing({ provider: { recipe, role, points, hooks = [], cls } }: Member): boolean {
  return role === 'module' ? cls !== undefined && points.length + hooks.length > 0 : recipe !== 'library';
}

function wirer(resolver: Resolver, carried: CarriedWires | undefined): (member: Member) => readonly Wire[] {
  const wiresOfAlias = cached((alias: Member) => resolveAll(alias, (target) => target));
  const behind = aliasFollower((alias) => {
    const outcome = isShown(resolver.application, alias.module) ? wiresOfAlias(alias)[0]?.outcome : undefined;
    return outcome?.status === 'resolved' ? outcome.hits[0]?.member : undefined;
  });
  function resolveAll(member: Member, follow: (target: Member) => Member): readonly Wire[] {
    return (
      carried?.(member) ??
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
