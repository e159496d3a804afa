import type { NestWiring } from '../../containers/nest/container';
import type { ListName, ModuleDefinition } from '../../containers/nest/definitions';
import type { ModuleNode, Unloaded } from '../../containers/nest/wiring/application';
import { groupBy, lazy } from '../../model/collections';
import type { Report } from '../check';
import { wrapInForwardRef } from './fixes/forward';
import { fixOf } from './fixes/patch';
import { describeLoop, type Edge, knotsIn, loopThrough } from '../loops';
import { entryId, type NestCheck, ownModules } from './reports';

type Entry = Unloaded & { readonly list: ListName };

/** A name in `@Module` that has no value yet when the decorator runs. */
export const undefinedEntry: NestCheck = (wiring) => {
  const knots = lazy(() => {
    const edges = wiring.application.modules.flatMap((from) =>
      wiring.application.importsOf(from).map(({ module }) => ({ from, to: module })),
    );
    return knotsIn<ModuleNode, Edge<ModuleNode>>(edges);
  });
  return ownModules(wiring).flatMap((module) =>
    Array.from(groupBy(unloadedEntries(wiring, module.definition), ({ name }) => name).values()).flatMap((entries) => {
      const [first] = entries;
      return first ? [reportOf(wiring, module, first, entries, loopFrom(wiring, module, first, knots()))] : [];
    }),
  );
};

function unloadedEntries({ resolver }: NestWiring, { reads }: ModuleDefinition): Entry[] {
  const entries: Entry[] = [];
  for (const { list, read } of reads) {
    const unloaded = resolver.loading.unloaded(read);
    if (unloaded) entries.push({ ...unloaded, list });
  }
  return entries;
}

function loopFrom(
  { application }: NestWiring,
  module: ModuleNode,
  { place }: Entry,
  knots: readonly Edge<ModuleNode>[][],
): string | undefined {
  const imported = application.importsOf(module).find(({ entry }) => entry.listedAt.anchor === place.anchor)?.module;
  for (const knot of knots) {
    const first = knot.find(({ from, to }) => from === module && to === imported);
    if (first)
      return describeLoop(
        loopThrough<ModuleNode, Edge<ModuleNode>>(first, knot).map(({ from }) => from.definition.name),
      );
  }
  return undefined;
}

function reportOf(
  wiring: NestWiring,
  module: ModuleNode,
  first: Entry,
  entries: readonly Entry[],
  loop?: string,
): Report {
  const { name, list, file, place } = first;
  const why = file === place.file ? 'it is declared further down the file' : 'their files import each other';
  const problem = `${name} is still undefined in the ${list} of ${module.definition.name}, because ${why}.`;
  return {
    code: loop ? 'circular-dependency' : 'undefined-token',
    message: loop ? `These modules import each other without forwardRef: ${loop}. ${problem}` : problem,
    place,
    ...entryId(wiring, module, `${list} ${name}`),
    proposeFixes(workspace) {
      const { imports, exports } = module.definition;
      const whole = new Set([...imports, ...exports].map(({ listedAt }) => listedAt.anchor));
      if (!entries.every((entry) => whole.has(entry.place.anchor))) return [];
      return fixOf(workspace, `Refer to ${name} with forwardRef`, (patch) => {
        for (const entry of entries) wrapInForwardRef(patch, entry.place);
      });
    },
  };
}
