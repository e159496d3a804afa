import type { NestWiring } from '../../../containers/nest/container';
import type { Unseen, Wire } from '../../../containers/nest/wiring/application';
import { uniqueBy } from '../../../model/collections';
import type { Workspace } from '../../../workspace/workspace';
import type { Fix } from '../../check';
import { addImport } from './addImport';
import { libraryFixes } from './libraries';
import { addEntry } from './lists';
import { fixOf, type Patch } from './patch';
import { type Need, newHomesFor, providerFixes } from './provide';

/** Each fix is tried on a copy of the workspace, so a few are enough. */
const MOST_MODULES = 2;

/** Fixes that bring a provider of the token within reach: by an export, an import or a new provider. */
export function supplyFixes(workspace: Workspace, wiring: NestWiring, wire: Wire): Fix[] {
  const { want } = wire.point;
  const token = want.kind === 'tokens' ? want.tokens[0] : undefined;
  if (!token || wire.outcome.reason.rule === 'self-injection') return [];
  const need = { workspace, wiring, wire, token, from: wire.member.module };
  const reachable = wire.outcome.unseen.filter(({ definition }) => definition.cls).slice(0, MOST_MODULES);
  const reaching = reachable.flatMap((unseen) => reachFixes(need, unseen));
  if (token.supplier) return [...reaching, ...libraryFixes(need)];
  // A module that still exports the token is where its provider went missing.
  const lost = wiring.application.modules.filter(
    ({ exports, providers }) => exports.has(token.key) && !providers.has(token.key),
  );
  const fixes = [
    ...providerFixes(need, lost.slice(0, MOST_MODULES)),
    ...reaching,
    ...providerFixes(need, newHomesFor(need)),
  ];
  return uniqueBy(fixes, ({ title }) => title);
}

function reachFixes(need: Need, unseen: Unseen): Fix[] {
  const { workspace, token, from } = need;
  const { definition, provider, isExported, isVisible } = unseen;
  const exporting = `Export ${token.text} from ${definition.name}`;
  const addExport = (patch: Patch): void =>
    addEntry(
      patch,
      definition,
      'exports',
      (file) => patch.spell(file, token.value, provider.tokenAt),
      provider.dynamic,
    );
  if (isVisible) return fixOf(workspace, exporting, addExport);

  // A global module is imported once, at the root.
  const importer = definition.global && !unseen.module ? (need.wiring.application.modules[0] ?? from) : from;
  const into = importer.definition.name;
  const title = isExported ? `Import ${definition.name} into ${into}` : `${exporting} and import that into ${into}`;
  const importing = fixOf(workspace, title, (patch) => {
    if (!isExported) addExport(patch);
    if (provider.dynamic) patch.abandon();
    addImport(patch, importer.definition, definition);
  });
  return [...importing, ...(isExported ? passOnFixes(need, unseen) : [])];
}

/** Where an import of the consumer's module has the right module but keeps it to itself. */
function passOnFixes({ workspace, wiring, from }: Need, { module, definition }: Unseen): Fix[] {
  const { cls, name } = definition;
  const { importsOf } = wiring.application;
  const passer = importsOf(from).find((one) => importsOf(one.module).some((inner) => inner.module === module))?.module
    .definition;
  if (!passer || !cls) return [];
  return fixOf(workspace, `Re-export ${name} from ${passer.name}`, (patch) =>
    addEntry(patch, passer, 'exports', (file) => patch.spell(file, cls)),
  );
}
