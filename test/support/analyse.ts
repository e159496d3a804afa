import { analyse } from '../../src/analysis/snapshot';
import { DEFAULT_SETTINGS, type Settings } from '../../src/model/settings';
import { Workspace } from '../../src/workspace/workspace';
import { type Fixture, parseFixture, splitList } from './fixture';

function pairs(fixture: Fixture, option: string) {
  return Object.fromEntries((fixture.options.get(option) ?? []).map((pair) => pair.split(/=(.*)/, 2)));
}

export function settingsOf(fixture: Fixture): Settings {
  return {
    ...DEFAULT_SETTINGS,
    profiles: fixture.options.get('profiles')?.flatMap(splitList),
    properties: pairs(fixture, 'property'),
    decorators: pairs(fixture, 'decorator'),
    rules: pairs(fixture, 'rule'),
  };
}

export async function analyseFixture(source: Fixture | string) {
  const fixture = typeof source === 'string' ? parseFixture(source) : source;
  const settings = settingsOf(fixture);
  const snapshot = analyse(await Workspace.of(fixture.files, Object.keys(settings.decorators)), settings);
  if (snapshot.failures.length > 0) throw snapshot.failures[0];
  return snapshot;
}
