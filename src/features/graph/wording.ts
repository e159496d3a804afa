import { groupBy } from '../../model/collections';
import type { EntryPoint } from '../../model/graph';
import { count } from '../../model/words';
import type { Application, BeanNode, GhostNode, ViewNode } from './viewData';

const ENTRY_WORDS: Record<EntryPoint['kind'], string> = {
  http: 'route',
  runner: 'runner',
  scheduled: 'scheduled task',
  event: 'listener',
  websocket: 'socket handler',
  message: 'message handler',
  batch: 'batch job',
  graphql: 'GraphQL operation',
};

export const GHOST_WORDS: Record<GhostNode['kind'], string> = {
  ambiguous: 'ambiguous',
  missing: 'missing',
  absent: 'optional, absent',
  unknown: 'cannot be followed',
  external: 'from a library',
};

/** The line under a node's name. */
export function subtitleOf(node: ViewNode): string {
  if (node.kind !== 'bean') return GHOST_WORDS[node.kind];
  return [node.stereotype, node.scope, node.lazy && 'lazy', node.inactive && 'inactive'].filter(Boolean).join(' · ');
}

/** Such as "5 routes" and "1 listener", the most frequent first. */
export function entryCounts(beans: readonly BeanNode[]): string[] {
  const entryPoints = beans.flatMap((bean) => bean.entryPoints ?? []);
  return [...groupBy(entryPoints, ({ kind }) => kind)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([kind, entries]) =>
      entries.some(({ uncounted }) => uncounted) ? `${ENTRY_WORDS[kind]}s` : count(entries.length, ENTRY_WORDS[kind]),
    );
}

export function summaryOf({ framework, beanCount, errors, warnings }: Application): string {
  return [framework, count(beanCount, 'bean'), errors && count(errors, 'error'), warnings && count(warnings, 'warning')]
    .filter(Boolean)
    .join(' · ');
}
