import { getOrCreate } from '../../../model/collections';
import type { Settings } from '../../../model/settings';
import type { Declaration } from '../../../model/types';
import type { Workspace } from '../../../workspace/workspace';
import type { BeanDefinition } from '../registry/definition';
import type { Outcome } from '../resolution/outcome';
import { loadContext, type LoadedContext } from '../wiring';
import { applicationFor } from './application';
import { ApplicationBeans } from './applicationBeans';
import { gapIn } from './gaps';
import { overrideKey, overridesIn } from './mocks';
import { keyOf, type Setup, setupOf } from './setup';
import { mayHavePoints } from './testBean';
import { type TestClass, testClassesOf } from './testClasses';
import { isTestSource, TestContext } from './testContext';

interface ResolvedTest {
  readonly context: TestContext;
  /** The id of the container that has the other beans. */
  readonly parent?: string;
}

/** One loaded context, and the tests that have its set-up. */
interface Group {
  readonly base: LoadedContext;
  readonly application?: LoadedContext;
  /** Its beans that no application has, and that no test has come to yet. */
  readonly unlisted: Set<BeanDefinition>;
  /** The first lists the beans that they share. */
  readonly tests: TestContext[];
}

/** Resolves the points of every test class in its own context. `newId` gives a container's id for a name. */
export function resolveTests(
  workspace: Workspace,
  settings: Settings,
  applications: readonly LoadedContext[],
  newId: (name: string) => string,
): ResolvedTest[] {
  const tests = testClassesOf(workspace, settings);
  if (tests.length === 0) return [];
  const applicationBeans = new ApplicationBeans(applications);
  const groups = new Map<string, Group>();
  const listed = new Map<string, Set<Declaration>>();

  for (const test of tests) {
    const setup = setupOf(test);
    const key = keyOf(test, setup);
    const overrides = test.lineage.flatMap((holder) => overridesIn(test.dialect, holder));
    // Hundreds of tests may inherit the same points. Those that come out the same are listed with the first.
    const seen = getOrCreate(listed, [key, ...overrides.map(overrideKey)].join('\n'), () => new Set<Declaration>());
    const fresh = test.lineage.filter((each) => !seen.has(each));
    for (const each of fresh) seen.add(each);
    const hasOwnPart = (each: Declaration): boolean =>
      mayHavePoints(test.dialect, each) ||
      overrides.some(({ holder }) => holder === each) ||
      setup.classes.some(({ outer }) => outer === each);
    if (!fresh.some(hasOwnPart)) continue;

    const id = newId(test.declaration.facts.name);
    const group = getOrCreate(groups, key, () => {
      const base = loadContext(workspace, settings, applicationFor(test, setup), `${id}/context`);
      const { parent, own } = applicationBeans.share(base);
      return { base, application: parent, unlisted: own, tests: [] };
    });
    addTest(group, id, test, setup, fresh);
  }
  return [...groups.values()].flatMap(finish);
}

function addTest(
  { base, unlisted, tests }: Group,
  id: string,
  test: TestClass,
  setup: Setup,
  classes: readonly Declaration[],
): void {
  const { dialect } = test;

  const isTestItself = ({ declaration }: BeanDefinition): boolean =>
    declaration !== undefined && (setup.importers.includes(declaration) || test.lineage.includes(declaration));
  const written = base.registry.definitions.filter((bean) => isTestSource(base, bean) && !isTestItself(bean));
  const holders = [...test.lineage, ...written.flatMap(({ declaration }) => declaration ?? [])];
  const context = new TestContext(
    id,
    test,
    base,
    holders.flatMap((holder) => overridesIn(dialect, holder)),
    gapIn(test, setup),
  );
  tests.push(context);

  const clashing = base.registry.faults.flatMap((fault) =>
    fault.kind === 'name-clash' && isTestSource(base, fault.second) ? [fault.first, fault.second] : [],
  );
  // A web slice reaches its controllers through requests, and not through a point.
  const controllers = setup.slice
    ? base.registry.definitions.filter(({ stereotype }) => stereotype === 'controller')
    : [];
  const mentioned = [...written, ...clashing, ...context.resolveTest(classes, controllers).flatMap(beansIn)];
  const [first = context] = tests;
  for (const bean of mentioned) {
    if (unlisted.delete(bean)) for (const outcome of first.adopt(bean, context)) mentioned.push(...beansIn(outcome));
  }
}

function beansIn({ beans, verdicts }: Outcome): BeanDefinition[] {
  return [...beans, ...verdicts.map(({ definition }) => definition)];
}

function finish({ application, tests, base }: Group): ResolvedTest[] {
  const [first] = tests;
  const hasSharedBeans = [...(first?.wiring.outcomes.keys() ?? [])].some((bean) => base.registry.has(bean));
  return tests.map((context) => {
    context.collectFaults();
    return { context, parent: context !== first && hasSharedBeans ? first?.wiring.id : application?.id };
  });
}
