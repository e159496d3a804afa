/** Gives a name as it is the first time, and then numbered. */
export type Namer = (name: string) => string;

export function namer(): Namer {
  const counts = new Map<string, number>();
  return (name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : `${name}~${count}`;
  };
}
