import { type Backstage, behindAliases } from '../../containers/bindings/containers';
import { builtFor } from '../../containers/bindings/startup';
import type { Node, Point } from '../../containers/bindings/wiring';
import type { Report } from '../check';
import { askerName, type BindingCheck, ownerName, type Trouble, troublesIn } from './check';

/** Transient is left out: it is the default, and says nothing of how long a bean may be kept. */
const SHORT_SCOPES = ['request', 'resolution', 'container'];

export const scopeMismatch: BindingCheck = (backstage) =>
  suspectsIn(backstage).flatMap(({ point, injection }): Report[] => {
    const held = heldTooLong(point);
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
  });

function suspectsIn(backstage: Backstage): Trouble[] {
  const hasShortScopes = backstage.wiring.allNodes().some(({ binding }) => SHORT_SCOPES.includes(binding.scope));
  return hasShortScopes ? troublesIn(backstage, (point) => heldTooLong(point) !== undefined) : [];
}

function heldTooLong(point: Point): Node | undefined {
  if (point.asker?.binding.scope !== 'singleton' || point.request.call) return undefined;
  const held = builtFor(point).find((node) => SHORT_SCOPES.includes(behindAliases(node).binding.scope));
  return held && behindAliases(held);
}
