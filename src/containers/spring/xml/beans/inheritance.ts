import { withPlaceholders } from '../../registry/context';
import type { Registry } from '../../registry/registry';
import { reject, stateOf } from '../state';
import type { Written } from '../tag';
import { type BeanSpec, inherit } from './spec';

/** A definition with what it inherits. */
export type MergedSpec = BeanSpec & {
  /** The parent that is not in sight, at whatever height. */
  readonly lostParent?: Written;
};

const mergedSpecs = new WeakMap<BeanSpec, MergedSpec>();

/** Applies the chain of `parent` attributes. */
export function withParents(spec: BeanSpec): MergedSpec {
  const chain = new Set<BeanSpec>();
  let top: BeanSpec | undefined = spec;
  for (; top && !mergedSpecs.has(top) && !chain.has(top); top = parentOf(top)) chain.add(top);
  let merged = top && mergedSpecs.get(top);
  for (const each of [...chain].reverse()) {
    const lostParent = merged ? merged.lostParent : each.tag.written('parent');
    if (!merged && top && lostParent) {
      reject(
        each.block.loader.context,
        lostParent.place,
        `The parent ${lostParent.text} leads back to this definition.`,
      );
    }
    merged = { ...(merged ? inherit(merged, each) : each), lostParent };
    mergedSpecs.set(each, merged);
  }
  return merged ?? spec;
}

/** A parent of the bean's own name is looked for in the parent context. */
function parentOf(spec: BeanSpec): BeanSpec | undefined {
  const { context } = spec.block.loader;
  const written = spec.tag.get('parent');
  if (written === undefined) return undefined;
  const name = withPlaceholders(context, written);
  for (let registry: Registry | undefined = context.registry; registry; registry = registry.parent) {
    const { templates } = stateOf(registry);
    const found = templates.get(name) ?? templates.get(registry.canonicalName(name));
    if (found && found !== spec) return found;
  }
  return undefined;
}
