import type { Snapshot } from '../../analysis/snapshot';
import type { Bean } from '../../model/graph';
import { indexOf } from '../../model/graphIndex';

/**
 * The bean that the cursor is in: the innermost declaration, else the file's first bean. A class can be a bean of
 * several containers; the one on show is preferred, then an application over a test.
 */
export function beanAt(snapshot: Snapshot, file: string, offset: number, shownContainer?: string): Bean | undefined {
  const index = indexOf(snapshot.graph);
  const ranked = index.beansIn(file).map((bean) => {
    const { start, end } = snapshot.workspace.spanOf(bean.extent);
    const container = index.containerOf(bean.id);
    return {
      bean,
      start,
      size: start <= offset && offset <= end ? end - start : Number.MAX_SAFE_INTEGER,
      remoteness: container?.id === shownContainer ? 0 : container?.isTest ? 2 : 1,
    };
  });
  return ranked.sort((a, b) => a.size - b.size || a.start - b.start || a.remoteness - b.remoteness)[0]?.bean;
}
