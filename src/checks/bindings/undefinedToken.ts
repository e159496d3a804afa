import type { Point, Wiring } from '../../containers/bindings/wiring';
import { scriptFactsOf } from '../../workspace/linking/typescript';
import { ownerName, type BindingCheck, reportAt, troublesIn } from './check';
import { pointsInLoops } from './circularDependency';

/** A decorator reads its token while the class's file loads. In a cycle of imports, the token's file may not have run. */
export const undefinedToken: BindingCheck = (backstage, fixers) =>
  troublesIn(backstage, (point) => isReadTooEarly(point, backstage.wiring) && !pointsInLoops(backstage).has(point)).map(
    (trouble) => {
      const { token, place } = trouble.point.request;
      const source = token.value.place;
      return reportAt(trouble, {
        code: 'undefined-token',
        message: `${token.text} is still undefined when ${ownerName(trouble.point)} is declared, since ${place.file} and ${source.file} import each other.`,
        related: [{ text: `${token.text} is defined only afterwards.`, place: source }],
        proposeFixes: (workspace) => fixers.early(trouble, workspace),
      });
    },
  );

function isReadTooEarly({ request: { site, lateToken, token } }: Point, { recording }: Wiring): boolean {
  const { value } = token;
  if (!site || lateToken || (value.kind !== 'class' && value.kind !== 'symbol')) return false;
  const { loadPositions } = recording;
  const isEarlier =
    (loadPositions.get(site.owner.place.file) ?? Infinity) < (loadPositions.get(value.place.file) ?? -1);
  return isEarlier && !scriptFactsOf(site.owner.declaration).scope.includes('(');
}
