import { COMMON } from '../../containers/nest/reading/values';
import { groupBy } from '../../model/collections';
import { listed } from '../../model/words';
import type { Report } from '../check';
import { addDecorator } from '../edits/typescriptEdits';
import { fixOf } from './fixes/patch';
import { contingentWires, type NestCheck } from './reports';

/** Nest starts all the same, so this is a warning. */
export const missingInjectable: NestCheck = (wiring) => {
  const { ids } = wiring;
  const unserved = contingentWires(wiring).filter(
    ({ point: { want, variable } }) => want.kind === 'no-metadata' && !variable?.optional && !variable?.initializer,
  );
  return [...groupBy(unserved, ({ member }) => member)].flatMap(([member, lost]): Report[] => {
    const owner = lost[0]?.point.owner;
    if (!owner) return [];
    const { file, facts } = owner.declaration;
    const names = listed(lost.map(({ point }) => point.name));
    return [
      {
        code: 'missing-injectable',
        severity: 'warning',
        message: `${facts.name} has no @Injectable(), so Nest builds it with ${names} undefined.`,
        place: owner.place,
        beans: [ids.ofBean(member)],
        points: lost.map((wire) => ids.ofPoint(wire)),
        proposeFixes: (workspace) =>
          fixOf(workspace, `Add @Injectable() to ${facts.name}`, (patch) => {
            const name = patch.import(file, { name: 'Injectable', package: COMMON });
            patch.add(addDecorator(workspace, file, facts, `@${name}()`));
          }),
      },
    ];
  });
};
