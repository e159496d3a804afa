import { groupBy } from '../../../model/collections';
import type { LoadedContext } from '../loading';
import type { BeanDefinition } from '../registry/definition';

interface Twin {
  readonly bean: BeanDefinition;
  readonly context: LoadedContext;
  readonly isActive: boolean;
}

/** Finds the beans of a test's context that an application has too. */
export class ApplicationBeans {
  private readonly byName: ReadonlyMap<string, readonly Twin[]>;

  constructor(applications: readonly LoadedContext[]) {
    const all = applications.flatMap((context) =>
      [...context.registry.definitions, ...context.registry.inactive, ...context.registry.unscanned].map((bean) => ({
        bean,
        context,
        isActive: context.registry.has(bean),
      })),
    );
    this.byName = groupBy(all, ({ bean }) => bean.name);
  }

  /**
   * Gives the beans that the test shares with the most similar application the ids that they have there. Returns that
   * application, and the beans that are left.
   */
  share(test: LoadedContext): { parent?: LoadedContext; own: Set<BeanDefinition> } {
    const { registry } = test;
    // A bean that the test's profiles switch on or off is not the application's.
    const twinsOf = ({ name, place }: BeanDefinition, isActive: boolean): Twin[] =>
      (this.byName.get(name) ?? []).filter(
        (twin) =>
          twin.isActive === isActive && twin.bean.place.anchor === place.anchor && twin.bean.place.file === place.file,
      );
    const twins = new Map<BeanDefinition, Twin[]>();
    const shares = new Map<LoadedContext, number>();
    for (const bean of registry.definitions) twins.set(bean, twinsOf(bean, true));
    for (const own of twins.values())
      for (const { context } of own) shares.set(context, (shares.get(context) ?? 0) + 1);
    for (const bean of registry.inactive) twins.set(bean, twinsOf(bean, false));
    const isNear = ({ application }: LoadedContext): number =>
      Number(application.classpath.module === test.application.classpath.module);
    const [[parent] = []] = [...shares].sort(([a, inA], [b, inB]) => inB - inA || isNear(b) - isNear(a));
    const isVisible = ({ registry: other }: LoadedContext): boolean =>
      other === parent?.registry || other === parent?.registry.parent;

    const ids = new Map<BeanDefinition, string>();
    const own = new Set<BeanDefinition>();
    for (const [bean, all] of twins) {
      const twin = all.find(({ context }) => isVisible(context));
      if (twin) ids.set(bean, twin.bean.id);
      else own.add(bean);
    }
    registry.reidentify((bean) => ids.get(bean) ?? bean.id);
    return { parent, own };
  }
}
