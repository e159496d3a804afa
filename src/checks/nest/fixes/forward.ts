import type { Point } from '../../../containers/nest/definitions';
import { COMMON } from '../../../containers/nest/reading/values';
import { uniqueBy } from '../../../model/collections';
import { type Place, placeKey } from '../../../model/place';
import type { Workspace } from '../../../workspace/workspace';
import type { Fix } from '../../check';
import { replace } from '../../edits/text';
import { decorate, decoratorOf } from './inject';
import { fixOf, type Patch } from './patch';

/** Puts `forwardRef` on each parameter and property. A factory is left alone, since it would be called too early. */
export function forwardFix(workspace: Workspace, points: readonly Point[], title: string): Fix[] {
  return fixOf(workspace, title, (patch) => {
    for (const point of uniqueBy(points, ({ place }) => placeKey(place)).filter(({ forward }) => !forward)) {
      const { file } = point.place;
      const argument = decoratorOf(point, 'Inject')?.args[0]?.value;
      const type = point.reads?.token?.name;
      if (argument) wrapInForwardRef(patch, { file, anchor: argument.at });
      else if (type) decorate(patch, point, 'Inject', forwardRefTo(patch, file, type));
    }
  });
}

export function wrapInForwardRef(patch: Patch, place: Place): void {
  patch.add(replace(patch.workspace, place, forwardRefTo(patch, place.file, patch.workspace.textAt(place))));
}

export function forwardRefTo(patch: Patch, file: string, code: string): string {
  return `${patch.import(file, { name: 'forwardRef', package: COMMON })}(() => ${code})`;
}
