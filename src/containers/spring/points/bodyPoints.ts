import { alike } from '../../../model/alike';
import { extended, groupBy } from '../../../model/collections';
import type { MethodFacts } from '../../../model/declarations';
import type { Declaration } from '../../../model/types';
import { callsIn, type MethodCall, type Reach } from '../../../model/walk';
import { classOf, textOf } from '../annotations/annotation';
import { declaresBeanMethods, type Method, methodsWhere, type Owner } from '../classes/members';
import { proxiesBeanMethods } from '../registry/beanMethods';
import type { SpringContext } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import { perContext } from '../registry/memos';
import { fixedPoint, namedPoint, type PointSpec, typedPoint } from './point';
import { receiverType } from './receivers';

type Call = MethodCall & { readonly reach: Reach };

const productsByConfiguration = perContext(
  ({ registry }) =>
    groupBy(
      registry.definitions.filter(({ origin }) => origin === 'bean-method'),
      ({ factory }) => factory?.configuration,
    ),
  alike,
);

/** What a bean asks for in code: calls to `@Bean` methods, and `getBean` with a constant name or class. */
export function bodyPoints(context: SpringContext, bean: BeanDefinition): PointSpec[] {
  if (bean.origin === 'bean-method') {
    return (bean.factory?.methods.slice(0, 1) ?? []).flatMap(({ owner, facts }) =>
      pointsIn(context, bean, owner, facts, bean.factory?.configuration, callsIn(facts.body ?? [])),
    );
  }
  if (bean.factory || bean.type?.kind !== 'class') return [];
  const { dialect } = context;
  const configuration = bean.type.declaration;
  const hasProducts =
    dialect.types.declaredAncestors(bean.type).some(({ declaration }) => declaresBeanMethods(dialect, declaration)) &&
    productsByConfiguration(context).has(configuration);
  const hasCalls = ({ body, selfCalls }: MethodFacts): boolean =>
    body ? callsIn(body).length > 0 : hasProducts && selfCalls.length > 0;
  const methods: Pick<Method, 'owner' | 'facts'>[] = [];
  for (const owner of dialect.types.declaredAncestors(bean.type)) {
    for (const facts of owner.declaration.facts.constructors) if (hasCalls(facts)) methods.push({ owner, facts });
  }
  for (const method of methodsWhere(dialect, bean.type, hasCalls)) {
    // A `main` method works with the container that it starts, not with another that scans its class.
    if (!method.annotations.has('@Bean') && (method.facts.name !== 'main' || bean.origin === 'given'))
      methods.push(method);
  }
  return methods.flatMap(({ owner, facts }) => {
    const selfCalls = hasProducts ? facts.selfCalls.filter(({ argumentCount }) => argumentCount === 0) : [];
    const calls = facts.body ? callsIn(facts.body) : selfCalls.map(({ name, nameAt }) => ({ name, nameAt, args: [] }));
    // Nothing says when such a method runs.
    return pointsIn(
      context,
      bean,
      owner,
      facts,
      configuration,
      calls.map((call) => extended(call, { reach: 'callback' as const })),
    );
  });
}

function pointsIn(
  context: SpringContext,
  bean: BeanDefinition,
  owner: Owner,
  method: MethodFacts,
  ownConfiguration: Declaration | undefined,
  calls: readonly Call[],
): PointSpec[] {
  return calls.flatMap((call) => {
    const place = { file: owner.declaration.file, anchor: call.nameAt };
    if (call.name === 'getBean') return lookupPoint(context, owner, method, call);
    const configuration = isOnThis(call)
      ? ownConfiguration
      : receiverType(context.dialect, owner, method, call.receiver)?.declaration;
    const target =
      configuration &&
      productsByConfiguration(context)
        .get(configuration)
        ?.find((product) => isMadeBy(product, call));
    if (!configuration || !target || target === bean) return [];
    if (!target.factory?.bean || !proxiesBeanMethods(context.dialect, configuration)) {
      const cause = target.factory?.bean ? 'not-proxied' : 'static';
      // A second object is what a prototype is for, and a method that only shares a name is no @Bean method.
      if (target.scope === 'singleton' && bean.origin === 'bean-method')
        context.faults.push({ kind: 'unmanaged-bean-call', bean, target, place, cause });
      return [];
    }
    const deferred = call.reach === 'callback' ? ('provider' as const) : undefined;
    return [{ ...fixedPoint('call', target, place), name: call.name, deferred, isUncertain: call.reach === 'branch' }];
  });
}

function isMadeBy({ factory }: BeanDefinition, call: Call): boolean {
  return (
    factory?.methods.some(({ facts }) => facts.name === call.name && facts.parameters.length === call.args.length) ??
    false
  );
}

function isOnThis({ receiver }: Call): boolean {
  return !receiver || (receiver.kind === 'name' && receiver.name === 'this');
}

function lookupPoint({ dialect }: SpringContext, owner: Owner, method: MethodFacts, call: Call): PointSpec[] {
  const [first, second] = call.args
    .slice(0, 2)
    .map((arg) => dialect.constant(arg, { declaration: owner.declaration, method }));
  const place = { file: owner.declaration.file, anchor: call.nameAt };
  const name = first?.kind === 'literal' && typeof first.value === 'string' ? textOf(first) : undefined;
  const type = name === undefined ? first && classOf(first) : second && classOf(second);
  const point = name ? namedPoint('lookup', name, place) : type && typedPoint('lookup', call.name, type, place);
  return point ? [{ ...point, name: call.name, type, deferred: 'provider', isUncertain: true }] : [];
}
