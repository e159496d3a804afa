import type { Provider } from '../../containers/nest/definitions';
import { placeKey } from '../../model/place';
import type { Report } from '../check';
import { removeEntry } from './fixes/lists';
import { fixOf } from './fixes/patch';
import { entryId, type NestCheck, ownModules } from './reports';

/** A dynamic module that overrides its decorator's default does so on purpose, and is left alone. */
export const duplicateProvider: NestCheck = (wiring) =>
  ownModules(wiring).flatMap((module) =>
    module.replaced.flatMap(({ member: { provider: loser }, by: { provider: winner } }): Report[] => {
      const isListed = loser.role === 'provider' && winner.role === 'provider';
      if (!isListed || loser.dynamic !== winner.dynamic || placeKey(loser.listedAt) === placeKey(winner.listedAt))
        return [];
      const { name } = module.definition;
      const isSame = loser.bare && winner.bare;
      const message = isSame
        ? `${name} lists ${loser.token.text} twice. Once is enough.`
        : `${name} provides ${loser.token.text} twice. ${describe(winner)} wins, and this entry is never built.`;
      return [
        {
          code: 'duplicate-provider',
          severity: isSame ? 'hint' : 'warning',
          message,
          place: loser.listedAt,
          ...entryId(wiring, module, `providers ${loser.token.text}`),
          related: [{ text: 'This entry wins.', place: winner.listedAt }],
          proposeFixes: (workspace) =>
            fixOf(workspace, 'Remove the entry that has no effect', (patch) =>
              removeEntry(patch, module.definition, 'providers', loser.listedAt),
            ),
        },
      ];
    }),
  );

function describe({ recipe, type }: Provider): string {
  return recipe === 'class' && type ? type : `The ${recipe}`;
}
