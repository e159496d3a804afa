import type { SpringContainer } from '../../containers/spring/container';
import type { Outcome } from '../../containers/spring/resolution/outcome';
import { qualifiersAmong } from '../../containers/spring/resolution/qualifiers';
import { listed } from '../../model/words';
import { fixAt } from './fixes/draft';
import { letLombokCopy } from './fixes/lombok';
import { atPoint, faultsOf, springCheck, type SpringReport } from './springCheck';

export const ignoredInjection = springCheck((container) => [
  ...faultsOf(container, 'ignored-injection').map(({ bean, member, place, cause }): SpringReport => {
    const why =
      cause === 'static'
        ? 'Spring skips static members'
        : `${container.framework} does not know its annotation's package; see whether it needs javax or jakarta`;
    return { code: 'ignored-injection', message: `${member} is never injected: ${why}.`, place, beans: [bean.id] };
  }),
  ...container.outcomes.flatMap((outcome) => lostByLombok(container, outcome)),
]);

/** A point that fails for want of the annotation has its own finding, with the same cure. */
function lostByLombok({ wiring }: SpringContainer, { point, status, beans }: Outcome): SpringReport[] {
  const { source } = point;
  if (source?.executable?.generatedBy !== 'lombok' || status === 'ambiguous') return [];
  const onField = wiring.dialect.annotations.of(source.declaration, source.variable);
  // A field that is injected again by itself does get what it asks for.
  if (onField.has('@Autowired', '@Inject', '@Resource')) return [];
  const bearing = new Set(
    [...qualifiersAmong(onField), ...onField.findAll('@Lazy'), ...onField.findAll('@Value')].map(
      ({ place }) => place.anchor,
    ),
  );
  const copied = new Set(point.annotations.direct.map(({ type }) => type.key));
  const lost = onField.direct.filter(({ place, type }) => bearing.has(place.anchor) && !copied.has(type.key));
  if (lost.length === 0) return [];
  const arrival = status === 'resolved' && beans[0] ? ` ${point.name} receives ${beans[0].name}.` : '';
  return [
    {
      code: 'ignored-injection',
      message: `${listed(lost.map(String))} has no effect: Lombok does not copy it to the parameter that Spring sees.${arrival}`,
      ...atPoint(point),
      fixes: (context) =>
        fixAt(context, point.place, (draft) => {
          letLombokCopy(
            draft,
            lost.map(({ type }) => type.key),
          );
          return 'Make it count';
        }),
    },
  ];
}
