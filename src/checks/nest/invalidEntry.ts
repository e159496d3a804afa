import { tokenText } from '../../workspace/values/tokens';
import type { Report } from '../check';
import { addEntry, removeEntry } from './fixes/lists';
import { fixOf } from './fixes/patch';
import { entryId, type NestCheck, ownModules } from './reports';

/** An entry that Nest refuses: a provider or controller among the imports, or a value such as `false` in any list. */
export const invalidEntry: NestCheck = (wiring) =>
  ownModules(wiring).flatMap((module) =>
    module.definition.invalid.map(({ list, value, place, proper }): Report => {
      const { definition } = module;
      const text = tokenText(value);
      const common = { code: 'invalid-bean', place, ...entryId(wiring, module, `${list} ${text}`) } as const;
      if (!proper) {
        return {
          ...common,
          message: `This entry of the ${list} of ${definition.name} is ${text}, which Nest refuses.`,
        };
      }
      return {
        ...common,
        message: `${text} is no module, but ${definition.name} imports it. It belongs in ${proper}.`,
        proposeFixes: (workspace) =>
          fixOf(workspace, `Move ${text} to the ${proper}`, (patch) => {
            removeEntry(patch, definition, list, place);
            if (!definition.providers.some(({ cls }) => cls === value))
              addEntry(patch, definition, proper, (file) => patch.spell(file, value));
          }),
      };
    }),
  );
