import { posix } from 'node:path';
import type { NestWiring } from '../../../containers/nest/container';
import type { ModuleDefinition, Token } from '../../../containers/nest/definitions';
import type { ModuleNode, Unseen, Wire } from '../../../containers/nest/wiring/application';
import { uniqueBy } from '../../../model/collections';
import type { Declaration } from '../../../model/types';
import { loadOrder } from '../../../workspace/linking/typescript/loadOrder';
import type { Workspace } from '../../../workspace/workspace';
import type { Fix } from '../../check';
import { forwardRefTo } from './forward';
import { addEntry } from './lists';
import { fixOf, type Patch } from './patch';

/** Each fix is tried on a copy of the workspace, so a few of a kind are enough. */
const MOST_OF_A_KIND = 3;

interface Need {
  readonly workspace: Workspace;
  readonly wiring: NestWiring;
  readonly wire: Wire;
  readonly token: Token;
  /** The module that cannot see the token. */
  readonly from: ModuleNode;
}

/** Fixes that bring a provider of the token within reach: by an export, an import or a new provider. */
export function supplyFixes(workspace: Workspace, wiring: NestWiring, wire: Wire): Fix[] {
  const { want } = wire.point;
  const token = want.kind === 'tokens' ? want.tokens[0] : undefined;
  if (!token || wire.outcome.reason.rule === 'self-injection') return [];
  const need = { workspace, wiring, wire, token, from: wire.member.module };
  const reachable = wire.outcome.unseen.filter(({ definition }) => definition.cls).slice(0, MOST_OF_A_KIND);
  const fixes = token.supplier ? libraryFixes(need) : providerFixes(need);
  return uniqueBy([...reachable.flatMap((unseen) => reachFixes(need, unseen)), ...fixes], ({ title }) => title);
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
function passOnFixes({ workspace, from }: Need, { module, definition }: Unseen): Fix[] {
  const { cls, name } = definition;
  const passer = from.imports.find((one) => one.module.imports.some((inner) => inner.module === module))?.module
    .definition;
  if (!passer || !cls) return [];
  return fixOf(workspace, `Re-export ${name} from ${passer.name}`, (patch) =>
    addEntry(patch, passer, 'exports', (file) => patch.spell(file, cls)),
  );
}

/** With `forwardRef` where the imported module's file loads the importer's. */
function addImport(patch: Patch, importer: ModuleDefinition, { cls }: ModuleDefinition): void {
  addEntry(patch, importer, 'imports', (file) => {
    if (!cls) return patch.abandon();
    const name = patch.spell(file, cls);
    const { workspace } = patch;
    const isLater =
      file === cls.place.file
        ? workspace.spanOf(cls.place).start > workspace.spanOf(importer.place).start
        : loadOrder(workspace, [cls.place.file]).includes(file);
    return isLater ? forwardRefTo(patch, file, name) : name;
  });
}

function libraryFixes({ workspace, token: { supplier }, from, wire }: Need): Fix[] {
  if (supplier?.call === undefined) return [];
  const { module, call, subject } = supplier;
  const written = wire.point.variable?.annotations.find(({ name }) => name.startsWith('Inject'))?.args[0]?.value;
  const subjectAt = written && { file: wire.point.place.file, anchor: written.at };
  const title = `Import ${module}${call.replace(/\(.*/, '()')} into ${from.definition.name}`;
  return fixOf(workspace, title, (patch) =>
    addEntry(patch, from.definition, 'imports', (file) => {
      const name = patch.import(file, { name: module, package: supplier.package });
      return name + call.replace('$', () => (subject ? patch.spell(file, subject, subjectAt) : ''));
    }),
  );
}

function providerFixes(need: Need): Fix[] {
  const { workspace, token, wire } = need;
  const written = wire.point.reads?.token?.place;
  return implementationsOf(need).flatMap((declaration) => {
    const { name } = declaration.facts;
    const isOwnToken = token.value.kind === 'class' && token.value.declaration === declaration;
    return homesFor(need, declaration).flatMap((home) => {
      const title = isOwnToken
        ? `Add ${name} to the providers of ${home.definition.name}`
        : `Provide ${name} as ${token.text} in ${home.definition.name}`;
      return fixOf(workspace, title, (patch) => {
        const tokenIn = (file: string): string => patch.spell(file, token.value, written);
        addEntry(patch, home.definition, 'providers', (file) =>
          isOwnToken
            ? tokenIn(file)
            : `{ provide: ${tokenIn(file)}, useClass: ${patch.import(file, { name, file: declaration.file })} }`,
        );
        if (home === need.from) return;
        if (!home.exports.has(token.key)) addEntry(patch, home.definition, 'exports', tokenIn);
        if (!need.wiring.resolver.visibility.route(need.from, home))
          addImport(patch, need.from.definition, home.definition);
      });
    });
  });
}

/** The class that the point is typed with, or the classes that implement it. */
function implementationsOf({ wiring, token: { value }, wire }: Need): Declaration[] {
  const wanted = value.kind === 'class' ? value.declaration : wire.point.type?.declaration;
  if (!wanted) return [];
  const isConcrete = ({ facts }: Declaration): boolean =>
    facts.kind === 'class' && !facts.modifiers.includes('abstract');
  if (isConcrete(wanted)) return [wanted];
  return wiring.application.reading.evaluator.linker
    .directSubtypesOf(wanted)
    .filter(isConcrete)
    .slice(0, MOST_OF_A_KIND);
}

/** Where a new provider belongs: a module that exports it already, the one in its folder, or the consumer's. */
function homesFor({ wiring, token, from, wire }: Need, { file }: Declaration): ModuleNode[] {
  const modules = wiring.application.modules.filter(
    ({ definition, providers }) => definition.cls && !providers.has(token.key),
  );
  const exporting = modules.filter(({ exports }) => exports.has(token.key));
  const beside = modules.filter(({ definition }) => posix.dirname(definition.place.file) === posix.dirname(file));
  const isHomeless = wire.outcome.unseen.length === 0 && beside.length === 1;
  return [
    ...new Set([
      ...exporting.slice(0, MOST_OF_A_KIND),
      ...(isHomeless ? beside : []),
      ...(from.definition.cls ? [from] : []),
    ]),
  ];
}
