import { cached, memoize } from '../../../model/collections';
import { beyond, exclusive, joined } from '../../../workspace/values/choices';
import type { Guard } from '../../../workspace/values/value';
import type { Hit, ModuleGraph, ModuleNode, Route } from './application';
import { joinedIndex } from './joinedIndex';

interface Step {
  readonly module: ModuleNode;
  readonly guards: readonly Guard[];
  readonly isGlobal: boolean;
  readonly through?: Route;
}

const ownExportsOf = memoize((module: ModuleNode) => {
  const [keys, alone] = [[...module.exports.keys()], [module]];
  return new Map(keys.filter((key) => module.providers.has(key)).map((key) => [key, alone]));
});

/** Nest's search for a token: the module itself, its imports as written and what they pass on, then the globals. */
export class Visibility {
  private readonly exportersOf: (key: string) => readonly ModuleNode[];
  private readonly searchFrom = cached(
    (module: ModuleNode): Search => new Search(this.stepsFrom(module), this.passedOnBy),
  );
  /** Nest adds the globals to every module's imports, so exporting a class passes on its global form too. */
  readonly passedOnBy = cached((module: ModuleNode): Step[] =>
    this.stepsFrom(module).flatMap((step) => {
      const guards = module.exports.get(step.module.definition.classKey);
      return guards ? [{ ...step, guards: joined(step.guards, guards) }] : [];
    }),
  );

  constructor(private readonly graph: ModuleGraph) {
    this.exportersOf = joinedIndex(graph.modules.map(ownExportsOf));
  }

  /** Every provider of the token that the module can see while `known` holds, in the order of the search. */
  hits(from: ModuleNode, key: string, known: readonly Guard[]): Hit[] {
    const routes: Route[] = [];
    for (const exporter of this.exportersOf(key)) {
      const route = exporter !== from && this.route(from, exporter);
      if (route) routes.push(route);
    }
    if (routes.length > 1) routes.sort((a, b) => a.order - b.order);
    const hits: Hit[] = [];
    for (const route of [undefined, ...routes]) {
      const module = route?.module ?? from;
      for (const member of module.providers.get(key) ?? []) {
        const own = member.provider.guards;
        const guards = route ? joined(route.guards, module.exports.get(key) ?? [], own) : own;
        if (!exclusive(guards, known)) hits.push({ member, route, guards: beyond(guards, known) });
      }
    }
    return hits;
  }

  route(from: ModuleNode, to: ModuleNode): Route | undefined {
    return this.searchFrom(from).routeTo(to);
  }

  private stepsFrom(from: ModuleNode): Step[] {
    const imports = this.graph
      .importsOf(from)
      .map(({ module, entry }) => ({ module, guards: entry.guards, isGlobal: false }));
    const globals = this.graph.globals.map((module) => {
      return { module, guards: joined(module.guards, module.definition.global ?? []), isGlobal: true };
    });
    return [...imports, ...globals];
  }
}

/** A depth-first walk that goes only as far as the questions asked of it need. */
class Search {
  private readonly routes = new Map<ModuleNode, Route>();
  private readonly pending: Step[];

  constructor(
    first: readonly Step[],
    private readonly passedOnBy: (module: ModuleNode) => readonly Step[],
  ) {
    this.pending = first.toReversed();
  }

  routeTo(module: ModuleNode): Route | undefined {
    while (this.routes.get(module)?.guards.length !== 0 && this.advance());
    return this.routes.get(module);
  }

  private advance(): boolean {
    const step = this.pending.pop();
    if (!step) return false;
    const known = this.routes.get(step.module);
    // A second way to a module leaves only the conditions that both ways share.
    const guards = known ? beyond(known.guards, beyond(known.guards, step.guards)) : step.guards;
    if (known && guards.length === known.guards.length) return true;
    const { module, isGlobal, through } = step;
    const route: Route = { module, isGlobal, through, guards, order: known?.order ?? this.routes.size };
    this.routes.set(step.module, route);
    for (const next of this.passedOnBy(step.module).toReversed()) {
      this.pending.push({ ...next, guards: joined(guards, next.guards), isGlobal: route.isGlobal, through: route });
    }
    return true;
  }
}
