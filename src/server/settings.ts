import { RULES } from '../checks/rules';
import { getOrCreate } from '../model/collections';
import { DEFAULT_SETTINGS, LENS_KINDS, type LensKind, type Settings } from '../model/settings';
import { readConfig } from '../sources/config/configFile';
import { logFailure, type ServerContext } from './context';

interface FolderSettings {
  /** These win over the config file. */
  readonly overrides: Partial<Settings>;
  readonly lenses: ReadonlySet<LensKind>;
}

type Section = Partial<Record<string, unknown>> & { readonly lenses?: Partial<Record<LensKind, unknown>> };

const CONFIG_KEYS = ['profiles', ...Object.keys(DEFAULT_SETTINGS)];

/** The editor's `beanlens.*` settings, asked for once for each folder until they change. */
export class EditorSettings {
  private readonly byFolder = new Map<string, Promise<FolderSettings>>();

  constructor(private readonly context: ServerContext) {}

  of(folder: string): Promise<FolderSettings> {
    return getOrCreate(this.byFolder, folder, () => this.read(folder));
  }

  forget(): void {
    this.byFolder.clear();
  }

  /** The values are checked as the config file's are, so both accept the same. */
  private async read(folder: string): Promise<FolderSettings> {
    const section = await this.sectionOf(folder);
    const config = Object.fromEntries(CONFIG_KEYS.map((key) => [key, section[key] ?? undefined]));
    const { settings, problems } = readConfig(JSON.stringify(config), Object.keys(RULES));
    for (const { message } of problems) this.context.connection.console.warn(`A setting is ignored. ${message}`);
    return { overrides: settings, lenses: new Set(LENS_KINDS.filter((kind) => section.lenses?.[kind] !== false)) };
  }

  private async sectionOf(scopeUri: string): Promise<Section> {
    const { connection, capabilities } = this.context;
    if (!capabilities.workspace?.configuration) return {};
    try {
      return (await connection.workspace.getConfiguration({ scopeUri, section: 'beanlens' })) ?? {};
    } catch (error) {
      logFailure(connection, 'Reading the settings', error);
      return {};
    }
  }
}
