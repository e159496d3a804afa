import { sameItems } from '../../../model/alike';
import type { Expression } from '../../../model/code';
import { typeOf } from '../../../model/typeText';
import { asMethodCall, callsIn, type MethodCall, statementsIn } from '../../../model/walk';
import { type Method, methodsWhere } from '../classes/members';
import { perClass } from '../dialect';
import type { LoadedContext } from '../loading';
import { variableNamedBy } from '../points/receivers';
import { methodsOfBean } from '../proxies/methods';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { wiredBean } from '../wiring';

/** A method that runs on behalf of a bean: one of its own, or the `@Bean` method that makes it. */
export interface CodeSite {
  readonly bean: BeanDefinition;
  readonly method: Method;
}

const CALLBACKS = ['registerWebSocketHandlers', 'registerStompEndpoints', 'configureMessageBroker'] as const;

const callbacksIn = perClass(
  (dialect, declaration) =>
    methodsWhere(dialect, typeOf(declaration), ({ name }) => CALLBACKS.some((callback) => callback === name)).map(
      ({ facts }) => facts.name,
    ),
  sameItems,
);

/** The calls of one name in the callbacks through which beans configure a part of Spring. */
export function configuringCalls(
  { dialect, registry }: SpringContext,
  callback: (typeof CALLBACKS)[number],
  name: string,
): (CodeSite & { readonly call: MethodCall })[] {
  const declaresCallback = (bean: BeanDefinition): boolean => {
    const declaration = objectTypeOf(bean)?.declaration;
    return declaration !== undefined && callbacksIn(dialect, declaration).includes(callback);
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
export function beanGivenBy(
  context: LoadedContext,
  site: CodeSite,
  expression: Expression,
): BeanDefinition | undefined {
  const call = asMethodCall(expression);
  const name = variableNamedBy(expression);
  const holders = [site.bean, ...(site.bean.factory?.bean ? [site.bean.factory.bean] : [])];
  const outcome = holders
    .flatMap((holder) => wiredBean(context, holder).outcomes)
    .find(({ point }) => (call ? point.kind === 'call' && point.name === call.name : point.name === name));
  return outcome?.status === 'resolved' ? outcome.beans[0] : undefined;
}
