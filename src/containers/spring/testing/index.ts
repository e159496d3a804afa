import { alike, sameItems } from '../../../model/alike';
import { getOrCreate } from '../../../model/collections';
import type { Container } from '../../../model/graph';
import type { Settings } from '../../../model/settings';
import type { Declaration } from '../../../model/types';
import { Computed, type Input, Query } from '../../../workspace/memory/memos';
import type { Workspace } from '../../../workspace/workspace';
import { ContainerIds } from '../ids';
import { fillContext, type LoadedContext, withResolver } from '../loading';
import { applicationFor } from './application';
import { ApplicationBeans } from './applicationBeans';
import { type Member, resolveGroup, type SharedContext } from './group';
import { overrideKey, overridesIn } from './mocks';
import { keyOf, setupOf } from './setup';
import { mayHavePoints } from './testBean';
import { testClassOf, testsIn } from './testClasses';

interface Plan {
  /** The tests that have one set-up, by the first of them. */
  readonly groups: ReadonlyMap<Declaration, readonly Member[]>;
  readonly names: readonly string[];
}

/** The containers of the test classes. A group of tests is resolved again only when an edit bears on it. */
export class TestContainers {
  /** The names that have been given ids, these tests' included. */
  readonly names = new Computed(() => this.plan.get().names, sameItems);

  private readonly declarations = new Computed(() => testsIn(this.workspace, this.settings.get()), sameItems);
  private readonly setups = new Query((declaration: Declaration) => {
    const test = testClassOf(this.workspace, this.settings.get(), declaration);
    const setup = setupOf(test);
    return { test, setup, key: keyOf(test, setup) };
  }, alike);
  private readonly parts = new Query((declaration: Declaration) => this.partsOf(declaration), alike);
  private readonly plan = new Computed(() => this.makePlan());
  private readonly members = new Query((first: Declaration) => this.plan.get().groups.get(first) ?? [], alike);
  private readonly leaders = new Query((first: Declaration) => this.members.get(first)[0]?.id);
  private readonly applicationBeans = new Computed(() => new ApplicationBeans(this.applications()));
  private readonly contexts = new Query((first: Declaration) => this.load(first));
  private readonly groups = new Query((first: Declaration) =>
    resolveGroup(this.contexts.get(first), this.members.get(first)),
  );

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Input<Settings>,
    private readonly applications: () => readonly LoadedContext[],
    private readonly takenNames: Computed<readonly string[]>,
  ) {}

  all(): Container[] {
    return [...this.plan.get().groups.keys()].flatMap((first) => this.groups.get(first));
  }

  private makePlan(): Plan {
    const ids = new ContainerIds(this.takenNames.get());
    const byKey = new Map<string, Member[]>();
    const groups = new Map<Declaration, Member[]>();
    const listed = new Map<string, Set<Declaration>>();
    for (const declaration of this.declarations.get()) {
      const { test, setup, key } = this.setups.get(declaration);
      const { mocks, withOwnPart } = this.parts.get(declaration);
      // Hundreds of tests may inherit the same points. Those that come out the same are listed with the first.
      const seen = getOrCreate(listed, `${key}\n${mocks}`, () => new Set<Declaration>());
      const classes = test.lineage.filter((each) => !seen.has(each));
      for (const each of classes) seen.add(each);
      if (!classes.some((each) => withOwnPart.includes(each))) continue;
      const members = getOrCreate(byKey, key, () => getOrCreate(groups, declaration, () => []));
      members.push({ id: ids.next(declaration.facts.name), test, setup, classes });
    }
    return { groups, names: ids.names };
  }

  /** What tells a test's mocks from another's, and those classes of its lineage that have something to list. */
  private partsOf(declaration: Declaration): { mocks: string; withOwnPart: Declaration[] } {
    const { test, setup } = this.setups.get(declaration);
    const overrides = test.lineage.flatMap((holder) => overridesIn(test.dialect, holder));
    const hasOwnPart = (each: Declaration): boolean =>
      mayHavePoints(test.dialect, each) ||
      overrides.some(({ holder }) => holder === each) ||
      setup.classes.some(({ outer }) => outer === each);
    return { mocks: overrides.map(overrideKey).join('\n'), withOwnPart: test.lineage.filter(hasOwnPart) };
  }

  private load(first: Declaration): SharedContext {
    const { test, setup } = this.setups.get(first);
    const id = `${this.leaders.get(first)}/context`;
    const base = withResolver(fillContext(this.workspace, this.settings.get(), applicationFor(test, setup), id));
    return { base, ...this.applicationBeans.get().share(base) };
  }
}
