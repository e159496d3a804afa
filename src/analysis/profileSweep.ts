import type { Finding } from '../checks/check';
import { compareText, getOrCreate } from '../model/collections';
import { placeKey } from '../model/place';
import { analyse, distinctFindings, type Snapshot, sortedByPlace } from './snapshot';

/** What a check of a workspace found, under one choice of profiles or under several. */
export interface Verdict {
  readonly findings: readonly ProfiledFinding[];
  /** The choices tried, each a list of profiles joined by commas. Absent when only the given settings were. */
  readonly profiles?: readonly string[];
  readonly failures: readonly unknown[];
}

export interface ProfiledFinding extends Finding {
  /** The choices under which it appears. */
  readonly profiles?: readonly string[];
}

export function verdictOf(snapshot: Snapshot): Verdict {
  return { findings: distinctFindings(snapshot), failures: snapshot.failures };
}

/** Tries the settings as they are, then each profile that the project defines, added to those chosen. */
export function sweepProfiles(base: Snapshot): Verdict {
  const { workspace, settings } = base;
  const chosen = settings.profiles ?? [];
  const profilesOf = (which: 'active' | 'defined'): string[] => [
    ...new Set(base.graph.containers.flatMap(({ isTest, profiles }) => (isTest ? [] : (profiles?.[which] ?? [])))),
  ];
  const found = new Map<string, Finding & { profiles: string[] }>();
  const tried: string[] = [];
  const failures: unknown[] = [];
  const record = (profiles: readonly string[], snapshot: Snapshot): void => {
    const choice = profiles.join(',') || 'default';
    tried.push(choice);
    failures.push(...snapshot.failures);
    for (const finding of distinctFindings(snapshot)) {
      const key = `${placeKey(finding.place)} ${finding.severity} ${finding.code} ${finding.message}`;
      getOrCreate(found, key, () => ({ ...finding, profiles: [] })).profiles.push(choice);
    }
  };

  record(settings.profiles ?? profilesOf('active'), base);
  for (const profile of profilesOf('defined').sort(compareText)) {
    const profiles = [...new Set([...chosen, profile])];
    if (!tried.includes(profiles.join(','))) record(profiles, analyse(workspace, { ...settings, profiles }));
  }
  return { findings: sortedByPlace(workspace, [...found.values()]), profiles: tried, failures };
}
