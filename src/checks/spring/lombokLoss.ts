import type { Annotation } from '../../containers/spring/annotations/annotation';
import type { SpringContainer } from '../../containers/spring/container';
import type { Point } from '../../containers/spring/points/point';
import { qualifiersAmong } from '../../containers/spring/resolution/qualifiers';
import { listed } from '../../model/words';
import type { Fix } from '../check';
import { fixAt, type FixContext } from './fixes/draft';
import { letLombokCopy } from './fixes/lombok';

/** Annotations on a field that bear on injection, but never reach the parameter that Lombok generates from it. */
export interface LombokLoss {
  readonly annotations: readonly Annotation[];
  readonly sentence: string;
  fixes(context: FixContext): Fix[];
}

export function lombokLossAt({ wiring }: SpringContainer, point: Point): LombokLoss | undefined {
  const { source } = point;
  if (source?.executable?.generatedBy !== 'lombok') return undefined;
  const onField = wiring.dialect.annotations.of(source.declaration, source.variable);
  // A field that is injected again by itself does get what it asks for.
  if (onField.has('@Autowired', '@Inject', '@Resource')) return undefined;
  const bearing = [...qualifiersAmong(onField), ...onField.findAll('@Lazy'), ...onField.findAll('@Value')];
  const copied = new Set(point.annotations.direct.map(({ type }) => type.key));
  const annotations = onField.direct.filter(
    ({ place, type }) => !copied.has(type.key) && bearing.some((other) => other.place.anchor === place.anchor),
  );
  if (annotations.length === 0) return undefined;
  return {
    annotations,
    sentence: `Lombok does not copy ${listed(annotations.map(String))} to the parameter that Spring sees.`,
    fixes: (context) =>
      fixAt(context, point.place, (draft) => {
        letLombokCopy(
          draft,
          annotations.map(({ type }) => type.key),
        );
        return '';
      }),
  };
}
