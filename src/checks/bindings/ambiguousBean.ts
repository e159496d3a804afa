import { labelOf } from '../../containers/bindings/beans';
import { behindAliases } from '../../containers/bindings/containers';
import { count, listed } from '../../model/words';
import { ownerName, type BindingCheck, failureAt, MOST_RELATED, troublesIn } from './check';

export const ambiguousBean: BindingCheck = (backstage, fixers, graph) =>
  troublesIn(backstage, ({ selection }) => selection.status === 'ambiguous').flatMap((trouble) => {
    const { chosen } = trouble.point;
    const rivals = chosen.map((node) => ({
      label: labelOf(behindAliases(node).binding),
      place: node.binding.token.place,
    }));
    const names = listed(rivals.map(({ label }) => label));
    return failureAt(trouble, graph, {
      code: 'ambiguous-bean',
      message: `${ownerName(trouble.point)} needs one ${trouble.injection.request}, but ${count(rivals.length, 'binding')} match: ${names}.`,
      related: rivals.slice(0, MOST_RELATED).map(({ label, place }) => ({ text: `${label} is bound here.`, place })),
      proposeFixes: (workspace) => fixers.ambiguous?.(trouble, workspace) ?? [],
    });
  });
