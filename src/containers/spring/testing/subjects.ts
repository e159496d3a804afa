import { alike } from '../../../model/alike';
import type { BeanDefinition } from '../registry/definition';
import { perBean } from '../registry/memos';
import type { Registry } from '../registry/registry';
import type { Outcome } from '../resolution/outcome';
import { type LoadedContext, wiredBean } from '../wiring';

/** The types that a bean's own points ask for. */
const typesWantedBy = perBean(
  (context: LoadedContext, bean) =>
    wiredBean(context, bean).outcomes.map(({ request }) => request.element ?? request.type),
  alike,
);

/** Whether one of the bean's own points may receive one of the mocks. */
export function mayHoldMock(base: LoadedContext, mocks: Registry, bean: BeanDefinition): boolean {
  const { types } = base.dialect;
  if (mocks.definitions.length === 0) return false;
  return typesWantedBy(base, bean).some((wanted) =>
    mocks.definitions.some(({ type }) => type !== undefined && types.isSubtype(type, wanted)),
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
