import type { Classpath } from '../../../workspace/modules';
import { folderOf, joinPath } from '../../../workspace/modules/paths';
import type { Workspace } from '../../../workspace/workspace';
import { type PropertySource, sourcesIn } from './propertySource';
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
const MOST_FILES = 500;

/** Finds the files that Boot loads, and their imports. */
export class ConfigData {
  /** Some import is not in the workspace, as with a config server, so a key may be set out of sight. */
  importsUnseen = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly classpath: Classpath,
    private readonly search: ConfigSearch,
  ) {}

  /** With the files of these profiles, from the weakest to the strongest; `*` stands for every profile. */
  documents(profiles: readonly string[]): ConfigDocument[] {
    const loaded = new Set<string>();
    const load = (group: string, importer?: ConfigDocument): ConfigDocument[] =>
      [undefined, ...profiles].flatMap((profile) =>
        group
          .split(';')
          .flatMap((location) => this.filesAt(location, profile, importer))
          .flatMap(({ file, profile }) => {
            if (loaded.size > MOST_FILES || (loaded.has(file) && !importer?.conditions.length)) return [];
            loaded.add(file);
            return sourcesIn(this.workspace, file).flatMap((source) =>
              withImports(documentOf(source, profile, importer)),
            );
          }),
      );
    const importing = new Set<PropertySource>();
    const withImports = (document: ConfigDocument): ConfigDocument[] => {
      if (importing.has(document.source)) return [];
      importing.add(document.source);
      const imported = this.importsOf(document.source).flatMap((location) => load(location, document));
      return [document, ...imported];
    };
    return this.search.locations.flatMap((group) => load(group));
  }

  private importsOf(source: PropertySource): string[] {
    const written = source.list('spring.config.import') ?? [];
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
    const from = importer?.source.entries[0]?.place?.file;
    const isRelative = from !== undefined && !/^(?:\w+:|\/)/.test(name);
    const beside = isRelative ? joinPath(folderOf(from), name) : '';
    if (this.workspace.file(beside)) return [beside];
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
  const written = source.list('spring.config.activate.on-profile') ?? source.list('spring.profiles');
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
