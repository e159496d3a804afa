import { cached } from '../../model/collections';
import type { Member, Wire } from './wiring/application';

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

type Namer = (name: string) => string;

function namer(): Namer {
  const counts = new Map<string, number>();
  return (name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : `${name}~${count}`;
  };
}
