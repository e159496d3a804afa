import type { Finding, Fix } from '../checks/check';
import { groupBy } from '../model/collections';
import type { Injection } from '../model/graph';
import { indexOf } from '../model/graphIndex';
import { placeKey, type TextEdit } from '../model/place';
import { count } from '../model/words';
import type { Workspace } from '../workspace/workspace';
import { analyse, type Snapshot } from './snapshot';

/** The fixes for a finding that are shown to work: each is applied to a copy, which is then resolved again. */
export async function workingFixes(snapshot: Snapshot, finding: Finding): Promise<Fix[]> {
  const fixes: Fix[] = [];
  for (const fix of finding.proposeFixes?.(snapshot.workspace) ?? []) {
    const fixed = analyse(await snapshot.workspace.with(editedTexts(snapshot.workspace, fix.edits)), snapshot.settings);
    if (!mends(snapshot, fixed, finding)) continue;
    const rewired = rewiredPlaces(snapshot, fixed, finding);
    fixes.push(rewired ? { ...fix, title: `${fix.title} (rewires ${count(rewired, 'other point')})` } : fix);
  }
  return fixes;
}

/** The new text of each file that the edits touch. Insertions at one offset keep their order. */
export function editedTexts(workspace: Workspace, edits: readonly TextEdit[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [file, ownEdits] of groupBy(edits, (edit) => edit.file)) {
    const original = workspace.file(file)?.text ?? '';
    let text = '';
    let copied = 0;
    for (const edit of ownEdits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      text += original.slice(copied, edit.start) + edit.text;
      copied = edit.end;
    }
    texts.set(file, text + original.slice(copied));
  }
  return texts;
}

function identityOf(finding: Finding): string {
  return `${finding.code} ${finding.points?.[0] ?? finding.beans?.[0] ?? finding.place.file}`;
}

function mends(before: Snapshot, after: Snapshot, finding: Finding): boolean {
  const known = new Set(before.findings.map(identityOf));
  known.delete(identityOf(finding));
  const harmful = after.findings.some(
    (other) =>
      identityOf(other) === identityOf(finding) ||
      (!known.has(identityOf(other)) && (other.severity === 'error' || other.container === undefined)),
  );
  // An edit that hides the point from analysis has mended nothing.
  const status = indexOf(after.graph).injection(finding.points?.[0] ?? '')?.resolution.status;
  return !harmful && status !== 'unknown';
}

/** How many other points worked before and now receive something else. */
function rewiredPlaces(before: Snapshot, after: Snapshot, finding: Finding): number {
  const isRewired = (injection: Injection): boolean => {
    const { status, targets } = injection.resolution;
    if (status === 'ambiguous' || status === 'missing' || finding.points?.includes(injection.id)) return false;
    const now = indexOf(after.graph).injection(injection.id)?.resolution.targets;
    return now !== undefined && now.join('\n') !== targets.join('\n');
  };
  const rewired = before.graph.containers.flatMap((container) => container.injections.filter(isRewired));
  const places = new Set(rewired.map((injection) => placeKey(injection.place)));
  places.delete(placeKey(finding.place));
  return places.size;
}
