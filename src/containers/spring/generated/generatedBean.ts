import type { Condition } from '../../../model/graph';
import type { Declaration } from '../../../model/types';
import { classDefinition } from '../registry/components';
import { environmentConditions } from '../registry/conditions';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, isRuledOut } from '../registry/definition';

/** Registers the bean that a library makes for a type, unless the type has one already. */
export function registerGenerated(
  context: SpringContext,
  declaration: Declaration,
  library: string,
  doubts: readonly Condition[],
  traits: Partial<BeanDefinition>,
): BeanDefinition | undefined {
  const { dialect, registry } = context;
  if (registry.ofClass(declaration)) return undefined;
  const base = classDefinition(dialect, declaration, 'generated');
  const conditions = [...doubts, ...environmentConditions(context, base.annotations)];
  const definition: BeanDefinition = {
    ...base,
    constructorChoice: 'none',
    notes: [{ text: `Made by ${library}.` }],
    conditions,
    ...traits,
  };
  const rival = registry.rivalOf(definition);
  if (isRuledOut(conditions)) registry.retire(definition);
  else if (rival)
    registry.retire(definition, { text: `an earlier definition has the name ${rival.name}`, place: rival.place });
  else registry.register(definition);
  return registry.has(definition) ? definition : undefined;
}
