import type { Snapshot } from '../analysis/snapshot';
import type { Finding } from '../checks/check';
import { placeKey } from '../model/place';

/**
 * While someone types in a file that does not parse, what it lacks can raise problems anywhere. Those that appear in
 * other files with such a keystroke are held back until the file parses again.
 */
export class TypingHold {
  /** The files that were being typed in when each held finding appeared. */
  private held = new Map<string, readonly string[]>();
  private shown: ReadonlySet<string> | undefined;

  /** Takes each snapshot in turn, with the files whose text led to it. */
  advance({ workspace, findings }: Snapshot, typed: readonly string[]): void {
    const isBroken = (path: string): boolean =>
      workspace.file(path)?.knownProblems.some(({ code }) => code === 'syntax-error') ?? false;
    const suspects = this.shown && typed.every(isBroken) ? typed : [];
    const held = new Map<string, readonly string[]>();
    const shown = new Set<string>();
    for (const finding of findings) {
      const key = keyOf(finding);
      const culprits = this.held.get(key)?.filter(isBroken) ?? (this.shown?.has(key) ? [] : suspects);
      if (culprits.length > 0 && !culprits.includes(finding.place.file)) held.set(key, culprits);
      else shown.add(key);
    }
    [this.held, this.shown] = [held, shown];
  }

  holds(finding: Finding): boolean {
    return this.held.size > 0 && this.held.has(keyOf(finding));
  }
}

/** Without the message, which may list the very beans that come and go. */
function keyOf({ code, place }: Finding): string {
  return `${code} ${placeKey(place)}`;
}
