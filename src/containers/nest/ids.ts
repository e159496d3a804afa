import { getOrCreate } from '../../model/collections';
import type { Member, Wire } from './wiring/application';

/** Ids made of names, so that they outlast edits. Namesakes are numbered in the order in which they are asked for. */
export class Ids {
  private readonly assigned = new Map<object, string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly container: string) {}

  ofBean(member: Member): string {
    return this.assign(member, () => `${this.container}/${member.module.id}/${member.provider.token.text}`);
  }

  ofPoint(wire: Wire): string {
    return this.assign(wire, () => `${this.ofBean(wire.member)}:${wire.point.name}`);
  }

  private assign(subject: object, name: () => string): string {
    return getOrCreate(this.assigned, subject, () => {
      const id = name();
      const count = (this.counts.get(id) ?? 0) + 1;
      this.counts.set(id, count);
      return count === 1 ? id : `${id}~${count}`;
    });
  }
}
