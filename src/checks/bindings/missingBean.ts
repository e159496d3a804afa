import { indexOf } from '../../model/graphIndex';
import { ownerName, type BindingCheck, failureAt, MOST_RELATED, troublesIn } from './check';

export const missingBean: BindingCheck = (backstage, fixers, graph) =>
  troublesIn(backstage, ({ selection, request }) => selection.status === 'missing' && !request.erased).flatMap(
    (trouble) => {
      const { request, resolution } = trouble.injection;
      const rivals = resolution.candidates.flatMap(({ bean, reason }) => {
        const found = indexOf(graph).bean(bean);
        return found ? [{ label: found.label, reason, place: found.place }] : [];
      });
      const related = [...rivals, ...resolution.nearMisses]
        .slice(0, MOST_RELATED)
        .map(({ label, reason, place }) => ({ text: `${label} ${reason.text}.`, place }));
      const { bound, noun } = backstage.wiring.dialect;
      const lack = rivals.length > 0 ? `no ${noun} matches` : `it is not ${bound}`;
      return failureAt(trouble, graph, {
        code: 'missing-bean',
        message: `${ownerName(trouble.point)} needs ${request}, but ${lack}. ${related[0]?.text ?? ''}`.trim(),
        related,
        proposeFixes: (workspace) => fixers.missing(trouble, workspace),
      });
    },
  );
