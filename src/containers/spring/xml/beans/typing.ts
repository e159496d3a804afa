import type { ClassType, Type } from '../../../../model/types';
import { erasedClass } from '../../../../workspace/linking/hierarchy';
import { javaLinker } from '../../../../workspace/linking/java';
import { allMethodsOf, isStatic, type Method, overrides, returnTypeOf } from '../../classes/members';
import { type SpringContext, withPlaceholders } from '../../registry/context';
import type { BeanDefinition } from '../../registry/definition';
import { productTypeOf } from '../../resolution/offeredTypes';
import { reject, stateOf } from '../state';
import { splitNames } from '../tag';
import { showsEveryMember, usesLombok } from './classes';
import { classNamed, setClass } from './declare';
import { type MergedSpec, withParents } from './inheritance';
import { specOf } from './spec';
import { textsOf, type Value } from './values';
import { libraryClass } from '../../../../model/typeText';

/** How many factories and proxies may stand one behind the other before the type counts as unknown. */
const LONGEST_CHAIN = 100;

/** The properties by which a library's `FactoryBean` is told what to make. */
const PRODUCT_PROPERTIES = [
  'proxyInterfaces',
  'proxyInterface',
  'interfaces',
  'serviceInterface',
  'serviceLocatorInterface',
  'mapperInterface',
  'repositoryInterface',
  'businessInterface',
  'expectedType',
];
const RETURNS_OWN_CLASS = /^(?:getInstance|newInstance|instance|valueOf|of|now|parse|create|getDefault|aspectOf)$/;

/** Finds the types of XML definitions, which may depend on parents, factories and placeholders. */
export class Typing {
  private readonly settled = new Set<BeanDefinition>();
  private depth = 0;

  constructor(private readonly context: SpringContext) {}

  settle(definition: BeanDefinition, own = stateOf(this.context.registry).specs.get(definition)): void {
    if (!own || this.settled.has(definition) || this.depth > LONGEST_CHAIN) return;
    this.settled.add(definition);
    this.depth++;
    const spec = withParents(own);
    const named = spec.className && classNamed(this.context, spec.className.text);
    // An aspect may be written in AspectJ's own language.
    if (named && !spec.factoryBean && spec.factoryMethod?.text !== 'aspectOf')
      this.checkExists(named, spec, definition);
    if (spec.factoryMethod) this.settleFactory(definition, spec, named);
    else setClass(this.context, definition, named ?? this.classOfAnnotatedParent(spec));
    if (named && !named.declaration && /Factory(?:Bean)?$/.test(named.simpleName) && !spec.factoryMethod) {
      definition.product = this.productOf(spec, named);
    }
    this.depth--;
  }

  /** The type of the object that a value stands for, where it is a bean. */
  typeOf(value: Value): Type | undefined {
    if (value.kind === 'ref') return this.typeOfName(value.name.text);
    if (value.kind !== 'inner' || !value.tag.is('bean')) return undefined;
    const { className, factoryMethod } = withParents(specOf(value.tag, value.block));
    const type = className && !factoryMethod ? classNamed(this.context, className.text) : undefined;
    return type &&
      !this.context.dialect.types.ancestry(type).types.some(({ simpleName }) => simpleName.endsWith('FactoryBean'))
      ? type
      : undefined;
  }

  private typeOfName(written: string): Type | undefined {
    const name = withPlaceholders(this.context, written);
    const [bean] = this.context.registry.lookUp(name.replace(/^&/, ''));
    if (!bean) return undefined;
    this.settle(bean);
    const product = name.startsWith('&') ? undefined : productTypeOf(this.context.dialect, bean);
    return product === 'unknown' ? undefined : (product ?? bean.actualType ?? bean.type);
  }

  private classOfAnnotatedParent({ tag, className }: MergedSpec): ClassType | undefined {
    const [parent] = className ? [] : this.context.registry.lookUp(tag.get('parent') ?? '');
    return parent?.origin === 'scanned' ? parent.actualType : undefined;
  }

  private checkExists({ key }: ClassType, { className }: MergedSpec, definition: BeanDefinition): void {
    const { dialect, application } = this.context;
    if (
      className &&
      !application.completedElsewhere &&
      javaLinker(dialect.workspace).isAbsent(key, application.classpath)
    ) {
      reject(this.context, className.place, `The class ${key} does not exist.`, definition);
    }
  }

