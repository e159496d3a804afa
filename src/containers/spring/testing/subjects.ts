import { alike } from '../../../model/alike';
import type { LoadedContext } from '../loading';
import { needsOf } from '../points';
import type { Point } from '../points/point';
import { reportingTo } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import { perBean } from '../registry/memos';
import type { Registry } from '../registry/registry';
import { fails, type Outcome } from '../resolution/outcome';

/** The types that a bean's own points ask for. */
const typesWantedBy = perBean((context: LoadedContext, bean) => {
  const canBeMet = (point: Point): boolean => !fails(context.resolver.resolve(point));
  return needsOf(reportingTo([], context), bean, context.readsAnnotations, canBeMet).points.map((point) => {
    const { element, type } = context.resolver.requestAt(point);
    return element ?? type;
  });
}, alike);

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
