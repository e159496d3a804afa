import { groupBy } from '../../model/collections';
import type { Container, Injection } from '../../model/graph';
import { beanOf, losersOf, replacedBeanOf } from './beans';
import { Ids } from './ids';
import { enhancerInjectionsOf, injectionOf } from './injections';
import type { Application, Member } from './wiring/application';
import { Resolver } from './wiring/resolver';
import { requestScoped } from './wiring/scopes';
import { startupOf } from './wiring/startup';
import { type Wires, wireUp } from './wiring/wires';

/** What the checks need beyond the graph. */
export interface NestWiring {
  readonly application: Application;
  readonly resolver: Resolver;
  readonly wires: Wires;
  readonly ids: Ids;
}

export interface NestContainer extends Container {
  readonly wiring: NestWiring;
}

export function containerOf(application: Application): NestContainer {
  const { id, name, place, reading, modules } = application;
  const resolver = new Resolver(application);
  const wires = wireUp(application, resolver);
  const perRequest = requestScoped(wires);
  const { startup, shutdown } = startupOf(application, wires, perRequest);
  const eager = new Set(startup);
  const ids = new Ids(id);
  const aliases = aliasesOf(wires);

  const beans = Array.from(wires, ([member, own]) =>
    beanOf(reading, member, {
      id: ids.ofBean(member),
      wires: own,
      aliases: aliases.get(member) ?? [],
      request: perRequest.get(member),
      isEager: eager.has(member),
    }),
  );
  const injections: Injection[] = [];
  for (const [member, own] of wires) {
    for (const wire of own) injections.push(injectionOf(wire, ids));
    if (member.enhancers.length > 0) injections.push(...enhancerInjectionsOf(member, wires, ids));
  }
  return {
    id,
    name,
    kind: 'nest',
    framework: reading.version.label,
    place,
    beans,
    inactiveBeans: modules.flatMap(losersOf).map(({ member, by }) => replacedBeanOf(member, ids.ofBean(member), by)),
    injections,
    startupOrder: startup.map((member) => ids.ofBean(member)),
    shutdownOrder: shutdown.map((member) => ids.ofBean(member)),
    wiring: { application, resolver, wires, ids },
  };
}

function aliasesOf(wires: Wires): Map<Member | undefined, Member[]> {
  const aliases = [...wires.keys()].filter(
    ({ provider }) => provider.recipe === 'alias' && provider.role === 'provider',
  );
  return groupBy(aliases, (alias) => wires.get(alias)?.[0]?.targets[0]);
}
