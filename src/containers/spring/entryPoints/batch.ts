import type { Expression } from '../../../model/code';
import type { EntryPoint } from '../../../model/graph';
import type { Note } from '../../../model/place';
import { expressionsIn, type MethodCall, statementsIn } from '../../../model/walk';
import type { LoadedContext } from '../loading';
import { variableNamedBy } from '../points/receivers';
import { methodsOfBean } from '../proxies/methods';
import type { BeanDefinition } from '../registry/definition';
import { namespaceTags } from '../proxies/xmlTags';
import type { XmlTag } from '../xml/tag';
import { displayed, UNREADABLE } from './attributes';
import { beanGivenBy, chainOf, type CodeSite, localValue } from './code';

const LEADS_TO_STEP = /^(start|next|flow|from|to|add|step)$/;
const PARTS = ['reader', 'processor', 'writer', 'tasklet', 'partitioner'];
/** Flows and partitioned steps nest; this many levels are listed. */
const DEEPEST_FLOW = 8;

/** Spring Batch jobs, each with its steps and what they read, process and write with. */
export function batchJobsOf(context: LoadedContext): [BeanDefinition, EntryPoint][] {
  const built = context.registry.definitions.flatMap((bean): [BeanDefinition, EntryPoint][] => {
    const site = batchKind(bean) === 'Job' ? siteOf(bean) : undefined;
    if (!site) return [];
    const label = `job ${builderName(context, site) ?? bean.name}`;
    return [[bean, { kind: 'batch', label, place: bean.place, details: stepsOf(context, site, new Set(), 0) }]];
  });
  const declared = namespaceTags(context.registry, 'batch:job').flatMap((job) =>
    context.registry
      .named(job.get('id') ?? '')
      .map((bean): [BeanDefinition, EntryPoint] => [
        bean,
        { kind: 'batch', label: `job ${bean.name}`, place: bean.place, details: xmlSteps(context, job) },
      ]),
  );
  return [...built, ...declared];
}

function batchKind({ type }: BeanDefinition): string | undefined {
  const isBatch = type?.kind === 'class' && /^(org\.springframework\.batch|\?)\./.test(type.key);
  return isBatch ? /(Job|Step|Flow)$/.exec(type.simpleName)?.[1] : undefined;
}

function siteOf(bean: BeanDefinition): CodeSite | undefined {
  const method = bean.factory?.methods[0];
  return method && { bean, method };
}

function builderCalls({ method }: CodeSite): MethodCall[] {
  return statementsIn(method.facts.body ?? []).flatMap((each) =>
    'value' in each && each.value ? chainOf(each.value) : [],
  );
}

/** From `new JobBuilder("name", …)`, or from `jobs.get("name")` in older releases. */
function builderName(context: LoadedContext, site: CodeSite): string | undefined {
  const [made] = expressionsIn(site.method.facts.body ?? []).flatMap(({ expression }) =>
    expression.kind === 'new' && expression.type?.kind === 'named' && expression.type.name.endsWith('JobBuilder')
      ? expression.args
      : [],
  );
  const argument = made ?? builderCalls(site).find(({ name }) => name === 'get')?.args[0];
  const name = argument && displayed(context, context.dialect.constant(argument, site.method.owner));
  return name === UNREADABLE ? undefined : name;
}

function stepsOf(context: LoadedContext, site: CodeSite, seen: Set<unknown>, depth: number): Note[] {
  if (depth > DEEPEST_FLOW) return [];
  const steps = builderCalls(site).flatMap(({ name, args }) => (LEADS_TO_STEP.test(name) ? args : []));
  return steps.flatMap((step): Note[] => {
    const bean = beanGivenBy(context, site, localValue(site, step));
    const name = bean?.name ?? nameOf(step);
    if (seen.has(name)) return [];
    seen.add(name);
    const inner = bean ? siteOf(bean) : helperCalledBy(context, site, step);
    const below = inner ? [...partsOf(context, inner, name), ...stepsOf(context, inner, seen, depth + 1)] : [];
    const role = bean && bean.type ? (batchKind(bean)?.toLowerCase() ?? 'decider') : 'step';
    return [{ text: `${role} ${name}${scopeOf(bean)}`, place: bean?.place }, ...below];
  });
}

/** A step may be built by a plain method of the same configuration. */
function helperCalledBy({ dialect }: LoadedContext, { bean }: CodeSite, expression: Expression): CodeSite | undefined {
  const [call, ...more] = chainOf(expression);
  const methods = bean.factory?.bean && more.length === 0 ? methodsOfBean(dialect, bean.factory.bean) : [];
  const method = methods.find(({ facts }) => facts.name === call?.name);
  return method && { bean, method };
}

function partsOf(context: LoadedContext, site: CodeSite, step: string): Note[] {
  return builderCalls(site).flatMap(({ name, args, nameAt }): Note[] => {
    const argument = name === 'partitioner' ? args.at(-1) : args[0];
    if (!argument || !PARTS.includes(name)) return [];
    const value = localValue(site, argument);
    const bean = beanGivenBy(context, site, value);
    const place = bean?.place ?? { file: site.method.owner.declaration.file, anchor: nameAt };
    return [{ text: `${step}: ${name} ${bean?.name ?? nameOf(value)}${scopeOf(bean)}`, place }];
  });
}

function nameOf(expression: Expression): string {
  if (expression.kind === 'function') return 'written in place';
  if (expression.kind === 'new') return `new ${variableNamedBy(expression.callee)}`;
  const [first] = chainOf(expression);
  return (
    variableNamedBy(expression) ??
    (first?.receiver?.kind === 'new' ? nameOf(first.receiver) : first?.name) ??
    UNREADABLE
  );
}

function scopeOf(bean: BeanDefinition | undefined): string {
  return bean && bean.scope !== 'singleton' ? ` (${bean.scope} scope)` : '';
}

function xmlSteps({ registry }: LoadedContext, job: XmlTag): Note[] {
  const shared = namespaceTags(registry, 'batch:step');
  return job
    .descendants()
    .filter((step) => step.name === 'step' && step.get('id'))
    .flatMap((step) => {
      const name = step.get('id');
      const template = shared.filter((other) => other.get('id') === step.get('parent'));
      const parts = [step, ...template]
        .flatMap((each) => each.descendants())
        .flatMap((tag) =>
          PARTS.flatMap((part) => {
            const reference = tag.get(tag.name === part ? 'ref' : part);
            const [bean] = registry.lookUp(reference ?? '');
            return reference ? [{ text: `${name}: ${part} ${reference}${scopeOf(bean)}`, place: bean?.place }] : [];
          }),
        );
      return [{ text: `step ${name}`, place: step.place }, ...parts];
    });
}
