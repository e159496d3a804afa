import type { Classpath } from '../../../workspace/modules';
import { folderOf, joinPath } from '../../../workspace/modules/paths';
import type { Workspace } from '../../../workspace/workspace';
import { listIn, type PropertySource, sourcesIn } from './propertySource';
import { locateResources } from './resources';

/** A document of one of Boot's configuration files. */
export interface ConfigDocument {
  readonly source: PropertySource;
  /** Profile expressions of which one must hold, for this document and for each that led to its import. */
  readonly conditions: readonly (readonly string[])[];
  /** The profile in its file's name. */
  readonly profile?: string;
}

/** Where to look: `spring.config.name`, and locations from the weakest to the strongest. */
export interface ConfigSearch {
  readonly names: readonly string[];
  /** Locations joined by `;` form a group, whose profile files all beat its plain ones. */
  readonly locations: readonly string[];
  /** Replaces the placeholders of an import. */
  readonly resolve: (text: string, importer: PropertySource) => string | undefined;
}

export const DEFAULT_LOCATIONS = ['classpath:/;classpath:/config/', 'file:./;file:./config/'];

/** From the weakest to the strongest. */
const EXTENSIONS = ['yaml', 'yml', 'properties'];
const MOST_IMPORTS = 500;

/** Finds the files that Boot loads, and their imports. */
export class ConfigData {
  /** Some import is not in the workspace, as with a config server, so a key may be set out of sight. */
  importsUnseen = false;
  private imports = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly classpath: Classpath,
    private readonly search: ConfigSearch,
  ) {}

  /** With the files of these profiles, from the weakest to the strongest; `*` stands for every profile. */
  documents(profiles: readonly string[]): ConfigDocument[] {
    this.imports = 0;
    return this.search.locations.flatMap((group) => this.load(group, profiles, new Set()));
  }

  /** What a document imports follows it, and so beats it. A document is taken once, which ends loops of imports. */
  private load(
    group: string,
    profiles: readonly string[],
    seen: Set<PropertySource>,
    importer?: ConfigDocument,
  ): ConfigDocument[] {
    if (importer && this.imports++ > MOST_IMPORTS) return [];
    const files = [undefined, ...profiles].flatMap((profile) =>
      group.split(';').flatMap((location) => this.filesAt(location, profile, importer)),
    );
    return files.flatMap(({ file, profile }) =>
      sourcesIn(this.workspace, file).flatMap((source) => {
        if (seen.has(source)) return [];
        seen.add(source);
        const document = documentOf(source, profile, importer);
        // Documents under other profiles may import the same files.
        const chain = document.conditions.length > 0 ? new Set(seen) : seen;
        return [
          document,
          ...this.importsOf(source).flatMap((location) => this.load(location, profiles, chain, document)),
        ];
      }),
    );
  }

  private importsOf(source: PropertySource): string[] {
    const written = listIn(source, 'spring.config.import') ?? [];
    return written.flatMap((text) => splitList(this.search.resolve(text, source) ?? text));
  }

  private filesAt(
    written: string,
    profile: string | undefined,
    importer?: ConfigDocument,
  ): { file: string; profile?: string }[] {
    const location = written.trim().replace(/^optional:|\[\.\w+\]$/g, '');
    const stems = location.endsWith('/')
      ? this.search.names.flatMap((name) => EXTENSIONS.map((extension) => [location + name, `.${extension}`] as const))
      : [[location.replace(/\.\w+$/, ''), /\.\w+$/.exec(location)?.[0] ?? ''] as const];
    const found = stems.flatMap(([stem, extension]) => {
      const name = `${stem}${profile ? `-${profile}` : ''}${extension}`;
      const prefixLength = stem.split(/[/:]/).at(-1)?.length ?? 0;
      return this.locate(name, importer).map((file) => ({
        file,
        profile: profile && file.slice(file.lastIndexOf('/') + prefixLength + 2, file.length - extension.length),
      }));
    });
    if (importer && !profile && found.length === 0) this.importsUnseen = true;
    return found;
  }

  /** An import without a prefix is relative to the file that holds it. */
  private locate(name: string, importer: ConfigDocument | undefined): readonly string[] {
    const from = importer?.source.file;
    const isRelative = from !== undefined && !/^(?:\w+:|\/)/.test(name);
    const beside = isRelative ? joinPath(folderOf(from), name) : '';
    if (this.workspace.has(beside)) return [beside];
    return locateResources(
      this.workspace,
      this.classpath,
      name.includes('*') ? name.replace('classpath:', 'classpath*:') : name,
    );
  }
}

export function splitList(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

function documentOf(source: PropertySource, profile: string | undefined, importer?: ConfigDocument): ConfigDocument {
  // `spring.profiles` is the spelling before Boot 2.4.
  const written = listIn(source, 'spring.config.activate.on-profile') ?? listIn(source, 'spring.profiles');
  const own = written?.flatMap(splitList) ?? [];
  // No cloud platform is assumed, and an empty list of alternatives never holds.
  const platform = source.get('spring.config.activate.on-cloud-platform', true)?.value.toLowerCase() ?? 'none';
  return {
    source,
    profile: profile ?? importer?.profile,
    conditions: [
      ...(importer?.conditions ?? []),
      ...(own.length > 0 ? [own] : []),
      ...(platform === 'none' ? [] : [[]]),
    ],
  };
}
