import { behindAliases } from '../../containers/bindings/containers';
import { builtFor } from '../../containers/bindings/startup';
import type { Report } from '../check';
import { askerName, type BindingCheck, ownerName, troublesIn } from './check';

/** Transient is left out: it is the default, and says nothing of how long a bean may be kept. */
const SHORT_SCOPES = ['request', 'resolution', 'container'];

export const scopeMismatch: BindingCheck = (backstage) =>
  troublesIn(backstage, ({ asker, request }) => asker?.binding.scope === 'singleton' && !request.call).flatMap(
    ({ point, injection }): Report[] => {
      const held = builtFor(point)
        .map(behindAliases)
        .find(({ binding }) => SHORT_SCOPES.includes(binding.scope));
      if (!held) return [];
      const message = `${ownerName(point)} is built as a singleton, so it keeps the first ${askerName(held)}, which is ${held.binding.scope}-scoped.`;
      const related = [{ text: `${askerName(held)} gets its scope here.`, place: held.binding.extent }];
      return [
        {
          code: 'scope-mismatch',
          severity: 'warning',
          message,
          place: injection.place,
          related,
          beans: [injection.bean],
          points: [injection.id],
        },
      ];
    },
  );
