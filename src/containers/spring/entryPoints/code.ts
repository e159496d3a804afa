import type { Expression } from '../../../model/code';
import { asMethodCall, callsIn, type MethodCall, statementsIn } from '../../../model/walk';
import { type Method, methodsWhere } from '../classes/members';
import { variableNamedBy } from '../points/receivers';
import { methodsOfBean } from '../proxies/methods';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import type { Wiring } from '../wiring';

/** A method that runs on behalf of a bean: one of its own, or the `@Bean` method that makes it. */
export interface CodeSite {
  readonly bean: BeanDefinition;
  readonly method: Method;
}

/** The calls of one name in the callbacks through which beans configure a part of Spring. */
export function configuringCalls(
  { dialect, registry }: SpringContext,
  callback: string,
  name: string,
): (CodeSite & { readonly call: MethodCall })[] {
  const declaresCallback = (bean: BeanDefinition): boolean => {
    const type = objectTypeOf(bean);
    return type !== undefined && methodsWhere(dialect, type, (facts) => facts.name === callback).length > 0;
  };
  return registry.definitions.filter(declaresCallback).flatMap((bean) =>
    methodsOfBean(dialect, bean)
      .filter(({ facts }) => facts.name === callback)
      .flatMap((method) => callsIn(method.facts.body ?? []).map((call) => ({ bean, method, call })))
      .filter(({ call }) => call.name === name),
  );
}

/** The calls of a chain in the order in which a builder receives them. */
export function chainOf(expression: Expression): MethodCall[] {
  const chain: MethodCall[] = [];
  for (let call = asMethodCall(expression); call; call = call.receiver && asMethodCall(call.receiver)) chain.push(call);
  return chain.reverse();
}

/** What a local variable was given, or the expression itself. */
export function localValue({ method }: CodeSite, expression: Expression): Expression {
  if (expression.kind !== 'name') return expression;
  const [value] = statementsIn(method.facts.body ?? []).flatMap((statement) =>
    statement.kind === 'variable' && statement.binding.name === expression.name ? (statement.value ?? []) : [],
  );
  return value ?? expression;
}

/** The bean that an expression gives: an injected parameter or field, or a call to a `@Bean` method. */
export function beanGivenBy(wiring: Wiring, site: CodeSite, expression: Expression): BeanDefinition | undefined {
  const call = asMethodCall(expression);
  const name = variableNamedBy(expression);
  const holders = [site.bean, ...(site.bean.factory?.bean ? [site.bean.factory.bean] : [])];
  const outcome = holders
    .flatMap((holder) => wiring.outcomes.get(holder) ?? [])
    .find(({ point }) => (call ? point.kind === 'call' && point.name === call.name : point.name === name));
  return outcome?.status === 'resolved' ? outcome.beans[0] : undefined;
}
