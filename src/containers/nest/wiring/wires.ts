import type { Application, Member, ModuleNode, Wire } from './application';
import type { Resolver } from './resolver';

/** The members that the graph shows, in registration order, each with its wires. */
export type Wires = ReadonlyMap<Member, readonly Wire[]>;

export function wireUp(application: Application, resolver: Resolver): Wires {
  const isShown = ({ definition }: ModuleNode): boolean => !definition.cls || !application.isBorrowed?.(definition.cls);
  const members = application.modules.flatMap((module) => module.members);
  const outcomes = new Map(
    members
      .filter(({ module }) => isShown(module))
      .map((member) => [
        member,
        member.provider.points.map((point) => ({ point, outcome: resolver.resolve(member, point) })),
      ]),
  );
  const behind = aliasFollower((alias) => {
    const outcome = outcomes.get(alias)?.[0]?.outcome;
    return outcome?.status === 'resolved' ? outcome.hits[0]?.member : undefined;
  });

  const wires = new Map<Member, Wire[]>();
  const mentioned = new Set<Member>();
  for (const [member, own] of outcomes) {
    const follow = member.provider.recipe === 'alias' ? (target: Member): Member => target : behind;
    wires.set(
      member,
      own.map(({ point, outcome }) => {
        const ends = outcome.hits.map((hit) => follow(hit.member));
        const targets = ends.length > 1 ? [...new Set(ends)] : ends;
        for (const hit of outcome.hits) mentioned.add(hit.member);
        for (const hit of outcome.shadowed) mentioned.add(hit.member);
        return { member, point, outcome, targets };
      }),
    );
  }
  const isWorthShowing = (member: Member): boolean => {
    const { recipe, role, points, cls } = member.provider;
    if (role !== 'module') return recipe !== 'library' && wires.has(member);
    return wires.has(member) && cls !== undefined && points.length + application.reading.hooksOf(cls).length > 0;
  };
  return new Map(
    members
      .filter((member) => mentioned.has(member) || isWorthShowing(member))
      .map((member) => [member, wires.get(member) ?? []]),
  );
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
