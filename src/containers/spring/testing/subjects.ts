import { memoize } from '../../../model/collections';
import type { BeanDefinition } from '../registry/definition';
import type { Registry } from '../registry/registry';
import type { Outcome } from '../resolution/outcome';
import { type LoadedContext, resolveBean } from '../wiring';

const unmockedOutcomes = memoize((context: LoadedContext) =>
  memoize((bean: BeanDefinition) => resolveBean(context, bean).outcomes),
);

/** Whether one of the bean's own points may receive one of the mocks. */
export function mayHoldMock(base: LoadedContext, mocks: Registry, bean: BeanDefinition): boolean {
  const { types } = base.dialect;
  return unmockedOutcomes(base)(bean).some(({ request }) =>
    mocks.definitions.some(({ type }) => type !== undefined && types.isSubtype(type, request.element ?? request.type)),
  );
}

/** The same outcome, with some beans exchanged for the test's own copies. */
export function withCopies(outcome: Outcome, copies: ReadonlyMap<BeanDefinition, BeanDefinition>): Outcome {
  const own = (bean: BeanDefinition): BeanDefinition => copies.get(bean) ?? bean;
  return {
    ...outcome,
    beans: outcome.beans.map(own),
    verdicts: outcome.verdicts.map((verdict) => ({ ...verdict, definition: own(verdict.definition) })),
  };
}
