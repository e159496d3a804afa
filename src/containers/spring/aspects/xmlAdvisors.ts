import type { Advice } from '../../../model/graph';
import { type Method, methodPlace } from '../classes/members';
import { methodsOfBean } from '../proxies/methods';
import { type SpringContext, withPlaceholders } from '../registry/context';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { orderOf } from '../resolution/order';
import { namespaceTags } from '../proxies/xmlTags';
import type { XmlTag } from '../xml/tag';
import type { Advisor } from './advisors';
import { parametersOf, type PointcutReader, type WrittenPointcut } from './pointcuts';

/** An `<aop:advisor>` that applies a `<tx:advice>`. */
export interface TransactionAdvisor {
  readonly advice: XmlTag;
  readonly pointcut: WrittenPointcut;
}

const KINDS: readonly Advice['kind'][] = ['around', 'before', 'after', 'after-returning', 'after-throwing'];

/** The interfaces of Spring's own advice, each with the method that runs. */
const ADVICE_INTERFACES: readonly (readonly [string, Advice['kind'], string])[] = [
  ['MethodBeforeAdvice', 'before', 'before'],
  ['AfterReturningAdvice', 'after-returning', 'afterReturning'],
  ['ThrowsAdvice', 'after-throwing', 'afterThrowing'],
];

/** Reads the `<aop:config>` elements of one container. */
export class XmlAdvisors {
  readonly advisors: Advisor[] = [];
  readonly transactions: TransactionAdvisor[] = [];
  private readonly pointcutTags: readonly XmlTag[];

  constructor(
    private readonly context: SpringContext,
    private readonly reader: PointcutReader,
  ) {
    const configs = namespaceTags(context.registry, 'aop:config');
    this.pointcutTags = configs.flatMap((config) => config.descendants()).filter(({ name }) => name === 'pointcut');
    for (const tag of configs.flatMap((config) => config.children())) {
      if (tag.name === 'aspect') this.readAspect(tag);
      else if (tag.name === 'advisor') this.readAdvisor(tag);
    }
  }

  private readAspect(tag: XmlTag): void {
    const { dialect, registry } = this.context;
    const [aspect] = registry.lookUp(tag.get('ref') ?? '');
    if (!aspect) return;
    const order = this.orderIn(tag) ?? orderOf(dialect, aspect);
    for (const [position, advice] of tag.children().entries()) {
      const kind = KINDS.find((name) => name === advice.name);
      const name = advice.get('method');
      if (!kind || !name) continue;
      const method = this.methodOf(aspect, name);
      const outcome = parametersOf(dialect, method).get(advice.get('returning') ?? advice.get('throwing') ?? '');
      const place = method ? methodPlace(method) : advice.place;
      const pointcut = this.pointcutOf(advice, method, method === undefined);
      this.advisors.push({ kind, aspect, method: name, place, pointcut, order, position, outcome });
    }
  }

  private readAdvisor(tag: XmlTag): void {
    const { dialect, registry } = this.context;
    const reference = tag.get('advice-ref');
    const advice = namespaceTags(registry, 'tx:advice').find((other) => other.get('id') === reference);
    const [aspect] = registry.lookUp(reference ?? '');
    if (advice) this.transactions.push({ advice, pointcut: this.pointcutOf(tag) });
    else if (aspect) {
      const type = objectTypeOf(aspect);
      const supertypes = type ? dialect.types.ancestry(type).types.map(({ simpleName }) => simpleName) : [];
      const [, kind = 'around', name = 'invoke'] = ADVICE_INTERFACES.find(([face]) => supertypes.includes(face)) ?? [];
      const method = this.methodOf(aspect, name);
      const order = this.orderIn(tag) ?? (supertypes.includes('Ordered') ? orderOf(dialect, aspect) : undefined);
      const place = method ? methodPlace(method) : tag.place;
      this.advisors.push({ kind, aspect, method: name, place, pointcut: this.pointcutOf(tag), order });
    }
  }

  /** Where the advice's method is not in sight, a name that seems to mean nothing may be one of its parameters. */
  private pointcutOf(tag: XmlTag, method?: Method, hasUnseenParameters = false): WrittenPointcut {
    const { dialect } = this.context;
    const named = this.pointcutTags.findLast((other) => other.get('id') === tag.get('pointcut-ref'));
    const written = tag.written('pointcut') ?? named?.written('expression');
    const text = written && withPlaceholders(this.context, written.text);
    if (!written || !text || text.includes('${') || (hasUnseenParameters && /\(\s*[a-z]\w*\s*[,)]/.test(text))) {
      return { text: '', place: tag.place };
    }
    return this.reader.read(text, written.place, {
      dialect,
      file: tag.file,
      parameters: parametersOf(dialect, method),
    });
  }

  private methodOf(bean: BeanDefinition, name: string): Method | undefined {
    return methodsOfBean(this.context.dialect, bean).find(({ facts }) => facts.name === name);
  }

  private orderIn(tag: XmlTag): number | undefined {
    const order = Number.parseInt(withPlaceholders(this.context, tag.get('order') ?? ''));
    return Number.isNaN(order) ? undefined : order;
  }
}
