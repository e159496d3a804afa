import type { Declaration } from '../../../model/types';
import { type SpringContainer, testContainer } from '../container';
import type { Fault } from '../faults';
import type { LoadedContext } from '../loading';
import { configuredProfiles, profileTrials } from '../profiles';
import type { BeanDefinition } from '../registry/definition';
import { perContext } from '../registry/memos';
import type { Outcome } from '../resolution/outcome';
import { gapIn } from './gaps';
import { overridesIn } from './mocks';
import type { Setup } from './setup';
import type { TestClass } from './testClasses';
import { isTestSource, TestContext } from './testContext';

/** The context of all tests that have one set-up. */
export interface SharedContext {
  readonly base: LoadedContext;
  /** The application that has the other beans. */
  readonly parent?: LoadedContext;
  /** Its beans that no application has. */
  readonly own: ReadonlySet<BeanDefinition>;
}

export interface Member {
  readonly id: string;
  readonly test: TestClass;
  readonly setup: Setup;
  /** Those of its lineage whose points no earlier test has listed. */
  readonly classes: readonly Declaration[];
}

interface Group {
  readonly base: LoadedContext;
  readonly faults: Fault[];
  /** The beans of `own` that no test has come to yet. */
  readonly unlisted: Set<BeanDefinition>;
  /** The first lists the beans that they share. */
  readonly tests: TestContext[];
}

/** Resolves the points of each test in its own context. */
export function resolveGroup({ base, parent, own }: SharedContext, members: readonly Member[]): SpringContainer[] {
  const group: Group = { base, faults: [...base.faults], unlisted: new Set(own), tests: [] };
  for (const member of members) addTest(group, member);
  const wirings = group.tests.map((test) => ({ wiring: test.finish(), inactive: test.inactive }));
  const first = wirings[0]?.wiring;
  const holder = first?.beans.some(({ bean }) => base.registry.has(bean)) ? first : parent;
  const shared = { definedProfiles: configuredProfiles(base), profilesThatMend: profileTrials(base) };
  return wirings.map(({ wiring, inactive }) =>
    testContainer(wiring, inactive, { parent: (wiring === first ? parent : holder)?.id, ...shared }),
  );
}

function addTest({ base, faults, unlisted, tests }: Group, { id, test, setup, classes }: Member): void {
  const { dialect } = test;

  const isTestItself = ({ declaration }: BeanDefinition): boolean =>
    declaration !== undefined && (setup.importers.includes(declaration) || test.lineage.includes(declaration));
  const written = writtenInTests(base).filter((bean) => !isTestItself(bean));
  const holders = [...test.lineage, ...written.flatMap(({ declaration }) => declaration ?? [])];
  const context = new TestContext(
    id,
    test,
    base,
    faults,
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

const writtenInTests = perContext((base: LoadedContext) =>
  base.registry.definitions.filter((bean) => isTestSource(base, bean)),
);

function beansIn({ beans, verdicts }: Outcome): BeanDefinition[] {
  return [...beans, ...verdicts.map(({ definition }) => definition)];
}
