import { cached, memoize } from '../../model/collections';
import { type Namer, namer } from '../../model/namer';
import type { Member, ModuleNode, Wire } from './wiring/application';

/** The ids in such a module depend on which of its members the graph shows. */
export const hasNamesakes = memoize(({ members, replaced }: ModuleNode): boolean => {
  const all = [...members, ...replaced.map(({ member }) => member)];
  return new Set(all.map(({ provider }) => provider.token.text)).size < all.length;
});

/** Ids made of names, so that they outlast edits. Namesakes are numbered in the order in which they are asked for. */
export class Ids {
  private readonly namerIn = cached<string, Namer>(namer);

  constructor(private readonly container: string) {}

  readonly ofBean = cached(
    ({ module, provider }: Member): string =>
      `${this.container}/${module.id}/${this.namerIn(module.id)(provider.token.text)}`,
  );

  /** In the order of the member's points. */
  private readonly ofPoints = cached((member: Member): readonly string[] => {
    const [bean, distinct] = [this.ofBean(member), namer()];
    return member.provider.points.map(({ name }) => `${bean}:${distinct(name)}`);
  });

  ofPoint({ member, point }: Wire): string {
    return this.ofPoints(member)[member.provider.points.indexOf(point)] ?? '';
  }
}
