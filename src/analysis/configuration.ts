import { RULES } from '../checks/rules';
import type { Location } from '../model/place';
import { DEFAULT_SETTINGS, type Settings } from '../model/settings';
import { CONFIG_FILE, type Config, readConfig } from '../sources/config/configFile';
import { Lines } from '../workspace/lines';
import type { FileContent } from '../workspace/sourceFile';

/** A mistake in the config file. */
export interface LocatedProblem {
  readonly message: string;
  readonly location: Location;
}

export interface Configuration {
  readonly settings: Settings;
  readonly problems: readonly LocatedProblem[];
}

/** Overrides win key by key; their excludes add to the file's, and their profiles replace the file's. */
export function configurationOf(content: FileContent | undefined, overrides: Partial<Settings>): Configuration {
  const { settings, problems } = configIn(content ?? '');
  const lines = new Lines(typeof content === 'string' ? content : '');
  return {
    settings: overridden(overridden(DEFAULT_SETTINGS, settings), overrides),
    problems: problems.map(({ message, start, end }) => ({
      message,
      location: { file: CONFIG_FILE, range: { start: lines.positionAt(start), end: lines.positionAt(end) } },
    })),
  };
}

function configIn(content: FileContent): Config {
  if (typeof content === 'string') return readConfig(content, Object.keys(RULES));
  return { settings: {}, problems: [{ message: `It cannot be read: ${content.unreadable}.`, start: 0, end: 0 }] };
}

function overridden(base: Settings, overrides: Partial<Settings>): Settings {
  return {
    profiles: overrides.profiles ?? base.profiles,
    properties: { ...base.properties, ...overrides.properties },
    exclude: [...base.exclude, ...(overrides.exclude ?? [])],
    decorators: { ...base.decorators, ...overrides.decorators },
    rules: { ...base.rules, ...overrides.rules },
    lenses: overrides.lenses ?? base.lenses,
  };
}
