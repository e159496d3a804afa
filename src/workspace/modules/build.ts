import type { Coordinates, Dependency, SourceFolders } from '../../model/buildFacts';

/** One module's build, with inheritance applied and its properties filled in. */
export interface Build extends Coordinates {
  readonly directory: string;
  readonly file: string;
  readonly packaging?: string;
  /** A Gradle project dependency names the other module's folder in `directory`. */
  readonly dependencies: readonly (Dependency & { readonly directory?: string })[];
  /** Parents, BOMs and managed dependencies, nearest first: they set versions and put nothing on the classpath. */
  readonly versionSources: readonly Coordinates[];
  readonly plugins: readonly Coordinates[];
  /** Relative to the workspace root. */
  readonly folders: SourceFolders;
  readonly properties: ReadonlyMap<string, string>;
}

const MOST_ROUNDS = 10;
const LONGEST_VALUE = 1000;

/** A name that has no value stays as written. */
export function interpolate(text: string, properties: ReadonlyMap<string, string>): string {
  let value = text;
  for (let round = 0; round < MOST_ROUNDS && value.includes('${') && value.length < LONGEST_VALUE; round++) {
    value = value.replace(/\$\{([^}]+)\}/g, (whole, name: string) => properties.get(name) ?? whole);
  }
  return value;
}

export function interpolated<Each extends Coordinates>(each: Each, properties: ReadonlyMap<string, string>): Each {
  return {
    ...each,
    group: interpolate(each.group, properties),
    artifact: interpolate(each.artifact, properties),
    version: each.version && interpolate(each.version, properties),
  };
}

/** The one that shares the most folders with `directory`: a workspace may hold several copies of one project. */
export function nearestTo<Each extends { directory: string }>(
  directory: string,
  all: readonly Each[],
): Each | undefined {
  if (all.length < 2) return all[0];
  const own = directory.split('/');
  const shared = (each: Each): number =>
    [...each.directory.split('/'), undefined].findIndex((name, index) => name === undefined || name !== own[index]);
  return all.reduce((best, each) => (shared(each) > shared(best) ? each : best));
}
