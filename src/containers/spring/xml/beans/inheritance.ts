import type { SpringContext } from '../../registry/context';
import { withPlaceholders } from '../../registry/context';
import type { Registry } from '../../registry/registry';
import { reject, stateOf } from '../state';
import { type BeanSpec, inherit } from './spec';

/** A definition with what it inherits. It is `partial` if some parent is out of sight. */
export type MergedSpec = BeanSpec & { readonly partial?: boolean };

const mergedSpecs = new WeakMap<BeanSpec, MergedSpec>();

/** Applies the chain of `parent` attributes. */
export function withParents(spec: BeanSpec): MergedSpec {
  const chain = new Set<BeanSpec>();
  let top: BeanSpec | undefined = spec;
  for (; top && !mergedSpecs.has(top) && !chain.has(top); top = parentOf(top)) chain.add(top);
  let merged = top && mergedSpecs.get(top);
  for (const each of [...chain].reverse()) {
    const isOrphan = !merged && each.tag.get('parent') !== undefined;
    if (isOrphan) reportOrphan(each, top !== undefined);
    merged = { ...(merged ? inherit(merged, each) : each), partial: isOrphan || merged?.partial };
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

function reportOrphan({ tag, block }: BeanSpec, isLoop: boolean): void {
  const { context } = block.loader;
  const parent = tag.written('parent');
  if (!parent || block.conditions.some(({ holds }) => holds !== true)) return;
  if (isLoop) reject(context, parent.place, `The parent ${parent.text} leads back to this definition.`);
  else if (isAllInSight(context) && !parent.text.includes('${') && context.registry.lookUp(parent.text).length === 0) {
    reject(context, parent.place, `No definition is called ${parent.text}, which this one names as its parent.`);
  }
}

function isAllInSight({ registry, application }: SpringContext): boolean {
  return !registry.hasLibraryBeans && registry.opaqueSuppliers.length === 0 && !application.completedElsewhere;
}
