import { postOrder } from '../../../model/postOrder';
import type { Provider } from '../definitions';
import type { Application, Member, ModuleNode, Wire } from './application';
import { hookOrderOf } from './moduleOrder';
import { injectsRequest } from './scopes';
import type { Wires } from './wires';

export interface Startup {
  readonly startup: readonly Member[];
  readonly shutdown: readonly Member[];
}

type Role = Provider['role'];

const ROLES_UNTIL_11: readonly Role[] = ['controller', 'provider', 'enhancer', 'middleware'];
const ROLES_FROM_12: readonly Role[] = ['controller', 'enhancer', 'middleware', 'provider'];

/** The members that are built at start-up, in the order of their first and last hooks. */
export function startupOf(application: Application, wires: Wires, perRequest: ReadonlyMap<Member, unknown>): Startup {
  const { major } = application.reading.version;
  const built = builtAtStartup(wires, perRequest);
  const levels = major >= 12 ? levelsOf(wires, built) : undefined;
  const roles = levels ? ROLES_FROM_12 : ROLES_UNTIL_11;
  const roleRank = ({ provider: { role, scope } }: Member): number =>
    roles.indexOf(role !== 'global-enhancer' ? role : scope === 'singleton' ? 'provider' : 'enhancer');

  /** The module's own class comes last. Until 11 the rest go as listed, then the transient ones; in 12 by level. */
  function within(module: ModuleNode, direction: 1 | -1): Member[] {
    const stage = (member: Member): number => {
      if (member.provider.role === 'module') return Number.MAX_SAFE_INTEGER;
      return levels ? direction * (levels.get(member) ?? 0) : Number(member.provider.scope === 'transient');
    };
    const own = module.members.filter((member) => built.has(member) && member.provider.recipe !== 'alias');
    return own.sort((a, b) => stage(a) - stage(b) || roleRank(a) - roleRank(b));
  }

  const modules = hookOrderOf(application);
  return {
    startup: modules.flatMap((module) => within(module, 1)),
    shutdown: (major >= 11 ? modules.toReversed() : modules).flatMap((module) => within(module, -1)),
  };
}

/** Every singleton, used or not, and each transient that something built needs. */
function builtAtStartup(wires: Wires, perRequest: ReadonlyMap<Member, unknown>): Set<Member> {
  const built = new Set(
    [...wires.keys()].filter((member) => member.provider.scope === 'singleton' && !perRequest.has(member)),
  );
  // Nest learns of a request-scoped property only once it has built the constructor's arguments.
  const isPerRequest = (wire: Wire): boolean =>
    injectsRequest(wire) || wire.targets.some((target) => perRequest.has(target));
  for (const member of perRequest.keys()) {
    const own = wires.get(member) ?? [];
    const parameters = own.filter(({ point }) => point.kind !== 'field');
    if (member.provider.scope !== 'singleton' || parameters.some(isPerRequest) || !own.some(isPerRequest)) continue;
    for (const target of parameters.flatMap(({ targets }) => targets)) built.add(target);
  }
  // Only a transient can yet be added.
  if (![...wires.keys()].some(({ provider }) => provider.scope === 'transient')) return built;
  const need = (member: Member): unknown => perRequest.has(member) || built.add(member);
  for (const member of built) {
    for (const { targets } of wires.get(member) ?? []) targets.forEach(need);
    for (const enhancer of member.enhancers) need(enhancer.member);
  }
  return built;
}

/** One more than the highest level among a member's dependencies. A value is at level 0. */
function levelsOf(wires: Wires, built: ReadonlySet<Member>): Map<Member, number> {
  const levels = new Map<Member, number>();
  const targetsOf = (member: Member): Member[] => {
    const all: Member[] = [];
    for (const { targets } of wires.get(member) ?? []) for (const target of targets) all.push(target);
    return all;
  };
  for (const member of postOrder([...built], targetsOf)) {
    let highest = 0;
    for (const wire of wires.get(member) ?? []) {
      for (const target of wire.targets) highest = Math.max(highest, levels.get(target) ?? 0);
      highest = Math.max(highest, levelOutside(wire));
    }
    levels.set(member, member.provider.recipe === 'value' ? 0 : highest + 1);
  }
  return levels;
}

function levelOutside({ outcome }: Wire): number {
  return outcome.status === 'external' ? 1 : 0;
}
