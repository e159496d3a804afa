import { decapitalize } from '../../../containers/spring/classes/members';
import type { Point } from '../../../containers/spring/points/point';
import { type BeanDefinition, labelOf } from '../../../containers/spring/registry/definition';
import type { Place } from '../../../model/place';
import type { Declaration, Type } from '../../../model/types';
import type { Fix } from '../../check';
import { fixAt, type FixContext } from './draft';
import { Tag } from './xml';

// Fixes that edit the definition of a bean.

const STEREOTYPES = ['Component', 'Service', 'Repository', 'Controller', 'RestController', 'Configuration', 'Named'];

const FINAL_LIBRARY_CLASSES = /^java\.(util\.Optional|lang\.String)$/;

export function markPrimary(context: FixContext, bean: BeanDefinition): Fix[] {
  const tag = Tag.at(context.workspace, bean.place);
  if (tag?.element.name === 'bean')
    return [{ title: `Mark ${labelOf(bean)} as primary`, edits: [tag.setAttribute('primary', 'true')] }];
  return fixAt(context, bean.place, (draft) => {
    draft.annotate(draft.annotation('Primary'));
    return `Mark ${labelOf(bean)} as @Primary`;
  });
}

export function unmarkPrimary(context: FixContext, bean: BeanDefinition): Fix[] {
  const tag = Tag.at(context.workspace, bean.place);
  const attribute = tag?.attribute('primary');
  if (tag && attribute)
    return [{ title: `Remove primary from ${labelOf(bean)}`, edits: [tag.removeAttribute(attribute)] }];
  return fixAt(context, bean.place, (draft) => {
    const primary = draft.find(draft.site.declared, 'Primary');
    if (primary) draft.remove(draft.spanOf(primary.at));
    return primary && `Remove @Primary from ${labelOf(bean)}`;
  });
}

/** The stereotype follows the class's name, as people choose it. */
export function annotateClass(context: FixContext, place: Place): Fix[] {
  return fixAt(context, place, (draft) => {
    const { name } = draft.site.owner;
    const role = /Service(Impl)?$/.test(name)
      ? 'Service'
      : /(Repository|Dao)(Impl)?$/.test(name)
        ? 'Repository'
        : 'Component';
    const annotation =
      draft.words.annotation(role) ?? draft.words.annotation('Component') ?? draft.annotation('Service');
    draft.annotate(annotation);
    return `Annotate ${name} with ${annotation.replace(/^@(?:[\w.]+\.)?(\w+).*/, '@$1')}`;
  });
}

/** Brings in a Java class that the scan does not reach. */
export function importClass(
  context: FixContext,
  root: Place,
  { key, facts, language, packageName }: Declaration,
): Fix[] {
  return fixAt(context, root, (draft) => {
    const isVisible =
      facts.modifiers.includes('public') || context.workspace.facts(root.file, 'java')?.packageName === packageName;
    if (language !== 'java' || draft.site.declared !== draft.site.owner || !isVisible) return undefined;
    const literal = `${draft.words.className(key)}.class`;
    const written = draft.find(draft.site.owner, 'Import')?.args[0]?.value;
    if (!written) draft.annotate(draft.annotation('Import', literal));
    else {
      const items = written.kind === 'array' ? written.items : [written];
      draft.replace(draft.spanOf(written.at), `{${[...items.map(({ at }) => draft.textAt(at)), literal].join(', ')}}`);
    }
    return `Import ${facts.name} into ${draft.site.owner.name}`;
  });
}

/** Defines a bean of this class beside the XML bean that asks for it. */
export function defineInXml(
  { workspace }: FixContext,
  { owner, beanName }: Point,
  { binaryName, facts }: Declaration,
): Fix[] {
  const tag =
    owner.origin === 'xml' && !owner.isInner && facts.kind === 'class' ? Tag.at(workspace, owner.place) : undefined;
  const name = beanName ?? decapitalize(facts.name);
  return tag
    ? [{ title: `Define "${name}" as a bean of class ${facts.name}`, edits: [tag.addBean(name, binaryName)] }]
    : [];
}

export function rename(context: FixContext, bean: BeanDefinition, name: string): Fix[] {
  const title = `Rename ${whichBean(bean)} to "${name}"`;
  const tag = Tag.at(context.workspace, bean.place);
  if (tag) {
    const attribute = tag.element.attributes.find(
      (each) => ['id', 'name'].includes(each.name) && each.value === bean.name,
    );
    return attribute ? [{ title, edits: [tag.setValue(attribute, name)] }] : [];
  }
  return fixAt(context, bean.place, (draft) => {
    const namers = draft.site.declared.annotations.filter((each) =>
      ['Bean', ...STEREOTYPES].includes(draft.words.meaningOf(each)),
    );
    const namer = namers.find(({ args }) => args.length > 0) ?? namers[0];
    if (!namer) return undefined;
    // Of a list of names the first is the bean's own, and the rest are aliases.
    const list = namer.args.find((arg) => arg.name === 'name' || arg.name === 'value')?.value;
    const first = list?.kind === 'array' ? list.items[0] : undefined;
    const isNamedAttribute = draft.words.meaningOf(namer) === 'Bean' && namer.args.length > 0;
    if (first) draft.replace(draft.spanOf(first.at), draft.words.string(name));
    else draft.setAttribute(namer, isNamedAttribute ? ['name', 'value'] : ['value'], draft.words.string(name));
    return title;
  });
}

export function addScopedProxy(context: FixContext, bean: BeanDefinition, title: string): Fix[] {
  const tag = Tag.at(context.workspace, bean.place);
  const edits = bean.proxyMode ? [] : (tag?.addScopedProxy() ?? []);
  if (edits.length > 0) return [{ title, edits }];
  return fixAt(context, bean.place, (draft) => {
    const scope = draft.find(draft.site.declared, 'Scope', 'RequestScope', 'SessionScope', 'ApplicationScope');
    if (!scope || !draft.isJava) return undefined;
    draft.setAttribute(scope, ['proxyMode'], `${draft.typeName('ScopedProxyMode')}.TARGET_CLASS`);
    return title;
  });
}

export function narrowReturnType(context: FixContext, bean: BeanDefinition): Fix[] {
  return fixAt(context, bean.place, (draft) => {
    const { actualType } = bean;
    const returnTypeAt = draft.site.method?.returnTypeAt;
    if (!actualType || returnTypeAt === undefined || actualType.declaration?.facts.typeParameters.length)
      return undefined;
    draft.replace(draft.spanOf(returnTypeAt), draft.words.className(actualType.key));
    return `Declare ${bean.name} as ${actualType.simpleName}`;
  });
}

/** Tells apart two definitions of one name. */
export function whichBean({ declaration, factory, origin, name, place }: BeanDefinition): string {
  const [method] = factory?.methods ?? [];
  if (origin === 'bean-method' && method) return `${method.owner.simpleName}.${method.facts.name}()`;
  if (origin === 'xml' || !declaration)
    return `the bean ${name} in ${place.file.slice(place.file.lastIndexOf('/') + 1)}`;
  return declaration.language === 'java' ? declaration.key : `${declaration.facts.name} in ${declaration.file}`;
}

/** Lazy and scoped proxies of a class are subclasses of it. */
export function canBeProxied(type: Type | undefined): boolean {
  if (type?.kind !== 'class') return type === undefined;
  if (FINAL_LIBRARY_CLASSES.test(type.key)) return false;
  const { declaration } = type;
  if (declaration?.language !== 'java') return true;
  const { kind, modifiers } = declaration.facts;
  return kind === 'interface' || (kind === 'class' && !modifiers.includes('final'));
}
