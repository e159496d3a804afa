import { groupBy } from '../../../model/collections';
import type { Condition } from '../../../model/graph';
import type { Declaration, Type } from '../../../model/types';
import { type Annotation } from '../annotations/annotation';
import { isStatic, type Method, methodPlace, returnTypeOf } from '../classes/members';
import type { Dialect } from '../dialect';
import { beanConditions } from './beanConditions';
import { commonTraits } from './components';
import { environmentConditions } from './conditions';
import type { SpringContext } from './context';
import { type BeanDefinition, defineBean, isRuledOut, type NamedCallback } from './definition';
import { productOf } from './factoryBody';

/** A class with `@Bean` methods, and the bean that it is itself. */
export interface BeanMethodHolder {
  readonly declaration: Declaration;
  readonly definition: BeanDefinition;
  readonly beanMethods: readonly Method[];
  readonly isAutoConfigured: boolean;
}

export function registerBeanMethods(context: SpringContext, holder: BeanMethodHolder): void {
  const inherited: Condition[] = holder.definition.conditions;
  if (holder.beanMethods.length === 0) return;
  const products = beanMethodDefinitions(context.dialect, holder);
  for (const definition of products) {
    definition.conditions = [...inherited, ...environmentConditions(context, definition.annotations)];
    if (!isRuledOut(definition.conditions))
      definition.conditions.push(...beanConditions(context, definition, holder.isAutoConfigured));
    if (isRuledOut(definition.conditions)) context.registry.retire(definition);
    else {
      register(context, definition, holder);
      const cause = whyInvalid(context.dialect, definition, holder);
      if (cause)
        context.registry.faults.push({ kind: 'invalid-bean', bean: definition, place: definition.place, cause });
    }
  }
  if (!isRuledOut(inherited)) rejectOverloads(context, holder, products);
}

/** One for each method name: overloads are rival ways to make the same bean. */
export function beanMethodDefinitions(
  dialect: Dialect,
  holder: Omit<BeanMethodHolder, 'isAutoConfigured'>,
): BeanDefinition[] {
  const nameOf = ({ annotations, facts }: Method): string =>
    `${facts.name} ${annotations.find('@Bean')?.string('name', 'value')}`;
  return [...groupBy(holder.beanMethods, nameOf).values()].flatMap((methods) => {
    const [method] = methods;
    const bean = method?.annotations.find('@Bean');
    if (!method || !bean) return [];
    const { annotations, facts, owner } = method;
    const [name = facts.name, ...aliases] = bean.strings('name', 'value');
    const product = productOf(dialect, owner.declaration, facts);
    const definition = defineBean({
      name,
      aliases,
      origin: 'bean-method',
      stereotype: 'factory',
      // TypeScript infers the type of a method that declares none.
      type: awaited(returnTypeOf(dialect, method)) ?? bean.classes('value', 'type')[0] ?? product.type,
      actualType: methods.length === 1 ? product.type : undefined,
      isNull: methods.length === 1 && product.isNull,
      isOfNoWorkspaceClass: methods.length === 1 && product.isNameless,
      factory: {
        methods,
        bean: isStatic(facts) ? undefined : holder.definition,
        configuration: holder.declaration,
        defaults: holder.definition.annotations,
      },
      place: methodPlace(method),
      extent: { file: owner.declaration.file, anchor: facts.at },
      group: holder.declaration.packageName,
      autowireCandidate: bean.flag('autowireCandidate', true),
      defaultCandidate: bean.flag('defaultCandidate', true),
      initMethod: callback(bean, 'initMethod'),
      destroyMethod: destroyMethodOf(bean),
      ...commonTraits(annotations),
    });
    return [definition];
  });
}

/** Whether a call to one of the class's `@Bean` methods gives the managed bean. */
export function proxiesBeanMethods(dialect: Dialect, configuration: Declaration): boolean {
  return dialect.annotations.of(configuration).find('@Configuration')?.flag('proxyBeanMethods', true) ?? false;
}

