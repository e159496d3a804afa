import { setImmediate } from 'node:timers/promises';
import { workingFixes } from '../analysis/fixes';
import { distinctFindings, type Snapshot } from '../analysis/snapshot';
import type { Finding, Fix } from '../checks/check';
import { groupBy, lazy, memoize } from '../model/collections';
import { placeKey, type Span } from '../model/place';

export const findingsByFile = memoize((snapshot: Snapshot): ReadonlyMap<string, readonly Finding[]> =>
  groupBy(distinctFindings(snapshot), (finding) => finding.place.file),
);

/** Names a finding to the editor. It survives edits that only move code. */
export function findingKey({ code, place, points, beans }: Finding): string {
  return `${code} ${placeKey(place)} ${points?.[0] ?? beans?.[0] ?? ''}`;
}

export function findingsTouching(snapshot: Snapshot, file: string, span: Span): Finding[] {
  return (findingsByFile(snapshot).get(file) ?? []).filter((finding) => {
    const { start, end } = snapshot.workspace.spanOf(finding.place);
    return start <= span.end && span.start <= end;
  });
}

/**
 * The fixes that are shown to work, or none once `isCancelled`. Each trial costs as much as an edit, so other
 * requests get a turn between trials, and a trial is made only once for a snapshot.
 */
export async function fixesFor(snapshot: Snapshot, finding: Finding, isCancelled: () => boolean): Promise<Fix[]> {
  const fixes: Fix[] = [];
  for (const trial of trialsOf(snapshot)(finding)) {
    await setImmediate();
    if (isCancelled()) return [];
    fixes.push(...(await trial()));
  }
  return fixes;
}

const trialsOf = memoize((snapshot: Snapshot) =>
  memoize((finding: Finding) =>
    (finding.proposeFixes?.(snapshot.workspace) ?? []).map((fix) =>
      lazy(() => workingFixes(snapshot, { ...finding, proposeFixes: () => [fix] })),
    ),
  ),
);
