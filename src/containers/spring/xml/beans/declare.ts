import type { ClassType } from '../../../../model/types';
import { javaLinker } from '../../../../workspace/linking/java';
import { antMatcher, nameOf } from '../../../../workspace/modules/paths';
import { stereotypeOf } from '../../registry/components';
import { environmentConditions } from '../../registry/conditions';
import { type SpringContext, withPlaceholders } from '../../registry/context';
import { type BeanDefinition, defineBean, isRuledOut } from '../../registry/definition';
import { type Block, nextNumber, settingOf, stateOf } from '../state';
import { splitNames, type XmlTag } from '../tag';
import { specOf } from './spec';

const ANNOTATION_PROCESSOR =
  /^org\.springframework\..*\.(?:(?:Autowired|Common)AnnotationBeanPostProcessor|ConfigurationClassPostProcessor)$/;

/** Registers a top-level `<bean>` with what its own tag tells; the rest is settled once all files are read. */
export function declareBean(tag: XmlTag, block: Block): void {
  const { loader } = block;
  const { context } = loader;
  const { specs, templates } = stateOf(context.registry);
  const spec = specOf(tag, block);
  const [name = '', ...aliases] = namesOf(tag, context);
  const definition = definitionAt(tag, block, name, aliases);
  if (spec.className && !spec.factoryMethod) setClass(context, definition, classNamed(context, spec.className.text));
  if (definition.annotations.has('@Configuration'))
    definition.conditions.push(...environmentConditions(context, definition.annotations));
  const isActive = !isRuledOut(block.conditions);
  for (const each of [name, ...aliases]) if (isActive || !templates.has(each)) templates.set(each, spec);
  if (tag.get('abstract') === 'true') {
    definition.declaration = undefined;
    context.registry.retire(definition, { text: 'it is abstract, a template for other definitions' });
    return;
  }
  specs.set(definition, spec);
  register(definition, block);
  if (isActive && ANNOTATION_PROCESSOR.test(spec.className?.text ?? '')) loader.readsAnnotations = true;
}

export function definitionAt(tag: XmlTag, block: Block, name: string, aliases: string[] = []): BeanDefinition {
  return defineBean({
    name,
    aliases,
    origin: 'xml',
    place: tag.place,
    extent: tag.extent,
    group: nameOf(tag.file).replace(/\.xml$/, ''),
    lazy: settingOf(tag, block, 'lazy-init') === 'true',
    primary: tag.get('primary') === 'true',
    autowireCandidate: isAutowireCandidate(tag, block, name),
    conditions: [...block.conditions],
  });
}

export function register(definition: BeanDefinition, { loader, names }: Block): void {
  const { registry } = loader.context;
  const own = [definition.name, ...definition.aliases];
  const earlier = own.map((name) => names.get(name)).find(Boolean);
  if (isRuledOut(definition.conditions)) return registry.retire(definition);
  if (earlier) return registry.clash(earlier, definition, 'same-element');
  for (const name of own) names.set(name, definition);
  registry.register(definition);
}

/** Spring Batch puts its scopes behind a proxy by itself. Any other inner bean lives as long as its holder. */
export function setScope(definition: BeanDefinition, scope: string): void {
  const isBatchScope = scope === 'step' || scope === 'job';
  if (isBatchScope) definition.proxyMode = 'class';
  if (isBatchScope || !definition.isInner) definition.scope = scope;
}

/** The class's annotations describe it, but its `@Scope`, `@Lazy` and `@Primary` do not reach an XML definition. */
export function setClass({ dialect }: SpringContext, definition: BeanDefinition, type: ClassType | undefined): void {
  definition.type = definition.actualType = type;
  if (!type?.declaration) return;
  definition.declaration = type.declaration;
  definition.annotations = dialect.annotations.of(type.declaration);
  definition.stereotype = stereotypeOf(definition.annotations);
}

/** Undefined while the name holds a placeholder or an expression. */
export function classNamed(context: SpringContext, written: string): ClassType | undefined {
  const name = withPlaceholders(context, written).trim();
  if (!/^[\p{L}_$][\p{L}\p{N}_$.]*$/u.test(name)) return undefined;
  return javaLinker(context.dialect.workspace).findType(name, context.application.classpath.viewpoint);
}

/** An unnamed bean is numbered after its class, and the first also answers to the bare class name. */
function namesOf(tag: XmlTag, { registry }: SpringContext): string[] {
  const given = splitNames(tag.get('name'));
  const id = tag.get('id');
  if (id ?? given.length > 0) return [...new Set(id ? [id, ...given] : given)];
  const className = tag.get('class');
  const base =
    className ?? (tag.get('parent') ? `${tag.get('parent')}$child` : `${tag.get('factory-bean') ?? 'bean'}$created`);
  const number = nextNumber(registry, base);
  return [
    `${base}#${number}`,
    ...(className && number === 0 && registry.named(className).length === 0 ? [className] : []),
  ];
}

function isAutowireCandidate(tag: XmlTag, block: Block, name: string): boolean {
  const own = tag.get('autowire-candidate');
  if (own === 'true' || own === 'false') return own === 'true';
  const patterns = settingOf(tag, block, 'autowire-candidates');
  return patterns === undefined || patterns.split(',').some((pattern) => antMatcher(pattern)(name));
}
