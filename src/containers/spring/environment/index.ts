import { alike, sameItems } from '../../../model/alike';
import { compareText, uniqueBy } from '../../../model/collections';
import type { Settings } from '../../../model/settings';
import { type Classpath, modulesOf } from '../../../workspace/modules';
import type { Workspace } from '../../../workspace/workspace';
import { ConfigData, type ConfigDocument, DEFAULT_LOCATIONS, splitList } from './configData';
import { launchProperties } from './launchProperties';
import { type Property, type ResolvedText, resolvePlaceholders } from './placeholders';
import { matchesProfiles, profileNamesIn } from './profiles';
import {
  givenValues,
  isFiltered,
  type KeyedProperty,
  listIn,
  type PropertySource,
  sourcesIn,
  uniformKey,
} from './propertySource';
import { locateResources } from './resources';

export interface EnvironmentOptions {
  readonly workspace: Workspace;
  readonly classpath: Classpath;
  readonly settings: Settings;
  readonly boot: boolean;
  /** These win over the settings' profiles. */
  readonly profiles?: readonly string[];
  /** Set by the launching code, which the settings override, or by a test with `profiles`, which they do not. */
  readonly properties?: Readonly<Record<string, string>>;
  readonly defaultProfiles?: readonly string[];
}

const GROUP_PREFIX = 'spring.profiles.group.';
const SET_AT_RUN_TIME =
  /^(?:user\.(?:home|dir|name)|java\.(?:home|version|io\.tmpdir)|os\.(?:name|arch)|(?:file|path|line)\.separator)$/;
const SET_BY_BOOT = /^(?:random\..*|local\.(?:server|management)\.port|PID)$/;

export function createEnvironment(options: EnvironmentOptions): Environment {
  return new Environment(options);
}

/** The profiles and properties of one container. */
export class Environment {
  /** After includes and groups; empty when only the default profiles apply. */
  activeProfiles: readonly string[] = [];
  /** The user or the project has named an active profile. */
  profileChosen = false;
  /** The profiles that hold: the active ones, or else the default ones. */
  private accepted: readonly string[] = [];
  private readonly givenValues: readonly Readonly<Record<string, string>>[];
  /** Each list runs from the strongest to the weakest. */
  private readonly given: readonly PropertySource[];
  private configured: readonly PropertySource[] = [];
  private readonly added: PropertySource[] = [];
  private readonly configData: ConfigData | undefined;

  constructor(private readonly options: EnvironmentOptions) {
    const { workspace, classpath, settings, boot, properties = {} } = options;
    const chosen = options.profiles ? [properties, settings.properties] : [settings.properties, properties];
    this.givenValues = [...chosen, boot ? launchProperties(workspace, classpath) : {}];
    this.given = this.givenValues.map(givenValues);
    this.configData = boot ? this.searchConfigData() : undefined;
    this.configure([]);
    this.chooseProfiles();
    // Before Boot 2.4 a profile's own file may include further profiles.
    for (let known = -1; known < this.accepted.length;) {
      known = this.accepted.length;
      this.configure(this.accepted);
      this.chooseProfiles(this.activeProfiles);
    }
  }

  /** Configuration is imported from outside the workspace, so a key that is missing here may yet be set. */
  get importsUnseen(): boolean {
    return this.configData?.importsUnseen ?? false;
  }

  /** Grows with each source that is added. */
  get addedSources(): number {
    return this.added.length;
  }

  /** Whether both give every key the same value. */
  hasSourcesOf(other: Environment): boolean {
    return (
      this.options.boot === other.options.boot &&
      alike(this.givenValues, other.givenValues) &&
      sameItems([...this.configured, ...this.added], [...other.configured, ...other.added])
    );
  }

  /** Whether any of the expressions holds; undefined if one is malformed. */
  acceptsProfiles(expressions: readonly string[]): boolean | undefined {
    const results = expressions.map((each) => matchesProfiles(each, (profile) => this.accepted.includes(profile)));
    return results.includes(undefined) ? undefined : results.includes(true);
  }

  /** Its value has its placeholders replaced, or is as written and `unknown`. */
  property(key: string): Property | undefined {
    const property = this.lookUp(key);
    return property && this.withValueResolved(property);
  }

  propertiesUnder(prefix: string): KeyedProperty[] {
    const all = this.sources().flatMap((source) => source.under(prefix));
    return uniqueBy(all, ({ key }) => uniformKey(key)).map((each) => this.withValueResolved(each));
  }

  resolve(text: string): ResolvedText {
    const sources = this.sources();
    return resolvePlaceholders(text, (key) => this.lookUp(key, sources));
  }

