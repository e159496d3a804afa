import { groupBy } from '../../../model/collections';
import { placeKey } from '../../../model/place';
import type { BeanDefinition } from '../registry/definition';
import type { LoadedContext } from '../wiring';

/** Finds the beans of a test's context that an application has too. */
export class ApplicationBeans {
  private readonly byKey: ReadonlyMap<string, readonly { bean: BeanDefinition; context: LoadedContext }[]>;

  constructor(applications: readonly LoadedContext[]) {
    const all = applications.flatMap((context) =>
      [...context.registry.definitions, ...context.registry.inactive, ...context.registry.unscanned].map((bean) => ({
        bean,
        context,
      })),
    );
    this.byKey = groupBy(all, ({ bean, context }) => keyOf(context, bean));
  }

  /**
   * Gives the beans that the test shares with the most similar application the ids that they have there. Returns that
   * application, and the beans that are left.
   */
  share(test: LoadedContext): { parent?: LoadedContext; own: Set<BeanDefinition> } {
    const { registry } = test;
    const twinsOf = (bean: BeanDefinition): readonly { bean: BeanDefinition; context: LoadedContext }[] =>
      this.byKey.get(keyOf(test, bean)) ?? [];
    const isNear = ({ application }: LoadedContext): number =>
      Number(application.classpath.module === test.application.classpath.module);
    const [[parent] = []] = [...groupBy(registry.definitions.flatMap(twinsOf), ({ context }) => context)].sort(
      ([a, inA], [b, inB]) => inB.length - inA.length || isNear(b) - isNear(a),
    );
    const isVisible = ({ registry: other }: LoadedContext): boolean =>
      other === parent?.registry || other === parent?.registry.parent;

    const ids = new Map<BeanDefinition, string>();
    const own = new Set<BeanDefinition>();
    for (const bean of [...registry.definitions, ...registry.inactive]) {
      const twin = twinsOf(bean).find(({ context }) => isVisible(context));
      if (twin) ids.set(bean, twin.bean.id);
      else own.add(bean);
    }
    registry.reidentify((bean) => ids.get(bean) ?? bean.id);
    return { parent, own };
  }
}

/** A bean that the test's profiles switch on or off is not the application's. */
function keyOf({ registry }: LoadedContext, bean: BeanDefinition): string {
  return `${placeKey(bean.place)} ${bean.name} ${registry.has(bean)}`;
}
