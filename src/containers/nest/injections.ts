import { groupBy, memoize, uniqueBy } from '../../model/collections';
import type { Candidate, Injection, NearMiss, Reason } from '../../model/graph';
import { describeGuard } from '../../workspace/values/choices';
import { labelOf, losersOf } from './beans';
import type { Point } from './definitions';
import type { Ids } from './ids';
import type { Hit, Member, ModuleNode, Wire } from './wiring/application';
import { asSentence, pathOf, whyUnseen } from './wiring/reasons';
import type { Wires } from './wiring/wires';

const losersIn = memoize((module: ModuleNode) => groupBy(losersOf(module), ({ by }) => by));

export function injectionOf(wire: Wire, ids: Ids): Injection {
  const { member, point, outcome, targets } = wire;
  const { status, unseen, notes } = outcome;
  const candidates = candidatesOf(wire, ids);
  const reason = status === 'resolved' && candidates[0] ? asSentence(candidates[0].reason) : outcome.reason;
  const nearMisses = unseen.map((one): NearMiss => {
    return { label: labelOf(one.provider), reason: whyUnseen(one, member.module), place: one.provider.listedAt };
  });
  for (const {
    member: { provider },
    reason: why,
  } of outcome.lookalikes ?? []) {
    nearMisses.push({ label: labelOf(provider), reason: why, place: provider.listedAt });
  }
  return {
    id: ids.ofPoint(wire),
    bean: ids.ofBean(member),
    name: point.name,
    kind: point.kind,
    request: requestOf(point),
    optional: point.optional,
    deferred: point.forward ? 'lazy' : undefined,
    place: point.place,
    resolution: {
      status,
      targets: targets.map((target) => ids.ofBean(target)),
      reason,
      candidates,
      nearMisses,
      notes,
    },
  };
}

/** An edge to each guard, pipe, interceptor or filter that the member's class names. */
export function enhancerInjectionsOf(host: Member, wires: Wires, ids: Ids): Injection[] {
  return host.enhancers
    .filter(({ member }) => wires.has(member))
    .map(({ member, place }): Injection => {
      const name = member.provider.token.text;
      const target = ids.ofBean(member);
      const reason = { rule: 'enhancer', text: `built in ${host.module.definition.name}, where it is used` };
      const candidates = [{ bean: target, kept: true, reason }];
      return {
        id: `${ids.ofBean(host)}:@${target}`,
        bean: ids.ofBean(host),
        name,
        kind: 'lookup',
        request: name,
        optional: false,
        place,
        resolution: {
          status: 'resolved',
          targets: [target],
          reason: asSentence(reason),
          candidates,
          nearMisses: [],
          notes: [],
        },
      };
    });
}

export function requestOf({ want, type }: Point): string {
  if (want.kind === 'tokens' && want.tokens.length === 1 && want.tokens[0]) return want.tokens[0].text;
  if (want.kind === 'tokens') return want.tokens.map(({ text }) => text).join(' or ');
  return type?.text ?? (want.kind === 'erased' ? want.emitted : 'unknown');
}

function arrivalOf(hit: Hit, target: Member | undefined): Reason {
  const path = pathOf(hit);
  if (hit.guards.length === 0 && target === hit.member) return path;
  const clauses = [path.text, ...hit.guards.map((guard) => describeGuard(guard).text)];
  if (target && target !== hit.member) clauses.push(`under the alias ${hit.member.provider.token.text}`);
  return { ...path, text: clauses.join(', ') };
}

function candidatesOf({ outcome, targets }: Wire, ids: Ids): Candidate[] {
  const { hits, shadowed, unloaded } = outcome;
  const kept: Candidate[] = [];
  targets.forEach((target, index) => {
    const hit = hits.find(({ member }) => member === target) ?? hits[index];
    if (hit) kept.push({ bean: ids.ofBean(target), kept: true, reason: arrivalOf(hit, target) });
  });
  if (shadowed.length === 0 && hits.every(({ member }) => member.module.replaced.length === 0)) return kept;
  const late = shadowed.map((hit): Candidate => {
    const [rule, why] = unloaded ? ['undefined-token', 'its token is undefined here'] : ['shadowed', 'found later'];
    return { bean: ids.ofBean(hit.member), kept: false, reason: { rule, text: `${pathOf(hit).text}, but ${why}` } };
  });
  const replaced = hits.flatMap(({ member: winner }) =>
    (losersIn(winner.module).get(winner) ?? []).map(({ member }): Candidate => {
      const text = `replaced by another entry in ${winner.module.definition.name}`;
      return { bean: ids.ofBean(member), kept: false, reason: { rule: 'replaced', text } };
    }),
  );
  return late.length + replaced.length === 0 ? kept : uniqueBy([...kept, ...late, ...replaced], ({ bean }) => bean);
}
