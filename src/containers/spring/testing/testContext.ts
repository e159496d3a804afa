import { extended } from '../../../model/collections';
import type { LifecycleStep, Reason, ValueInjection } from '../../../model/graph';
import type { Note } from '../../../model/place';
import type { Declaration } from '../../../model/types';
import { modulesOf } from '../../../workspace/modules';
import { namePlace } from '../classes/catalog';
import type { Fault } from '../faults';
import type { LoadedContext } from '../loading';
import { needsOf } from '../points';
import type { Point } from '../points/point';
import { newContext, reportingTo, type SpringContext } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import { Registry } from '../registry/registry';
import { fails, type Outcome } from '../resolution/outcome';
import { because } from '../resolution/reasons';
import { Resolver } from '../resolution/resolver';
import { Holdings } from '../startup/holdings';
import { lifecycleOf } from '../startup/lifecycle';
import type { Wiring } from '../wiring';
import { applyOverride, type Override } from './mocks';
import { mayHoldMock, withCopies } from './subjects';
import { parameterPointsOf, testBeanOf } from './testBean';
import type { TestClass } from './testClasses';

const MOCKED: Reason = { rule: 'mock', text: 'The test supplies this bean as a mock.', brief: 'mock' };
const STARTED: Reason = {
  rule: 'started',
  text: "Matched by its real class, which is known once the test's context has started.",
};
const AUTOWIRE_MODE = 'spring.test.constructor.autowire.mode';

/** One test class with its mocks, laid over the context that it shares with others. */
export class TestContext {
  readonly inactive: BeanDefinition[] = [];
  /** It holds only what is the test's own. */
  private readonly own: LoadedContext;
  /** The base, reporting to the faults of the test's group. */
  private readonly shared: SpringContext;
  private readonly bean: BeanDefinition;
  private readonly outcomes = new Map<BeanDefinition, readonly Outcome[]>();
  private readonly lifecycles = new Map<BeanDefinition, readonly LifecycleStep[]>();
  private readonly values = new Map<BeanDefinition, readonly ValueInjection[]>();

  constructor(
    id: string,
    test: TestClass,
    private readonly base: LoadedContext,
    faults: Fault[],
    overrides: readonly Override[],
    private readonly gap: Note | undefined,
  ) {
    const { declaration } = test;
    const registry = new Registry(id, true, base.registry);
    registry.hasLibraryBeans = true;
    this.bean = testBeanOf(declaration, id);
    const mockPoints = overrides.map((override) => applyOverride(base, registry, this.bean, override));
    registry.seal();
    const autowiresAll =
      base.environment.property(AUTOWIRE_MODE)?.value.toLowerCase() === 'all' || setsAutowireMode(test);
    this.bean.points = [...parameterPointsOf(test, autowiresAll), ...mockPoints.filter(({ source }) => source)];

    const application = { ...base.application, name: declaration.facts.name, place: namePlace(declaration) };
    const context = newContext(application, base.dialect, base.environment, registry);
    const resolver = new Resolver(context, base.resolver);
    this.own = Object.assign(context, { id, settings: base.settings, readsAnnotations: true, resolver });
    this.shared = reportingTo(faults, base);
  }

  /** Resolves the points of the test that stand in these classes, and lists its mocks and the beans that hold them. */
  resolveTest(classes: readonly Declaration[], alsoTested: readonly BeanDefinition[]): Outcome[] {
    const { points, values } = needsOf(this.shared, this.bean, true, () => true);
    // A test may call `getBean` on a context of its own making.
    const listed = points.filter(({ source }) => source && classes.includes(source.declaration));
    const outcomes = listed.map((point) => this.resolve(point));
    this.outcomes.set(this.bean, outcomes);
    const subjects = [...outcomes.flatMap(({ status, beans }) => (status === 'resolved' ? beans : [])), ...alsoTested];
    const copies = new Map([...new Set(subjects)].flatMap((bean) => this.copyWithMocks(bean)));
    for (const [bean, all] of copies.size > 0 ? this.outcomes : [])
      this.outcomes.set(
        bean,
        all.map((each) => withCopies(each, copies)),
      );
    this.values.set(
      this.bean,
      values.filter(({ place }) => classes.some(({ file }) => file === place.file)),
    );
    for (const mock of this.own.registry.definitions) this.outcomes.set(mock, []);
    return [...this.outcomes.values()].flat();
  }

