import type { NestWiring } from '../../containers/nest/container';
import type { Export } from '../../containers/nest/definitions';
import { isFromPackage } from '../../containers/nest/reading/values';
import type { ModuleNode } from '../../containers/nest/wiring/application';
import type { Value } from '../../workspace/values/value';
import type { Workspace } from '../../workspace/workspace';
import type { Fix, Report } from '../check';
import { replace } from '../edits/text';
import { addEntry, removeEntry } from './fixes/lists';
import { fixOf } from './fixes/patch';
import { entryId, type NestCheck, ownModules } from './reports';

export const invalidExport: NestCheck = (wiring) =>
  ownModules(wiring).flatMap((module) =>
    module.definition.exports
      .filter((entry) => isInvalid(wiring, module, entry))
      .map((entry) => reportOf(wiring, module, entry)),
  );

function isInvalid({ application }: NestWiring, exporter: ModuleNode, { token }: Export): boolean {
  const { definition, providers } = exporter;
  if (providers.has(token.key)) return false;
  const imports = application.importsOf(exporter);
  if (imports.some(({ module }) => module.definition.classKey === token.key)) return false;
  if (definition.gaps.some(({ list }) => list !== 'exports')) return false;
  if (token.value.kind === 'class') return !definition.foreign.some(({ handed }) => handed.has(token.key));
  // One library's call may give a module of any of its classes, or a provider of any token.
  const mayBeImported =
    isFromPackage(token.value) && !token.supplier && imports.some(({ module }) => !module.definition.cls);
  return definition.foreign.length === 0 && !mayBeImported;
}

function reportOf(wiring: NestWiring, module: ModuleNode, entry: Export): Report {
  const { token, listedAt } = entry;
  const source = wiring.application.importsOf(module).find((one) => one.module.exports.has(token.key))?.module;
  const advice = source ? ` To pass it on, export ${source.definition.name}, which it comes from.` : '';
  return {
    code: 'invalid-export',
    message: `${module.definition.name} exports ${token.text}, which is not one of its providers or imported modules.${advice}`,
    place: listedAt,
    ...entryId(wiring, module, `exports ${token.text}`),
    proposeFixes: (workspace) => fixesFor(workspace, module, entry, source),
  };
}

function fixesFor(workspace: Workspace, { definition }: ModuleNode, entry: Export, source?: ModuleNode): Fix[] {
  const { token, listedAt, isModule } = entry;
  const { value } = token;
  const passOn = (cls: Value | undefined): Fix[] =>
    fixOf(workspace, `Export ${source?.definition.name} instead`, (patch) => {
      if (cls) patch.add(replace(workspace, listedAt, patch.spell(listedAt.file, cls)));
    });
  const list = isModule ? 'imports' : 'providers';
  return [
    ...passOn(source?.definition.cls),
    ...fixOf(workspace, `Add ${token.text} to the ${list} of ${definition.name}`, (patch) => {
      if (value.kind === 'class') addEntry(patch, definition, list, (file) => patch.spell(file, value));
    }),
    ...fixOf(workspace, `Remove ${token.text} from the exports`, (patch) =>
      removeEntry(patch, definition, 'exports', listedAt),
    ),
  ];
}
