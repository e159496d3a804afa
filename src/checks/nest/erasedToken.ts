import type { Wire } from '../../containers/nest/wiring/application';
import type { Workspace } from '../../workspace/workspace';
import type { Fix } from '../check';
import { importAsValue } from '../edits/typescriptEdits';
import { decorate, injectFixes } from './fixes/inject';
import { fixOf } from './fixes/patch';
import { atPoint, consumerOf, failingWires, type NestCheck } from './reports';

export const erasedToken: NestCheck = (wiring) =>
  failingWires(wiring, 'erased-token').map((wire) => ({
    code: 'erased-token',
    message: `${consumerOf(wire)} has no token for ${wire.point.name}. ${wire.outcome.reason.text}`,
    ...atPoint(wiring, wire),
    proposeFixes: (workspace) => fixesFor(workspace, wire),
  }));

function fixesFor(workspace: Workspace, wire: Wire): Fix[] {
  const { want, variable, place } = wire.point;
  if (want.kind !== 'erased' || !variable) return [];
  if (want.cause === 'type-import' && variable.type?.kind === 'named') {
    const [local = ''] = variable.type.name.split('.');
    return [{ title: `Import ${local} as a value`, edits: importAsValue(workspace, place.file, local) }];
  }
  const optional = fixOf(workspace, `Mark ${variable.name} @Optional()`, (patch) => {
    if (variable.optional || variable.initializer) decorate(patch, wire.point, 'Optional', '');
  });
  return [...injectFixes(workspace, wire), ...optional];
}
