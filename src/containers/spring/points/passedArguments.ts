import { sameItems } from '../../../model/alike';
import type { MethodFacts } from '../../../model/declarations';
import type { Declaration } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { callsIn, type MethodCall } from '../../../model/walk';
import { classOf, textOf } from '../annotations/annotation';
import { javaCatalog } from '../classes/catalog';
import { returnTypeOf } from '../classes/members';
import { type Dialect, perClass, perDialect } from '../dialect';
import { answersTo, type BeanDefinition } from '../registry/definition';
import { receiverType } from './receivers';

type Target = (bean: BeanDefinition) => boolean;

/**
 * Whether some code asks for this prototype and passes the arguments itself, as in `getBean(Job.class, id)`.
 * Its parameters are then no injection points.
 */
export function getsArgumentsFromCaller(dialect: Dialect, bean: BeanDefinition): boolean {
  return bean.scope === 'prototype' && targetsOfCalls(dialect).some((isTarget) => isTarget(bean));
}

const targetsOfCalls = perDialect((dialect): Target[] =>
  javaCatalog(dialect.workspace).flatMap((declaration) => targetsIn(dialect, declaration)),
);

const targetsIn = perClass(
  (dialect, declaration): Target[] =>
    [...declaration.facts.constructors, ...declaration.facts.methods].flatMap((method) => [
      ...lookupMethodTarget(dialect, declaration, method),
      ...callsIn(method.body ?? []).flatMap((call) =>
        call.args.length > 0 ? callTarget(dialect, declaration, method, call) : [],
      ),
      ...method.selfCalls.flatMap(({ name, argumentCount }) => (argumentCount > 0 ? [madeBy(name, declaration)] : [])),
    ]),
  sameItems,
);

function lookupMethodTarget(dialect: Dialect, declaration: Declaration, facts: MethodFacts): Target[] {
  const annotations = dialect.annotations.of(declaration, facts);
  const owner = { ...typeOf(declaration), declaration };
  const type =
    facts.parameters.length > 0 && annotations.has('@Lookup') && returnTypeOf(dialect, { owner, facts, annotations });
  return type ? [(bean) => bean.type !== undefined && dialect.types.isSubtype(bean.type, type)] : [];
}

function callTarget(dialect: Dialect, declaration: Declaration, method: MethodFacts, call: MethodCall): Target[] {
  const [first, second] =
    call.name === 'getBean' ? call.args.map((arg) => dialect.constant(arg, { declaration, method })) : [];
  if (call.name !== 'getObject' && !(second && second.kind !== 'class')) return [];
  const name = first?.kind === 'literal' ? textOf(first) : undefined;
  if (name) return [(bean) => answersTo(bean, name)];
  const type = first
    ? classOf(first)
    : receiverType(dialect, { ...typeOf(declaration), declaration }, method, call.receiver)?.args[0];
  // A `getBean` whose class is computed may mean any prototype.
  if (!type) return first ? [() => true] : [];
  return [(bean) => bean.type !== undefined && dialect.types.isSubtype(bean.type, type)];
}

function madeBy(method: string, configuration: Declaration): Target {
  return ({ factory }) => factory?.configuration === configuration && factory.methods[0]?.facts.name === method;
}
