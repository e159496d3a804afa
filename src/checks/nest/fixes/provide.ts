import { posix } from 'node:path';
import type { NestWiring } from '../../../containers/nest/container';
import type { Token } from '../../../containers/nest/definitions';
import type { ModuleNode, Wire } from '../../../containers/nest/wiring/application';
import { groupBy } from '../../../model/collections';
import type { Declaration } from '../../../model/types';
import { count } from '../../../model/words';
import { typeScriptLinker } from '../../../workspace/linking/typescript';
import type { Workspace } from '../../../workspace/workspace';
import type { Fix } from '../../check';
import { contingentWires } from '../reports';
import { addImport } from './addImport';
import { addEntry } from './lists';
import { fixOf, type Patch } from './patch';

export interface Need {
  readonly workspace: Workspace;
  readonly wiring: NestWiring;
  readonly wire: Wire;
  readonly token: Token;
  /** The module that cannot see the token. */
  readonly from: ModuleNode;
}

/** A new entry of `providers`. */
interface Recipe {
  readonly title: string;
  readonly write: (token: string, nameOf: (declaration: Declaration) => string) => string;
}

const MOST_IMPLEMENTATIONS = 3;

/** Fixes that add a provider of the token to one of these modules, and bring it within the consumer's reach. */
export function providerFixes(need: Need, homes: readonly ModuleNode[]): Fix[] {
  return homes.flatMap((home) =>
    [...classRecipes(need, home), ...listRecipes(need, home)].flatMap((recipe) =>
      fixOf(need.workspace, recipe.title, (patch) => provide(patch, need, home, recipe)),
    ),
  );
}

/** The module in the class's folder or the nearest above it, if nothing provides it yet; then the consumer's own. */
export function newHomesFor({ wiring, token: { value }, from, wire }: Need): ModuleNode[] {
  const own = wiring.application.modules.filter(({ definition }) => definition.cls);
  const byFolder = groupBy(own, ({ definition }) => posix.dirname(definition.place.file));
  let folder = value.kind === 'class' && wire.outcome.unseen.length === 0 ? posix.dirname(value.place.file) : undefined;
  while (folder && folder !== '.' && !byFolder.has(folder)) folder = posix.dirname(folder);
  const [nearest, ...rivals] = (folder && byFolder.get(folder)) || [];
  // The root lies above everything, and a feature module cannot import it.
  const isHome = nearest && rivals.length === 0 && nearest !== own[0];
  return [...(isHome ? [nearest] : []), ...(from.definition.cls ? [from] : [])];
}

function provide(patch: Patch, { token, wire, from, wiring }: Need, home: ModuleNode, { write }: Recipe): void {
  const tokenIn = (file: string): string => patch.spell(file, token.value, wire.point.reads?.token?.place);
  addEntry(patch, home.definition, 'providers', (file) =>
    write(tokenIn(file), (declaration) => patch.import(file, { name: declaration.facts.name, file: declaration.file })),
  );
  const { visibility } = wiring.resolver;
  const isAwaited = contingentWires(wiring).some(
    ({ member: { module }, point: { want }, outcome }) =>
      outcome.status === 'missing' &&
      want.kind === 'tokens' &&
      want.tokens[0]?.key === token.key &&
      module !== home &&
      visibility.route(module, home),
  );
  if ((home !== from || isAwaited) && !home.exports.has(token.key))
    addEntry(patch, home.definition, 'exports', tokenIn);
  if (home !== from && !visibility.route(from, home)) addImport(patch, from.definition, home.definition);
}

/** The class that the point asks for or is typed with, or each class that implements it. */
function classRecipes({ workspace, token, wire }: Need, { definition: home }: ModuleNode): Recipe[] {
  const own = token.value.kind === 'class' ? token.value.declaration : undefined;
  const wanted = own ?? wire.point.type?.declaration;
  if (!wanted) return [];
  if (own && isConcrete(own)) {
    const remark =
      wire.outcome.unseen.some(({ module }) => module) && !home.exports.some((one) => one.token.key === token.key);
    const title = `Add ${token.text} to the providers of ${home.name}${remark ? ', as another instance' : ''}`;
    return [{ title, write: (name) => name }];
  }
  const classes = isConcrete(wanted) ? [wanted] : implementationsOf(workspace, wanted).slice(0, MOST_IMPLEMENTATIONS);
  return classes.map((declaration) => ({
    title: `Provide ${declaration.facts.name} as ${token.text} in ${home.name}`,
    write: (name, nameOf) => `{ provide: ${name}, useClass: ${nameOf(declaration)} }`,
  }));
}

/** Nest has no injection of all beans of a type. A factory over the module's providers is how that is written. */
function listRecipes({ workspace, token, wire: { point } }: Need, home: ModuleNode): Recipe[] {
  const { itemType } = point;
  const provided = new Set(home.members.flatMap(({ provider }) => (provider.bare && provider.cls?.declaration) || []));
  const items = itemType
    ? implementationsOf(workspace, itemType).filter((declaration) => provided.has(declaration))
    : [];
  if (items.length === 0) return [];
  return [
    {
      title: `Provide ${token.text} in ${home.definition.name} as a list of its ${count(items.length, `${itemType?.facts.name} provider`)}`,
      write: (name, nameOf) =>
        `{ provide: ${name}, inject: [${items.map(nameOf).join(', ')}], useFactory: (...all: unknown[]) => all }`,
    },
  ];
}

function implementationsOf(workspace: Workspace, type: Declaration): Declaration[] {
  return typeScriptLinker(workspace).directSubtypesOf(type).filter(isConcrete);
}

function isConcrete({ facts }: Declaration): boolean {
  return facts.kind === 'class' && !facts.modifiers.includes('abstract');
}
