import { requestOf } from '../../containers/nest/injections';
import type { Wire } from '../../containers/nest/wiring/application';
import { asSentence, whyUnseen } from '../../containers/nest/wiring/reasons';
import { labelOf } from '../../containers/nest/beans';
import type { Note } from '../../model/place';
import { injectFixes } from './fixes/inject';
import { supplyFixes } from './fixes/supply';
import { atPoint, consumerOf, failingWires, type NestCheck } from './reports';

export const missingBean: NestCheck = (wiring) =>
  failingWires(wiring, 'not-provided', 'not-exported', 'not-imported', 'self-injection').map((wire) => {
    const { member, point, outcome } = wire;
    const module = member.module.definition.name;
    const problem = `${consumerOf(wire)} needs ${requestOf(point)}, but ${module} cannot see a provider for it.`;
    return {
      code: 'missing-bean',
      message: `${problem} ${outcome.reason.text}`,
      ...atPoint(wiring, wire),
      related: relatedTo(wire),
      proposeFixes: (workspace) => [...injectFixes(workspace, wire), ...supplyFixes(workspace, wiring, wire)],
    };
  });

function relatedTo({ member, outcome }: Wire): Note[] {
  const { provider, module } = member;
  return [
    {
      text: `${labelOf(provider)} is built in ${module.definition.name} because of this entry.`,
      place: provider.listedAt,
    },
    ...outcome.unseen.map((one) => ({ text: asSentence(whyUnseen(one, module)).text, place: one.provider.listedAt })),
    ...(outcome.lookalikes ?? []).map(({ member: { provider: other }, reason }) => ({
      text: `${labelOf(other)} may be meant: ${reason.text}.`,
      place: other.listedAt,
    })),
  ];
}