  /** Lists a bean of the shared context that no application has. `asker` is the test that came to it. */
  adopt(bean: BeanDefinition, asker: TestContext): Outcome[] {
    if (!this.base.registry.has(bean)) {
      this.inactive.push(bean);
      return [];
    }
    const { points, values } = needsOf(this.shared, bean, true, (point) => !fails(asker.resolve(point)));
    const isOfTests = isTestSource(this.base, bean);
    // What a test's set-up leaves a main bean without is no fault of that bean's source.
    const outcomes = points.map((point) => asker.resolve(point)).filter((outcome) => isOfTests || !fails(outcome));
    this.outcomes.set(bean, outcomes);
    this.lifecycles.set(bean, lifecycleOf(this.shared, bean, points, true));
    // Only the properties that test sources mention are sure to be those of this test.
    if (isOfTests) this.values.set(bean, values);
    return outcomes;
  }

  /** With the faults that the shared context found in this test's own beans. */
  finish(): Wiring {
    const isOwn = (bean: BeanDefinition | undefined): boolean =>
      bean !== undefined &&
      (bean === this.bean || isTestSource(this.base, bean)) &&
      (this.outcomes.has(bean) || this.inactive.includes(bean));
    const faults = (this.gap ? [] : this.shared.faults).filter(
      (fault) =>
        (fault.kind === 'name-clash' && fault.cause !== 'overrides' && isOwn(fault.second)) ||
        ('bean' in fault && isOwn(fault.bean)),
    );
    const beans = Array.from(this.outcomes, ([bean, outcomes]) => ({
      bean,
      outcomes,
      values: this.values.get(bean) ?? [],
      lifecycle: this.lifecycles.get(bean) ?? [],
      faults: [],
    }));
    return extended(this.own, {
      beans,
      creation: { order: [], holdings: new Holdings() },
      faults: [...this.own.faults, ...faults],
    });
  }

  /** A bean under test that receives a mock is no longer the application's, so the test gets a copy of it. */
  private copyWithMocks(bean: BeanDefinition): [BeanDefinition, BeanDefinition][] {
    const { id, registry } = this.own;
    if (
      !this.base.registry.has(bean) ||
      isTestSource(this.base, bean) ||
      registry.named(bean.name).length > 0 ||
      !mayHoldMock(this.base, registry, bean)
    )
      return [];
    const copy = { ...bean, id: `${id}/${bean.name}` };
    const { points } = needsOf(this.shared, copy, true, (point) => !fails(this.resolve(point)));
    const outcomes = points.map((point) => this.resolve(point)).filter((outcome) => !fails(outcome));
    if (copy.id === this.bean.id || !outcomes.some(({ beans }) => beans.some((held) => registry.has(held)))) return [];
    this.outcomes.set(copy, outcomes);
    return [[bean, copy]];
  }

  private resolve(point: Point): Outcome {
    const { registry, resolver } = this.own;
    const shared = this.base.resolver.resolve(point);
    const mocked = registry.definitions.length > 0 ? resolver.resolve(point) : shared;
    const concernsMocks = [...shared.verdicts, ...mocked.verdicts].some(
      ({ definition }) => registry.named(definition.name).length > 0,
    );
    const outcome = concernsMocks ? mocked : shared;
    if (outcome.status === 'resolved' && outcome.beans.some((bean) => registry.has(bean)))
      return { ...outcome, reason: MOCKED };
    if (outcome.reason.rule === 'real-class' && point.owner === this.bean) return { ...outcome, reason: STARTED };
    return this.gap && fails(outcome)
      ? { ...outcome, status: 'unknown', reason: because.unfollowed, notes: [this.gap] }
      : outcome;
  }
}

export function isTestSource({ dialect }: LoadedContext, { place }: BeanDefinition): boolean {
  return modulesOf(dialect.workspace).classpathOf(place.file).isTest;
}

function setsAutowireMode({ classpath, dialect: { workspace } }: TestClass): boolean {
  return ['junit-platform.properties', 'spring.properties']
    .flatMap((name) => classpath.resources(name))
    .flatMap((file) => workspace.facts(file, 'properties')?.documents.flat() ?? [])
    .some(({ key, value }) => key === AUTOWIRE_MODE && value.toLowerCase() === 'all');
}
