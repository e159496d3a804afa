import { groupBy } from '../../model/collections';
import type { Bean, Container, Injection } from '../../model/graph';
import { beanOf, type BeanState, isSameState, losersOf, replacedBeanOf } from './beans';
import { hasNamesakes, Ids } from './ids';
import { enhancerInjectionsOf, injectionOf } from './injections';
import type { Application, Member } from './wiring/application';
import type { Wired } from './wiring/carryOver';
import { Resolver } from './wiring/resolver';
import { requestScoped } from './wiring/scopes';
import { startupOf } from './wiring/startup';
import { shownWires, type Wires, wireUp } from './wiring/wires';

/** What the checks, and the next revision, need beyond the graph. */
export interface NestWiring extends Wired {
  readonly application: Application;
  readonly wires: Wires;
  readonly ids: Ids;
  readonly shown: ReadonlyMap<Member, Shown>;
}

export interface NestContainer extends Container {
  readonly wiring: NestWiring;
}

/** A member's part of the graph. */
interface Shown {
  readonly state: BeanState;
  readonly bean: Bean;
  readonly injections: readonly Injection[];
}

const NO_ALIASES: readonly Member[] = [];

/** `earlier` is the wiring of the same application in any other revision. */
export function containerOf(application: Application, earlier: NestWiring | undefined): NestContainer {
  const { id, name, place, reading, modules } = application;
  const resolver = new Resolver(application);
  const wired = { resolver, modules: wireUp(resolver, earlier) };
  const wires = shownWires(wired);
  const perRequest = requestScoped(wires);
  const { startup, shutdown } = startupOf(application, wires, perRequest);
  const eager = new Set(startup);
  const ids = new Ids(id);
  for (const member of modules.filter(hasNamesakes).flatMap(({ members }) => members)) {
    if (wires.has(member)) ids.ofBean(member);
  }
  const aliases = aliasesOf(wires);

  const shown = new Map<Member, Shown>();
  const beans: Bean[] = [];
  const injections: Injection[] = [];
  for (const [member, own] of wires) {
    const state = {
      wires: own,
      aliases: aliases.get(member) ?? NO_ALIASES,
      request: perRequest.get(member),
      isEager: eager.has(member),
    };
    const part = show(member, state, earlier?.shown.get(member), wires, ids);
    shown.set(member, part);
    beans.push(part.bean);
    for (const injection of part.injections) injections.push(injection);
  }
  return {
    id,
    name,
    kind: 'nest',
    framework: reading.version.label,
    place,
    beans,
    inactiveBeans: inactiveBeansOf(modules, ids),
    injections,
    startupOrder: idsOf(startup, shown),
    shutdownOrder: idsOf(shutdown, shown),
    wiring: { ...wired, application, wires, ids, shown },
  };
}

function show(member: Member, state: BeanState, earlier: Shown | undefined, wires: Wires, ids: Ids): Shown {
  if (earlier && isSameState(earlier.state, state)) return earlier;
  const injections =
    earlier?.state.wires === state.wires
      ? earlier.injections
      : [...state.wires.map((wire) => injectionOf(wire, ids)), ...enhancerInjectionsOf(member, wires, ids)];
  return { state, bean: beanOf(member, ids.ofBean(member), state), injections };
}

function idsOf(members: readonly Member[], shown: NestWiring['shown']): string[] {
  return members.map((member) => shown.get(member)?.bean.id ?? '');
}

function inactiveBeansOf(modules: Application['modules'], ids: Ids): Bean[] {
  return modules.flatMap(losersOf).map(({ member, by }) => replacedBeanOf(member, ids.ofBean(member), by));
}

function aliasesOf(wires: Wires): Map<Member | undefined, Member[]> {
  const aliases = [...wires.keys()].filter(
    ({ provider }) => provider.recipe === 'alias' && provider.role === 'provider',
  );
  return groupBy(aliases, (alias) => wires.get(alias)?.[0]?.targets[0]);
}