  /** As `@PropertySource` does: weaker than Boot's files, stronger than those added before. False if there is none. */
  addPropertySource(location: string, fromFile: string): boolean {
    const { workspace, classpath } = this.options;
    const resolved = this.resolve(location).value ?? location;
    const onClasspath = locateResources(workspace, classpath, resolved);
    const files =
      onClasspath.length > 0
        ? onClasspath
        : locateResources(workspace, modulesOf(workspace).classpathOf(fromFile), resolved);
    for (const source of files.flatMap((file) => sourcesIn(workspace, file))) this.added.unshift(source);
    // The Framework reads `spring.profiles.active` whenever it is asked while no profile is active.
    if (!this.options.boot && this.activeProfiles.length === 0) this.chooseProfiles();
    return files.length > 0;
  }

  /** As an XML placeholder configurer does: weaker than all others, and with no say in the profiles. */
  addFallback(source: PropertySource): void {
    this.added.push(source);
  }

  private sources(): PropertySource[] {
    return [...this.given, ...this.configured, ...this.added];
  }

  private lookUp(key: string, sources = this.sources()): Property | undefined {
    const { boot } = this.options;
    for (const source of sources) {
      const property = source.get(key, boot);
      if (property) return property;
    }
    return SET_AT_RUN_TIME.test(key) || (boot && SET_BY_BOOT.test(key))
      ? { value: `\${${key}}`, unknown: true }
      : undefined;
  }

  private withValueResolved<Found extends Property>(property: Found): Found {
    const { value } = this.resolve(property.value);
    return value === undefined ? { ...property, unknown: true } : { ...property, value };
  }

  /** The strongest source that sets a list decides all of it. */
  private list(key: string, sources = this.sources()): string[] | undefined {
    const written = sources.map((source) => listIn(source, key)).find(Boolean);
    return written?.flatMap((text) => splitList(this.resolve(text).value ?? '')).filter((item) => !isFiltered(item));
  }

  private searchConfigData(): ConfigData {
    const { workspace, classpath } = this.options;
    const bootstrap = classpath.hasLibrary(/cloud/) === false ? [] : ['bootstrap'];
    return new ConfigData(workspace, classpath, {
      names: [...bootstrap, ...(this.list('spring.config.name') ?? ['application'])],
      locations: [
        ...(this.list('spring.config.location') ?? DEFAULT_LOCATIONS),
        ...['spring.config.additional-location', 'spring.config.import'].flatMap((key) => this.list(key) ?? []),
      ],
      resolve: (text, importer) =>
        resolvePlaceholders(text, (key) => this.lookUp(key) ?? importer.get(key, true)).value,
    });
  }

  private configure(profiles: readonly string[]): void {
    const applies = ({ conditions }: ConfigDocument): boolean =>
      conditions.every((alternatives) => profiles.length > 0 && this.acceptsDocument(alternatives));
    const documents = this.configData?.documents(profiles).filter(applies) ?? [];
    this.configured = documents.map(({ source }) => source).reverse();
  }

  private acceptsDocument(alternatives: readonly string[]): boolean {
    return this.acceptsProfiles(alternatives.map((each) => this.resolve(each).value ?? each)) === true;
  }

  private chooseProfiles(earlier?: readonly string[]): void {
    const { profiles, settings, boot, defaultProfiles = ['default'] } = this.options;
    const chosen = earlier ?? profiles ?? settings.profiles ?? this.list('spring.profiles.active') ?? [];
    const included = boot
      ? this.sources().flatMap((source) => this.list('spring.profiles.include', [source]) ?? [])
      : [];
    if (!earlier) this.profileChosen = chosen.length > 0;
    this.activeProfiles = this.withGroups(earlier ? [...chosen, ...included] : [...included, ...chosen]);
    const fallback = this.withGroups(this.list('spring.profiles.default') ?? defaultProfiles);
    this.accepted = this.activeProfiles.length > 0 ? this.activeProfiles : fallback;
  }

  /** Each profile is followed by the members of its group. */
  private withGroups(profiles: readonly string[]): string[] {
    const expanded = new Set<string>();
    const pending = profiles.toReversed();
    for (let profile = pending.pop(); profile !== undefined; profile = pending.pop()) {
      if (expanded.has(profile)) continue;
      expanded.add(profile);
      if (this.options.boot) pending.push(...(this.list(GROUP_PREFIX + profile)?.reverse() ?? []));
    }
    return [...expanded];
  }

  /** Those that the configuration files name, sorted. */
  definedProfiles(): string[] {
    const names = (this.configData?.documents(['*']) ?? []).flatMap(({ source, profile, conditions }) => [
      ...(profile ? [profile] : []),
      ...conditions.flat().flatMap(profileNamesIn),
      ...source
        .under(GROUP_PREFIX.slice(0, -1))
        .flatMap(({ key, value }) => [key.slice(GROUP_PREFIX.length).replace(/\[\d+\]$/, ''), ...splitList(value)]),
    ]);
    return [...new Set(names)].filter((name) => name && name !== 'default' && !/[$@]/.test(name)).sort(compareText);
  }
}
