import { getOrCreate } from '../../../model/collections';
import type { Note, Place } from '../../../model/place';
import { labelOf } from '../beans';
import type { Member, Wire } from './application';
import type { Wires } from './wires';

/** Why a member is built for each request. `origin` is the member whose own scope, or use of `REQUEST`, began it. */
export interface RequestCause extends Note {
  readonly origin: Member;
}

interface Consumer {
  readonly member: Member;
  readonly verb: string;
  readonly place: Place;
}

/** Request scope spreads to every consumer up the chain, whatever scope that declares. */
export function requestScoped(wires: Wires): Map<Member, RequestCause> {
  const causes = new Map<Member, RequestCause>();
  for (const [member, own] of wires) {
    const { scope } = member.provider;
    const request = own.find(injectsRequest);
    if (scope === 'request') causes.set(member, { text: 'Built for each request, as its scope says.', origin: member });
    else if (request) {
      causes.set(member, {
        text: 'Request-scoped because it injects REQUEST.',
        place: request.point.place,
        origin: member,
      });
    }
  }
  if (causes.size === 0) return causes;

  const consumers = consumersIn(wires);
  for (const [source, { origin }] of causes) {
    for (const { member, verb, place } of consumers.get(source) ?? []) {
      if (causes.has(member)) continue;
      const further = origin === source ? '' : `, which depends on ${labelOf(origin.provider)}`;
      causes.set(member, {
        text: `Request-scoped because it ${verb} ${labelOf(source.provider)}${further}.`,
        place,
        origin,
      });
    }
  }
  return causes;
}

function consumersIn(wires: Wires): Map<Member, Consumer[]> {
  const consumers = new Map<Member, Consumer[]>();
  const link = (target: Member, member: Member, verb: string, place: Place): void => {
    getOrCreate(consumers, target, () => []).push({ member, verb, place });
  };
  const controllers = [...wires.keys()].filter(({ provider }) => provider.role === 'controller');
  for (const [member, own] of wires) {
    const { scope, role, place } = member.provider;
    for (const { outcome, targets, point } of own) {
      if (outcome.status === 'resolved' && targets[0]) link(targets[0], member, 'injects', point.place);
    }
    for (const enhancer of member.enhancers) link(enhancer.member, member, 'uses', enhancer.place);
    if (role === 'global-enhancer' && scope !== 'singleton')
      for (const controller of controllers) link(member, controller, 'runs behind', place);
  }
  return consumers;
}

export function injectsRequest({ outcome, point }: Wire): boolean {
  if (outcome.reason.rule !== 'built-in') return false;
  return point.want.kind === 'tokens' && point.want.tokens[0]?.text === 'REQUEST';
}
