import type { Point } from '../../../containers/nest/definitions';
import { COMMON } from '../../../containers/nest/reading/values';
import type { Wire } from '../../../containers/nest/wiring/application';
import type { AnnotationFacts } from '../../../model/declarations';
import type { Workspace } from '../../../workspace/workspace';
import type { Fix } from '../../check';
import { replace } from '../../edits/text';
import { addDecorator } from '../../edits/typescriptEdits';
import { fixOf, type Patch } from './patch';

/** Fixes that point a parameter or property at the token that was probably meant. */
export function injectFixes(workspace: Workspace, { point, outcome }: Wire): Fix[] {
  const meant =
    point.want.kind === 'erased' && point.want.meant ? [{ token: point.want.meant, tokenAt: undefined }] : [];
  const others = (outcome.lookalikes ?? [])
    .map(({ member }) => member.provider)
    .filter(({ role }) => role === 'provider');
  return [...meant, ...others].flatMap(({ token, tokenAt }) =>
    fixOf(workspace, `Inject ${token.text}`, (patch) =>
      decorate(patch, point, 'Inject', patch.spell(point.place.file, token.value, tokenAt)),
    ),
  );
}

/** Gives a point one of Nest's decorators, in place of the one of that name if it has it. */
export function decorate(patch: Patch, point: Point, name: string, argument: string): void {
  const { variable, place } = point;
  if (!variable) return void patch.abandon();
  const text = `@${patch.import(place.file, { name, package: COMMON })}(${argument})`;
  const old = decoratorOf(point, name);
  patch.add(
    old
      ? replace(patch.workspace, { file: place.file, anchor: old.at }, text)
      : addDecorator(patch.workspace, place.file, variable, text),
  );
}

export function decoratorOf({ variable }: Point, name: string): AnnotationFacts | undefined {
  return variable?.annotations.find((annotation) => annotation.name.split('.').at(-1) === name);
}
