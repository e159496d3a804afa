import { memoize } from '../../../model/collections';
import type { Condition } from '../../../model/graph';
import type { Place } from '../../../model/place';
import type { SpringContext } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import type { Loader } from '../registry/loader';
import type { Registry } from '../registry/registry';
import type { BeanSpec } from './beans/spec';
import type { XmlTag } from './tag';

/** What holds inside one `<beans>` element. */
export interface Block {
  readonly loader: Loader;
  /** Its profiles, and the conditions of whatever imported it. */
  readonly conditions: readonly Condition[];
  /** It and the `<beans>` around it in the same file, innermost first; they carry the `default-*` attributes. */
  readonly tags: readonly XmlTag[];
  /** No name may be given twice in one block. */
  readonly names: Map<string, BeanDefinition>;
}

/** What one container has read from XML. A reference may point forward, so most work waits until all is read. */
export interface XmlState {
  /** For each file, whether it was read under profiles that hold. */
  readonly files: Map<string, boolean>;
  /** In the order read, abstract and inactive ones too. */
  readonly specs: Map<BeanDefinition, BeanSpec>;
  /** What a `parent` attribute can name. */
  readonly templates: Map<string, BeanSpec>;
  /** The top-level elements of other namespaces than `beans`, under profiles that hold. */
  readonly namespaceTags: XmlTag[];
  readonly numbers: Map<string, number>;
  /** Placeholder configurers, which run before anything else is settled. */
  readonly configurers: (() => void)[];
  readonly postponed: (() => void)[];
}

export const stateOf = memoize<Registry, XmlState>(() => ({
  files: new Map(),
  specs: new Map(),
  templates: new Map(),
  namespaceTags: [],
  numbers: new Map(),
  configurers: [],
  postponed: [],
}));

/** Counts the beans that are named after `base`, from 0. */
export function nextNumber(registry: Registry, base: string): number {
  const { numbers } = stateOf(registry);
  const number = numbers.get(base) ?? 0;
  numbers.set(base, number + 1);
  return number;
}

/** A bean's own setting, or else the `default-*` one of the nearest `<beans>` that has it. */
export function settingOf(tag: XmlTag, block: Block, name: string): string | undefined {
  const values = [tag.get(name), ...block.tags.map((beans) => beans.get(`default-${name}`))];
  return values.find((value) => value !== undefined && value !== 'default');
}

export function reject({ registry }: SpringContext, place: Place, cause: string, bean?: BeanDefinition): void {
  if (!bean || registry.has(bean)) registry.faults.push({ kind: 'invalid-bean', bean, place, cause });
}

/** Records that definitions of any name and type may come from something that is not read. */
export function noteUnread({ registry }: SpringContext, text: string, place: Place): void {
  registry.opaqueSuppliers.push({ note: { text, place }, maySupply: () => true });
}
