import type { NameRead } from '../definitions';
import { isShown, type Member, type ModuleNode, type Wire } from './application';
import type { Resolver } from './resolver';

/** The wires of one module's members, with a summary that spares a later revision looking at each. */
export interface ModuleWires {
  readonly byMember: ReadonlyMap<Member, readonly Wire[]>;
  /** The keys of the tokens that they ask for. */
  readonly sought: ReadonlySet<string>;
  readonly reads: readonly NameRead[];
  /** Those that depend on more than the search for their token. Every wire that fails is among them. */
  readonly contingent: readonly Wire[];
  /** The members that they mention, and that the graph shows only for that. */
  readonly revealed: readonly Member[];
}

export interface Wired {
  readonly resolver: Resolver;
  readonly modules: ReadonlyMap<ModuleNode, ModuleWires>;
}

export function summarised(byMember: ModuleWires['byMember'], isHidden: (member: Member) => boolean): ModuleWires {
  const sought = new Set<string>();
  const reads = new Set<NameRead>();
  const contingent: Wire[] = [];
  const revealed: Member[] = [];
  for (const wires of byMember.values()) {
    for (const wire of wires) {
      const { point, outcome } = wire;
      for (const { key } of point.want.kind === 'tokens' ? point.want.tokens : []) sought.add(key);
      if (point.reads?.type) reads.add(point.reads.type);
      if (point.reads?.token) reads.add(point.reads.token);
      if (isContingent(wire)) contingent.push(wire);
      for (const { member } of outcome.hits) if (isHidden(member)) revealed.push(member);
      for (const { member } of outcome.shadowed) if (isHidden(member)) revealed.push(member);
    }
  }
  return { byMember, sought, reads: [...reads], contingent, revealed };
}

/**
 * Tells which wires of another revision are sure to come out the same. A module keeps its node, and so its members,
 * for as long as its definition lasts. A search from it can then end differently only at a module that is new or gone,
 * or at one that such a module passes on.
 */
export class CarryOver {
  /** The keys of the tokens that those modules export. */
  private readonly moved: ReadonlySet<string>;

  constructor(
    private readonly earlier: Wired,
    private readonly resolver: Resolver,
  ) {
    this.moved = new Set([...tokensOnlyIn(earlier.resolver, resolver), ...tokensOnlyIn(resolver, earlier.resolver)]);
  }

  ofModule(module: ModuleNode): ModuleWires | undefined {
    const known = this.earlier.modules.get(module);
    if (!known || known.contingent.length > 0 || overlap(known.sought, this.moved)) return undefined;
    const { loading } = this.resolver;
    const isReordered = loading.positions !== this.earlier.resolver.loading.positions;
    return isReordered && known.reads.some((read) => loading.unloaded(read)) ? undefined : known;
  }

  ofMember(member: Member): readonly Wire[] | undefined {
    const wires = this.earlier.modules.get(member.module)?.byMember.get(member);
    return wires?.every((wire) => this.holds(wire)) ? wires : undefined;
  }

  private holds(wire: Wire): boolean {
    const { want } = wire.point;
    const hasMoved = want.kind === 'tokens' && want.tokens.some(({ key }) => this.moved.has(key));
    return !hasMoved && !isContingent(wire) && !this.resolver.loading.unloadedAt(wire.point);
  }
}

/** What an alias stands for is another search. */
function isContingent({ outcome }: Wire): boolean {
  return !outcome.followsFromSearch || outcome.hits.some(({ member }) => member.provider.recipe === 'alias');
}

function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  if (a.size > b.size) return overlap(b, a);
  for (const key of a) if (b.has(key)) return true;
  return false;
}

/** The keys of the tokens that one revision may find in a place, or by a route, that the other does not have. */
function tokensOnlyIn({ application, visibility }: Resolver, { application: other }: Resolver): string[] {
  const [ours, theirs] = [new Set(application.modules), new Set(other.modules)];
  const differing = new Set(
    application.modules.filter(
      (module) => !theirs.has(module) || isShown(application, module) !== isShown(other, module),
    ),
  );
  const theirGlobals = other.globals.filter((module) => ours.has(module));
  application.globals
    .filter((module) => theirs.has(module))
    .forEach((module, rank) => module === theirGlobals[rank] || differing.add(module));
  for (const module of differing) for (const step of visibility.passedOnBy(module)) differing.add(step.module);
  return [...differing].flatMap(({ exports }) => [...exports.keys()]);
}
