/** Gives containers their ids. Those that share a name are numbered. */
export class ContainerIds {
  /** The names that have been given ids, in order. */
  readonly names: string[] = [];
  private readonly uses = new Map<string, number>();

  constructor(taken: readonly string[] = []) {
    for (const name of taken) this.next(name);
  }

  next(name: string): string {
    const number = (this.uses.get(name) ?? 0) + 1;
    this.uses.set(name, number);
    this.names.push(name);
    return `spring:${name}${number > 1 ? `#${number}` : ''}`;
  }
}