function register({ registry, dialect }: SpringContext, definition: BeanDefinition, holder: BeanMethodHolder): void {
  const rival = registry.rivalOf(definition);
  const giveWay = (to: BeanDefinition): void =>
    registry.retire(definition, { text: `an earlier definition has the name ${to.name}`, place: to.place });

  if (!rival) registry.register(definition);
  else if (rival === holder.definition) registry.clash(rival, definition, 'own-configuration');
  else if (rival.origin === 'bean-method' && rival.factory?.configuration === holder.declaration) {
    const isStrict =
      !registry.allowsOverriding || (dialect.version.atLeast(7) && enforcesUniqueMethods(dialect, holder.declaration));
    if (isStrict && dialect.version.atLeast(6, 2, 1)) registry.clash(rival, definition, 'same-class');
    else {
      giveWay(rival);
      registry.faults.push({
        kind: 'name-clash',
        name: rival.name,
        first: rival,
        second: definition,
        cause: 'ignored',
      });
    }
  } else if (rival.origin === 'scanned' && dialect.version.atLeast(6, 1) && returnsClassOf(definition, rival)) {
    registry.retire(rival, { text: `replaced by the @Bean method ${definition.name}`, place: definition.place });
    registry.register(definition);
  } else if (rival.origin === 'scanned' || rival.origin === 'bean-method' || !registry.allowsOverriding) {
    registry.register(definition);
  } else giveWay(rival);
}

/** From Spring 6 one class may overload a `@Bean` method only with `enforceUniqueMethods = false`. */
function rejectOverloads(
  { dialect, registry }: SpringContext,
  { declaration }: BeanMethodHolder,
  products: readonly BeanDefinition[],
): void {
  if (!dialect.version.atLeast(6) || !enforcesUniqueMethods(dialect, declaration) || declaration.language !== 'java')
    return;
  const methods = products.flatMap((bean) => (bean.factory?.methods ?? []).map((method) => ({ bean, method })));
  for (const [first, overload] of groupBy(
    methods,
    ({ method }) => `${method.owner.key} ${method.facts.name}`,
  ).values()) {
    if (!first || !overload) continue;
    const { bean, method } = overload;
    const place = methodPlace(method);
    if (bean === first.bean) {
      const factory = { ...bean.factory, methods: [method] };
      registry.clash(
        bean,
        { ...bean, id: '', factory, place, extent: { ...place, anchor: method.facts.at } },
        'same-class',
      );
    } else {
      const cause = `The @Bean method ${method.facts.name} is overloaded, which needs enforceUniqueMethods = false.`;
      registry.faults.push({ kind: 'invalid-bean', bean, place, cause });
    }
  }
}

function whyInvalid(
  dialect: Dialect,
  { factory, type, annotations }: BeanDefinition,
  { declaration }: BeanMethodHolder,
): string | undefined {
  const facts = factory?.methods[0]?.facts;
  if (!facts || declaration.language !== 'java') return undefined;
  const { version } = dialect;
  const subject = `The @Bean method ${facts.name}`;
  if (type?.kind === 'primitive' && type.name === 'void' && version.atLeast(6, 1)) return `${subject} returns nothing.`;
  if (annotations.has('@Autowired') && version.atLeast(6, 2)) return `${subject} must not be @Autowired as well.`;
  if (isStatic(facts) || !proxiesBeanMethods(dialect, declaration)) return undefined;
  const barrier = facts.modifiers.find((modifier) => modifier === 'private' || modifier === 'final');
  return barrier && `${subject} is ${barrier}, but a @Configuration class is proxied by overriding it.`;
}

function enforcesUniqueMethods(dialect: Dialect, configuration: Declaration): boolean {
  return dialect.annotations.of(configuration).find('@Configuration')?.flag('enforceUniqueMethods', true) ?? false;
}

function returnsClassOf({ type }: BeanDefinition, component: BeanDefinition): boolean {
  return type?.kind === 'class' && type.declaration === component.declaration;
}

function callback(bean: Annotation, attribute: string): NamedCallback | undefined {
  const name = bean.isKnown(attribute) ? bean.string(attribute) : undefined;
  return name ? { name, place: bean.place } : undefined;
}

function destroyMethodOf(bean: Annotation): BeanDefinition['destroyMethod'] {
  if (!bean.attributes.has('destroyMethod') || !bean.isKnown('destroyMethod')) return 'inferred';
  return bean.string('destroyMethod') === '(inferred)' ? 'inferred' : (callback(bean, 'destroyMethod') ?? 'none');
}

function awaited(type: Type | undefined): Type | undefined {
  if (type?.kind === 'union')
    return awaited(type.members.find((member) => member.kind !== 'primitive') ?? type.members[0]);
  return type?.kind === 'class' && type.key === 'global#Promise' ? awaited(type.args[0]) : type;
}