  private settleFactory(definition: BeanDefinition, spec: MergedSpec, named: ClassType | undefined): void {
    const { dialect, registry } = this.context;
    const { factoryBean, factoryMethod } = spec;
    const holderType = factoryBean ? this.typeOfName(factoryBean.text) : named;
    const holder = holderType && erasedClass(holderType);
    const [bean] = factoryBean ? registry.lookUp(withPlaceholders(this.context, factoryBean.text)) : [];
    const name = withPlaceholders(this.context, factoryMethod?.text ?? '');
    definition.stereotype = 'factory';
    if (!holder) return;
    const methods = this.factoryMethods(holder, name, !factoryBean);
    if (methods.length === 0) return this.settleUnseenFactory(definition, spec, holder, name);
    const fitting = methods.filter(({ facts }) => facts.parameters.length === spec.args.length);
    const candidates = fitting.length > 0 && spec.tag.get('autowire') !== 'constructor' ? fitting : methods;
    const [first, ...others] = candidates.map((method) => returnTypeOf(dialect, method));
    const type = first && others.every((other) => other && dialect.types.isSubtype(other, first)) ? first : undefined;
    definition.factory = { methods: candidates, bean, configuration: holder.declaration };
    definition.type = type?.kind === 'variable' ? this.classArgumentOf(spec) : type;
  }

  private factoryMethods(holder: ClassType, name: string, wantsStatic: boolean): Method[] {
    const { dialect } = this.context;
    const all = allMethodsOf(dialect, holder).filter(
      ({ facts }) => facts.name === name && (!wantsStatic || isStatic(facts)),
    );
    return all.filter((method, index) => !all.slice(0, index).some((nearer) => overrides(dialect, nearer, method)));
  }

  /** The method is a library's, is generated, or does not exist. */
  private settleUnseenFactory(definition: BeanDefinition, spec: MergedSpec, holder: ClassType, name: string): void {
    const { dialect, registry } = this.context;
    const { factoryBean, factoryMethod } = spec;
    const isStaticCall = factoryBean === undefined;
    const argument = this.classArgumentOf(spec);
    if (argument?.declaration) definition.type = argument;
    else if (isStaticCall && RETURNS_OWN_CLASS.test(name) && (!holder.declaration || /valueOf|aspectOf/.test(name)))
      definition.type = holder;
    else if (holder.key === 'java.util.concurrent.Executors') definition.type = executorMadeBy(name);
    else if (!holder.declaration) definition.isOfNoWorkspaceClass = true;
    else if (
      factoryMethod &&
      showsEveryMember(dialect, holder) &&
      !usesLombok(dialect, holder) &&
      !/^(?:values|toString|getClass)$|\$/.test(name)
    ) {
      const isExact = isStaticCall || registry.lookUp(factoryBean.text)[0]?.actualType === holder;
      const cause = `${holder.simpleName} has no ${isStaticCall ? 'static ' : ''}method ${name}.`;
      if (isExact && holder.declaration.facts.kind !== 'record')
        reject(this.context, factoryMethod.place, cause, definition);
    }
  }

  /** As in `Mockito.mock(Class<T>)`, where the argument names the result's class. */
  private classArgumentOf({ args }: MergedSpec): ClassType | undefined {
    const names = args.flatMap(({ value }) => textsOf(value)).filter((text) => text.includes('.'));
    return names.map((text) => classNamed(this.context, text)).find((type) => type?.declaration);
  }

  private productOf(spec: MergedSpec, factory: ClassType): Type | undefined {
    const textOf = (property: string): string[] =>
      textsOf(spec.properties.get(property)?.value).flatMap((text) => splitNames(text));
    const [name, ...others] = PRODUCT_PROPERTIES.flatMap(textOf);
    const proxiesClass = textOf('proxyTargetClass')[0] === 'true';
    if (name !== undefined && !proxiesClass) return others.length === 0 ? classNamed(this.context, name) : undefined;
    if (/^(?:Mapper|\w+Repository)FactoryBean$/.test(factory.simpleName)) return this.classArgumentOf(spec);
    if (!/^(?:Transaction)?ProxyFactoryBean$/.test(factory.simpleName)) return undefined;
    const target = spec.properties.get('target')?.value;
    const type = target ? this.typeOf(target) : this.typeOfName(textOf('targetName')[0] ?? '');
    return type?.kind === 'class' && !proxiesClass ? this.proxiedAs(type) : type;
  }

  /** A proxy has the target's interfaces, or extends its class if it has none. */
  private proxiedAs(target: ClassType): ClassType | undefined {
    const { types } = this.context.dialect;
    const interfaces = types
      .declaredAncestors(target)
      .filter(({ declaration }) => declaration.facts.kind === 'interface');
    if (interfaces.length === 0)
      return types.ancestry(target).types.every(({ declaration }) => declaration) ? target : undefined;
    return interfaces.find((widest) => interfaces.every((other) => types.isSubtype(widest, other)));
  }
}

function executorMadeBy(method: string): ClassType {
  const name = method.includes('ThreadFactory')
    ? 'ThreadFactory'
    : method.includes('Scheduled')
      ? 'ScheduledExecutorService'
      : 'ExecutorService';
  return libraryClass(`java.util.concurrent.${name}`);
}
