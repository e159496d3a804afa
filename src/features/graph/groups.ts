/** The levels of a package, module or folder name. A folder's name may hold dots. */
export function levelsOf(group: string): string[] {
  return group.split(group.includes('/') ? '/' : '.').filter(Boolean);
}

/** Gives names without the leading levels that all of these groups share; a name keeps at least its last level. */
export function groupShortener(groups: Iterable<string>): (group: string) => string {
  const [first = [], ...others] = [...new Set(groups)].filter(Boolean).map(levelsOf);
  const differing = first.findIndex((level, depth) => others.some((other) => other[depth] !== level));
  const shared = differing < 0 ? first.length : differing;
  return (group) => {
    const levels = levelsOf(group);
    return levels.slice(Math.min(shared, levels.length - 1)).join(group.includes('/') ? '/' : '.') || '(top level)';
  };
}
